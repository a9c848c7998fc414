import sharp from 'sharp';
import { drawLandscape } from './landscape.mjs';

/**
 * A landscape as a camera would save it: a JPEG with EXIF and an embedded preview.
 * @param {number} seed
 * @param {{ width: number, height: number, grain?: number }} options
 *   Grain makes it as large, and as slow to decode, as a real photograph.
 */
export async function takePhoto(seed, { width, height, grain }) {
  const { svg, title, hour } = drawLandscape(seed, width, height);
  const taken = new Date(Date.UTC(2024, 3, 1 + seed * 5, hour, (seed * 17) % 60));
  const picture = sharp(Buffer.from(svg));
  const preview = await picture.clone().resize(160, 160, { fit: 'inside' }).jpeg().toBuffer();
  if (grain) {
    const noise = /** @type {const} */ ({ type: 'gaussian', mean: 128, sigma: grain });
    const create = /** @type {const} */ ({ width: 512, height: 512, channels: 3 });
    const input = await sharp({ create: { ...create, background: 'grey', noise } })
      .png()
      .toBuffer();
    picture.composite([{ input, tile: true, blend: 'overlay' }]);
  }
  const jpeg = await picture
    .withExif({
      IFD0: { Make: 'Folder Thumbnails', Model: 'Sample Camera' },
      IFD2: {
        DateTimeOriginal: taken.toISOString().slice(0, 19).replaceAll('-', ':').replace('T', ' '),
        ExposureTime: `1/${60 * (1 + (seed % 8))}`,
        FNumber: `${28 + (seed % 5) * 14}/10`,
        FocalLength: `${24 + (seed % 6) * 12}/1`,
        ISOSpeedRatings: String(100 * (1 + (seed % 4))),
      },
    })
    .jpeg({ quality: 92 })
    .toBuffer();
  return { title, taken, bytes: embedPreview(jpeg, preview) };
}

/**
 * sharp writes no preview, so this replaces the EXIF's second directory with one that has it.
 * @param {Buffer} jpeg
 * @param {Buffer} preview
 */
function embedPreview(jpeg, preview) {
  const header = jpeg.indexOf('Exif\0\0');
  const [lengthAt, tiffAt] = [header - 2, header + 6];
  const end = lengthAt + jpeg.readUInt16BE(lengthAt);
  const tiff = new DataView(jpeg.buffer, jpeg.byteOffset + tiffAt, end - tiffAt);
  const little = tiff.getUint8(0) === 0x49;
  const first = tiff.getUint32(4, little);
  tiff.setUint32(first + 2 + 12 * tiff.getUint16(first, little), tiff.byteLength, little);

  const directory = new DataView(new ArrayBuffer(2 + 2 * 12 + 4));
  const offsetAndLength = [tiff.byteLength + directory.byteLength, preview.length];
  directory.setUint16(0, offsetAndLength.length, little);
  offsetAndLength.forEach((value, index) => {
    const [at, tag, long] = [2 + index * 12, 0x201 + index, 4];
    directory.setUint16(at, tag, little);
    directory.setUint16(at + 2, long, little);
    directory.setUint32(at + 4, 1, little);
    directory.setUint32(at + 8, value, little);
  });
  jpeg.writeUInt16BE(end - lengthAt + directory.byteLength + preview.length, lengthAt);
  const added = [new Uint8Array(directory.buffer), preview];
  return Buffer.concat([jpeg.subarray(0, end), ...added, jpeg.subarray(end)]);
}
