import assert from 'node:assert/strict';
import sharp from 'sharp';
import { eventually } from '../harness/shared-window.mjs';

import { pictures, png } from './fixtures.mjs';
import { openWith } from './view.mjs';

const shows = (view, name) => view.find(`[data-look="${name}"][data-look-state=ready]`).waitFor();
const frames = (view) =>
  view.frame.$$eval('.stage img', (all) => all.map((i) => [i.offsetLeft, i.offsetWidth]));

describe('quick look', () => {
  it('fits, zooms, pans, keeps the zoom while stepping, and returns to the last item', async () => {
    const view = await openWith({
      'a.png': png('#f00', 3000, 2000),
      'b.txt': '',
      'c.png': png('#0f0', 3000, 2000),
      'd.png': png('#00f', 8),
    });
    await view.select('a.png');
    await view.press('Space');
    await shows(view, 'a.png');
    const stage = await view.find('.stage').boundingBox();
    assert.ok((await frames(view))[0][1] <= stage.width);
    await view.press('1');
    await view.hasText('.look-scale', /^100%$/);
    const [[left]] = await frames(view);
    await view.drag(view.find('.stage'), { x: stage.x + stage.width / 2 + 100, y: stage.y + 200 });
    assert.ok(Math.abs((await frames(view))[0][0] - left - 100) <= 1);
    const panned = await frames(view);
    await view.press('ArrowRight');
    await shows(view, 'c.png');
    assert.deepEqual(await frames(view), panned);
    await view.press('ArrowRight', '0');
    await shows(view, 'd.png');
    assert.equal(
      await view.find('.stage img').evaluate((i) => getComputedStyle(i).imageRendering),
      'pixelated',
    );
    await view.press('Escape');
    await view.hasSelected(['d.png']);
    await view.find('.items:focus').waitFor();
  });

  it('steps through a selection of several and keeps it', async () => {
    const view = await openWith(pictures('a.png', 'b.png', 'c.png', 'd.png'));
    await view.select('d.png', 'c.png', 'a.png');
    await view.press('Space', 'ArrowRight');
    await shows(view, 'c.png');
    await view.hasText('.look-position', /^2 of 3 selected$/);
    await view.press('Escape');
    await view.hasSelected(['a.png', 'c.png', 'd.png']);
  });

  it('plays animations', async () => {
    const stills = [await png('#f00'), await png('#00f')];
    const content = sharp(stills, { join: { animated: true } })
      .gif({ loop: 0, delay: [300, 300] })
      .toBuffer();
    const view = await openWith({ 'moving.gif': content });
    await view.select('moving.gif');
    await view.press('Space');
    await shows(view, 'moving.gif');
    const first = await view.find('.stage').screenshot();
    await eventually(async () => assert.ok(!first.equals(await view.find('.stage').screenshot())));
    await view.press('Space');
    await view.find('.quick-look').waitFor({ state: 'detached' });
  });

  it('compares two pictures with linked zoom', async () => {
    const view = await openWith({ 'a.png': png('#f00', 2000), 'b.png': png('#00f', 2000) });
    await view.select('a.png', 'b.png');
    await view.contextMenu('b.png', 'Compare Side by Side');
    await shows(view, 'a.png');
    await shows(view, 'b.png');
    const [[, fitted]] = await frames(view);
    await view
      .find('.stage')
      .first()
      .hover({ position: { x: 100, y: 300 } });
    await view.mouse.wheel(0, -300);
    await eventually(async () => {
      const [left, right] = await frames(view);
      assert.ok(left[1] > fitted);
      assert.deepEqual(left, right);
    });
  });
});
