import { longerSide, upright } from '../geometry';
import { type Open, pictureOf } from '../image';
import { budgets, checkPixels } from '../limits';
import { colorSpaceName } from '../metadata/color';
import { exifOfBlock, orientationOf } from '../metadata/exif';
import { readPhoto } from '../metadata/photo';
import { drawRaster } from '../raster';
import { damaged } from '../refusal';
import { intactPixelData, type PngHeader, profileOf, readPngHeader, willDecode } from './pngChunks';

const ownThumbnail = { bytes: 96 * 1024, pixels: 512 * 512 };

export const openPng: Open = async (source, request) => {
  const header = await readPngHeader(source);
  if (!header) throw damaged('PNG');
  const { width, height, depth, colorType, chunks } = header;
  const exif = await exifOfBlock(chunks.get('eXIf'));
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
      return drawRaster(
        { input: await source.input(), width, height, orientation, alpha, flat, deepProfile },
        request,
      );
    },
  };
};

/** Still, and in sRGB already. */
function isPlain({ chunks, interlaced }: PngHeader): boolean {
  const gamma = chunks.get('gAMA');
  if (gamma && (gamma.length !== 4 || Math.abs(gamma.readUInt32BE(0) - 45455) > 500)) return false;
  return !interlaced && !['acTL', 'iCCP', 'cICP'].some((type) => chunks.has(type));
}
