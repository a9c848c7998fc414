import { mkdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import sharp from 'sharp';

const [columns, rows, cell, pictureSide] = [16, 11, 120, 100];

function label({ name, rendering }, { left, top }) {
  const text = basename(name).slice(-22).replace(/[&<>]/g, '_');
  const fill = rendering.problem ? '#b00' : '#000';
  return `<text x="${left + 2}" y="${top + cell - 8}" fill="${fill}">${text}</text>`;
}

/** Every thumbnail over its name, which is red where there is a problem. */
export async function writeContactSheets(files, folder) {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  const place = (index) => ({
    left: (index % columns) * cell,
    top: Math.floor(index / columns) * cell,
  });
  for (let start = 0, number = 1; start < files.length; start += columns * rows, number++) {
    const page = files.slice(start, start + columns * rows);
    const pictures = [];
    for (const [index, { rendering }] of page.entries()) {
      if (!rendering.picture) continue;
      const fitted = sharp(rendering.picture.bytes).resize(pictureSide, pictureSide, {
        fit: 'inside',
      });
      pictures.push({ input: await fitted.png().toBuffer(), ...place(index) });
    }
    const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="${columns * cell}" height="${rows * cell}"
      font-family="sans-serif" font-size="9"><rect width="100%" height="100%" fill="#cdd"/>
      ${page.map((file, index) => label(file, place(index))).join('')}</svg>`;
    await sharp(Buffer.from(sheet))
      .composite(pictures)
      .toFile(join(folder, `sheet-${number}.png`));
  }
  console.log(`Contact sheets are in ${folder}`);
}
