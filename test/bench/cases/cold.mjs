import { builtInPhotos } from '../built-in-photos.mjs';

export const title = '300 photos, cold';

/** @type {import('../stage.mjs').Case} */
export async function run({ stage, fixtures: { photos }, report }) {
  // The built-in reads every file at once and finishes the smallest first, so its screen fills only
  // near the end. When it first has a screenful of pictures, wherever they are, is shown as well.
  const { strip, stripCount } = await builtInPhotos(stage, photos);
  const builtIn = report.figure('Built-in, a picture in every tile on screen', strip, 'ms');
  report.figure('Built-in, that many pictures on screen or off', stripCount, 'ms');

  const window = await stage.freshWindow();
  const ours = await report.sample(async () => {
    await window.cool();
    return window.open(photos, { pictures: true, final: true });
  });
  const pictures = report.figure(
    'A picture in every tile',
    ours.map((times) => times.pictures),
    'ms',
  );
  report.figure('  against the built-in', pictures / builtIn, 'x', { atMost: 1 / 3 });
  const final = report.figure(
    'Final quality',
    ours.map((times) => times.final),
    'ms',
  );
  report.figure('  against the built-in', final / builtIn, 'x', { atMost: 1 / 2 });
}
