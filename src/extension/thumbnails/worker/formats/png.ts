import { longerSide, upright } from '../geometry';
import { type Open, pictureOf } from '../image';
import { budgets, checkPixels } from '../limits';
import { colorSpaceName } from '../metadata/color';
import { exifOfBlock, orientationOf } from '../metadata/exif';
import { readPhoto } from '../metadata/photo';
import { drawRaster } from '../raster';
import { damaged } from '../refusal';
import { endsWithMark } from '../source';
import { intactPixelData, type PngHeader, profileOf, readPngHeader, willDecode } from './pngChunks';

const ownThumbnail = { bytes: 96 * 1024, pixels: 512 * 512 };

export const openPng: Open = async (source, request) => {
  const header = await readPngHeader(source);
  if (!header) throw damaged('PNG');
  const { width, height, depth, colorType, chunks } = header;
  const exif = await exifOfBlock(header.exif);
  const orientation = await orientationOf(exif);
  const animation = chunks.get('acTL');
  const alpha = colorType >= 4 || chunks.has('tRNS');
  return {
    metadata: {
      ...(await readPhoto(exif, header)),
      ...upright(header, orientation),
      ...(animation?.length === 8 && {
        format: 'APNG',
        frames: animation.readUInt32BE(0),
        animated: true,
      }),
      colorSpace: colorSpaceName(colorType & 2 ? 'rgb' : 'grey', profileOf(header)),
      bitDepth: depth,
      alpha,
    },
    original:
      orientation === 1
        ? { mime: 'image/png', isComplete: (bytes) => !!intactPixelData(bytes) }
        : undefined,
    async draw() {
      const small =
        source.size <= ownThumbnail.bytes &&
        width * height <= ownThumbnail.pixels &&
        longerSide(header) <= request.size;
      // An icon is its own thumbnail.
      if (small && orientation === 1 && isPlain(header) && willDecode(source.head, header)) {
        return { picture: pictureOf(source.head, 'image/png', header) };
      }
      const wholeFrame = {
        ...budgets.wholeFrame,
        most: budgets.wholeFrame.most / (depth === 16 ? 2 : 1),
      };
      checkPixels(header, header.interlaced ? wholeFrame : budgets.rows, request);
      const flat = colorType === 3 || source.size < (width * height) / 2;
      const deepProfile = depth === 16 && chunks.has('iCCP');
      const drawing = await drawRaster(
        {
          input: await source.input(),
          width,
          height,
          orientation,
          alpha,
          flat,
          deepProfile,
          exponent: exponentOf(header),
        },
        request,
      );
      // The first frame decodes well although later ones are missing.
      const cut = animation && !(await endsWithMark(source, 'IEND'));
      return cut ? { ...drawing, damaged: true } : drawing;
    },
  };
};

/** libvips ignores the gamma chunk. Browsers obey it, unless another chunk names the colour space. */
function exponentOf({ chunks }: PngHeader): number {
  const gamma = chunks.get('gAMA');
  if (gamma?.length !== 4 || ['sRGB', 'iCCP', 'cICP'].some((type) => chunks.has(type))) return 1;
  const exponent = 45455 / (gamma.readUInt32BE(0) || 45455);
  return Math.abs(exponent - 1) < 0.02 ? 1 : exponent;
}

/** Still, and in sRGB already. */
function isPlain(header: PngHeader): boolean {
  const special = ['acTL', 'iCCP', 'cICP'].some((type) => header.chunks.has(type));
  return !special && !header.interlaced && exponentOf(header) === 1;
}
