import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { createFolder } from '../harness/shared-window.mjs';

export function solid(background = '#f00', width = 64, height = width) {
  return sharp({ create: { width, height, channels: 4, background } });
}

export const png = (...shape) =>
  solid(...shape)
    .png()
    .toBuffer();

export const redPng = await png();

/** Writes files by path. A path that ends in a slash is an empty folder. */
export async function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(path.endsWith('/') ? join(folder, path) : dirname(join(folder, path)), {
      recursive: true,
    });
    if (!path.endsWith('/')) writeFileSync(join(folder, path), await content);
  }
  return folder;
}

export const folderWith = async (files, name) => writeFiles(await createFolder(name), files);

/** The same small picture under each of these names. */
export const pictures = (...names) => Object.fromEntries(names.map((name) => [name, redPng]));

export const numberedNames = (count) => Array.from({ length: count }, (_, n) => `img${n}.png`);
export const numbered = (count) => Object.fromEntries(numberedNames(count).map((n) => [n, redPng]));

export const onDisk = (...path) => readdirSync(join(...path)).sort();
export const textOf = (...path) => readFileSync(join(...path), 'utf8');
