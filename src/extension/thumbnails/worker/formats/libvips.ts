import type { Metadata } from '../../../../shared/picture';
import { upright } from '../geometry';
import type { Open, Request } from '../image';
import { budgets, checkPixels, limits, requireSlowLane, tooManyBytes } from '../limits';
import { type ColorModel, colorSpaceName } from '../metadata/color';
import { type Exif, exifOfBlock } from '../metadata/exif';
import { readPhoto } from '../metadata/photo';
import { drawRaster, type Raster } from '../raster';
import { sharp } from '../runtime';
import { endsWithMark, hasText, type Source, sourceOf } from '../source';

const models: Record<string, ColorModel | undefined> = {
  'b-w': 'grey',
  grey16: 'grey',
  cmyk: 'cmyk',
  lab: 'lab',
  labs: 'lab',
  labq: 'lab',
  scrgb: 'linear',
};

/** Reads the headers through sharp, for the formats that have no quicker way. */
export async function inspect(
  source: Source,
  exif?: Exif,
): Promise<{ raster: Raster; metadata: Metadata }> {
  const input = await source.input();
  const header = await sharp(input, {
    failOn: 'none',
    limitInputPixels: false,
    limitInputChannels: false,
  }).metadata();
  const { width, height, orientation, hasAlpha: alpha } = header;
  return {
    raster: {
      input,
      width,
      height,
      orientation,
      alpha,
      flat: header.isPalette || header.bitsPerSample === 1,
      deepProfile: header.space === 'rgb16' && header.hasProfile,
    },
    metadata: {
      ...(await readPhoto(exif ?? (await exifOfBlock(header.exif)), { xmp: header.xmp })),
      ...upright(header, orientation),
      colorSpace: colorSpaceName(models[header.space] ?? 'rgb', header.icc),
      bitDepth: header.bitsPerSample ?? 8,
      alpha,
      frames: header.pages,
    },
  };
}

/** Counting frames takes the whole file. */
function checkBytes(source: Source, request: Request): void {
  if (source.size > limits.loadedBytes) throw tooManyBytes(limits.loadedBytes);
  if (source.size > limits.fastBytes) requireSlowLane(request);
}

export const openGif: Open = async (source, request) => {
  checkBytes(source, request);
  const { raster, metadata } = await inspect(source);
  // The first frame decodes well although later ones are missing.
  const whole = await endsWithMark(source, '\0;');
  return {
    metadata: { ...metadata, bitDepth: 8, animated: true },
    original: { mime: 'image/gif', isComplete: () => whole },
    async draw() {
      checkPixels(raster, budgets.wholeFrame, request);
      const drawing = await drawRaster({ ...raster, flat: true }, request);
      return whole ? drawing : { ...drawing, damaged: true };
    },
  };
};

export const openWebp: Open = async (source, request) => {
  checkBytes(source, request);
  const declared = source.head.readUInt32LE(4) + 8;
  const cut = source.size + 1 < declared;
  const { raster, metadata } = await inspect(cut ? await mendWebp(source, declared) : source);
  const lossy = !source.head.subarray(0, 4096).includes('VP8L');
  return {
    metadata: { ...metadata, animated: true },
    // Browsers disagree on whether to obey a WebP file's orientation.
    original:
      (raster.orientation ?? 1) === 1 ? { mime: 'image/webp', isComplete: () => !cut } : undefined,
    async draw() {
      checkPixels(raster, budgets.wholeFrame, request);
      const flat = !lossy && source.size < (raster.width * raster.height) / 2;
      const drawing = await drawRaster({ ...raster, lossy, flat }, request);
      return cut ? { ...drawing, damaged: true } : drawing;
    },
  };
};

/** libwebp shows nothing of a short file, so its last chunk is filled out, or its last frame cut. */
async function mendWebp(source: Source, declared: number): Promise<Source> {
  const bytes = await source.all();
  let end = 12;
  while (end + 8 <= bytes.length) {
    const length = bytes.readUInt32LE(end + 4);
    const next = end + 8 + length + (length % 2);
    if (next > bytes.length && hasText(bytes, 'ANMF', end)) break;
    end = next;
  }
  const mended = Buffer.alloc(Math.min(end, declared, limits.fastBytes));
  bytes.copy(mended);
  mended.writeUInt32LE(mended.length - 8, 4);
  return sourceOf(mended);
}
