// npm run screenshots
// Makes the pictures in media/ from the sample folder, in a real VS Code.
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureDependencies } from './setup/dependencies.mjs';
import { root } from './setup/paths.mjs';

await ensureDependencies();
const { default: sharp } = await import('sharp');
const { writeSampleFolder } = await import('./sample/folder.mjs');
const { build, pack } = await import('./vsix/pack.mjs');
const { startWorkbench } = await import('../test/harness/workbench.mjs');

await sharp(join(root, 'scripts/sample/logo.svg')).png().toFile(join(root, 'media/icon.png'));
await mkdir(join(root, 'media/screenshots'), { recursive: true });
await build();
await pack();

const scratch = await mkdtemp(join(tmpdir(), 'screenshots-'));
const workspace = join(scratch, 'my-site');
await writeSampleFolder(join(workspace, 'pictures'));
const workbench = await startWorkbench({
  workspace,
  viewport: { width: 1280, height: 780 },
  deviceScaleFactor: 1.25,
  settings: { 'workbench.colorTheme': 'Default Dark Modern' },
});

try {
  const { page, command, until } = workbench;
  await command('folderThumbnails.open', { file: join(workspace, 'pictures') });
  const view = await workbench.webview('.item');
  const item = (/** @type {number} */ index) => view.locator('[data-name$=".jpg"]').nth(index);
  const shoot = async (/** @type {string} */ name) => {
    await page.mouse.move(0, 400);
    const loading = view.locator('[data-state=pending], [data-state=preview], .progress .line');
    await until(async () => (await loading.count()) === 0);
    const picture = sharp(await page.screenshot());
    const file = join(root, `media/screenshots/${name}.jpg`);
    await picture.jpeg({ quality: 85, chromaSubsampling: '4:4:4', mozjpeg: true }).toFile(file);
  };

  await item(5).click();
  await shoot('browse');

  await command('folderThumbnails.properties');
  await view.locator('[data-field=caption] textarea').fill('The last light on the way back');
  await page.keyboard.press('Enter');
  await item(5).and(view.locator('[title*="last light"]')).waitFor();
  await shoot('album');
  await command('folderThumbnails.properties');

  await command('folderThumbnails.view.details');
  await view.locator('[role=columnheader][data-column=size]').click();
  await view.locator('.filter input').fill('ext:jpg width>=1600');
  await view.locator('[data-name=icons]').waitFor({ state: 'detached' });
  await shoot('find');

  await command('folderThumbnails.selectAll');
  await command('folderThumbnails.rename');
  await view.locator('.template input').fill('{date}-{name}');
  await view.locator('.rename-row', { hasText: '2024-' }).first().waitFor();
  await shoot('rename');
} finally {
  await workbench.close();
  await rm(scratch, { recursive: true, force: true });
}
