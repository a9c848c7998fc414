import { existsSync } from 'node:fs';
import { mkdir, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { outFolder } from '../setup/paths.mjs';
import { drawIcon, iconCount } from './icon.mjs';
import { drawLandscape } from './landscape.mjs';
import { takePhoto } from './photo.mjs';
import { cycle } from './random.mjs';
import { drawSprite } from './sprite.mjs';

const shapes = [
  { width: 1800, height: 1200 },
  { width: 1600, height: 1200 },
  { width: 1920, height: 1080 },
  { width: 1200, height: 1600 },
  { width: 1800, height: 1200 },
  { width: 1400, height: 1400 },
];

const notes = `# Trip notes

Rename or move one of these pictures in Folder Thumbnails, and its link here can follow.

![The lake at sunset](lake-sunset.jpg)

![The peaks at night](peaks-night.jpg)

<img src="icons/home.png" width="32" alt="Home"> ![A creature](sprites/creature-1.png)
`;

/**
 * Fills a folder with pictures that are all drawn by this code.
 * @param {string} folder
 */
export async function writeSampleFolder(folder) {
  /** @type {(name: string, content: string | Buffer) => Promise<void>} */
  const write = async (name, content) => {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  };
  /** @type {(count: number, make: (seed: number) => Promise<void>) => Promise<void>[]} */
  const each = (count, make) => Array.from({ length: count }, (_, seed) => make(seed));

  await Promise.all([
    ...each(35, async (seed) => {
      const { title, taken, bytes } = await takePhoto(seed, cycle(shapes, seed));
      await write(`${title}.jpg`, bytes);
      await utimes(join(folder, `${title}.jpg`), taken, taken);
    }),
    ...each(iconCount, async (seed) => {
      const { title, svg } = drawIcon(seed, 256);
      await write(`icons/${title}.png`, await sharp(Buffer.from(svg)).png().toBuffer());
      await write(`icons/vector/${title}.svg`, svg);
    }),
    ...each(16, async (seed) => write(`sprites/creature-${seed + 1}.png`, await drawSprite(seed))),
    sharp(Buffer.from(drawLandscape(40, 2400, 800).svg))
      .webp()
      .toBuffer()
      .then((bytes) => write('banner.webp', bytes)),
    write('badge.svg', drawIcon(5, 256).svg),
    write('notes.md', notes),
  ]);
}

/** The sample in out/, which keeps the user's changes to it until it is deleted. */
export async function ensureSampleFolder() {
  const folder = join(outFolder, 'sample');
  if (!existsSync(folder)) {
    const partial = `${folder}.partial`;
    await rm(partial, { recursive: true, force: true });
    await writeSampleFolder(partial);
    await rename(partial, folder);
  }
  return folder;
}
