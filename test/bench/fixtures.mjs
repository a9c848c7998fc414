import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { drawIcon } from '../../scripts/sample/icon.mjs';
import { takePhoto } from '../../scripts/sample/photo.mjs';
import { cycle } from '../../scripts/sample/random.mjs';
import { cached } from '../../scripts/setup/cache.mjs';
import { cacheFolder } from '../../scripts/setup/paths.mjs';

/** @typedef {Awaited<ReturnType<typeof createFixtures>>} Fixtures */

export const photoCount = 300;

/** @param {number} index */
const iconName = (index) => `icon-${String(index).padStart(6, '0')}.png`;

/** Known in advance, so that a case can tell when a sort by size is right. */
export const smallestIcon = iconName(3333);
export const largestIcon = iconName(6666);

/**
 * The benchmark's workspace, whose folders are made once and kept.
 * @param {string} [source] A folder of photos. Only its JPEGs count, as every contender reads them.
 */
export async function createFixtures(source) {
  const originals = source ? jpegsIn(source) : undefined;
  const identity = originals?.map((path) => [path, statSync(path).size, statSync(path).mtimeMs]);
  const name = identity && createHash('sha1').update(String(identity)).digest('hex').slice(0, 8);
  return {
    workspace: join(cacheFolder, 'bench'),
    nothing: await cached('bench/nothing', async () => {}),
    photos: await cached(`bench/photos-${name ?? 'drawn'}`, (to) => writePhotos(to, originals)),
    tenThousand: await cached('bench/icons-10000', (to) => writeIcons(to, 10_000)),
    hundredThousand: await cached('bench/icons-100000', (to) => writeIcons(to, 100_000)),
  };
}

/** @param {string} folder */
function jpegsIn(folder) {
  const names = readdirSync(folder).filter((name) => /\.jpe?g$/i.test(name));
  if (names.length === 0) throw new Error(`${folder} holds no JPEG. Name another folder, or none.`);
  return names.toSorted().map((name) => join(folder, name));
}

/**
 * @param {string} folder
 * @param {string[]} [originals]
 */
async function writePhotos(folder, originals) {
  const draw = (/** @type {number} */ seed) =>
    takePhoto(seed, { width: 3648, height: 2432, grain: 12 });
  const drawn = originals ? [] : await Promise.all([...Array(12).keys()].map(draw));
  for (let index = 0; index < photoCount; index++) {
    const bytes = originals ? readFileSync(cycle(originals, index)) : cycle(drawn, index).bytes;
    // Bytes after the image's end make each copy unique, so that no cache can serve two for one.
    const path = join(folder, `IMG_${1000 + index}.jpg`);
    writeFileSync(path, Buffer.concat([bytes, Buffer.alloc(index)]));
  }
}

/**
 * @param {string} folder
 * @param {number} count
 */
async function writeIcons(folder, count) {
  const draw = (/** @type {number} */ seed) =>
    sharp(Buffer.from(drawIcon(seed, 64).svg))
      .png({ palette: true })
      .toBuffer();
  const icons = await Promise.all([...Array(120).keys()].map(draw));
  const base = Math.max(...icons.map(({ length }) => length)) + 4;
  for (let index = 0; index < count; index++) {
    const name = iconName(index);
    const padding = { [smallestIcon]: 0, [largestIcon]: 1000 }[name] ?? 1 + ((index * 7919) % 997);
    const bytes = Buffer.concat([cycle(icons, index)], base + padding);
    bytes.writeUInt32LE(index, bytes.length - 4);
    writeFileSync(join(folder, name), bytes);
  }
}
