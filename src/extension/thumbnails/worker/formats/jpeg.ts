import { t } from '@vscode/l10n';
import type { Picture } from '../../../../shared/picture';
import { insideBars, longerSide, type Size, upright } from '../geometry';
import { type Open, pictureOf, type Request } from '../image';
import { budgets, checkPixels } from '../limits';
import { colorSpaceName, isStandardSrgb } from '../metadata/color';
import { type Exif, exifOfBlock, orientationOf } from '../metadata/exif';
import { readPhoto } from '../metadata/photo';
import { tags } from '../metadata/tags';
import { convert, drawRaster } from '../raster';
import { damaged, Refusal, unsupported } from '../refusal';
import { sourceOf } from '../source';
import { isOrdinary, type JpegHeader, reachesEnd, readJpegHeader } from './jpegHeader';
import { drawWithMagick } from './magick';

const largestPreview = 1024;

export function jpegBudget({ multiScan }: JpegHeader) {
  return multiScan ? budgets.progressiveJpeg : budgets.jpeg;
}

export const openJpeg: Open = async (source, request) => {
  const header = await readJpegHeader(source);
  if (!header) throw damaged('JPEG');
  const { width, height, components, precision } = header;
  const exif = await exifOfBlock(header.exif);
  const orientation = await orientationOf(exif);
  const model = components === 1 ? 'grey' : components === 4 ? 'cmyk' : 'rgb';
  return {
    metadata: {
      ...(await readPhoto(exif, header)),
      ...upright(header, orientation),
      colorSpace: colorSpaceName(model, header.icc),
      bitDepth: precision,
      alpha: false,
    },
    original:
      isOrdinary(header) && model !== 'cmyk'
        ? { mime: 'image/jpeg', isComplete: (bytes) => reachesEnd(bytes, header) }
        : undefined,
    preview: () => drawPreview(exif, header, orientation, request),
    async draw() {
      if (!isOrdinary(header)) {
        const rare = { coder: 'JPEG', width, height, orientation, lossy: true } as const;
        return drawWithMagick(rare, source, request).catch((error: unknown) => {
          if (request.lane === 'fast' || error instanceof Refusal) throw error;
          throw unsupported(
            'JPEG',
            t('{0} bits, coding process {1}', precision, header.process - 0xc0),
          );
        });
      }
      checkPixels(header, jpegBudget(header), request);
      return drawRaster(
        {
          input: await source.input(),
          width,
          height,
          orientation,
          lossy: true,
          srgb: model === 'rgb' && isStandardSrgb(header.icc),
        },
        request,
      );
    },
  };
};

async function drawPreview(
  { main }: Exif,
  image: Size,
  orientation: number,
  request: Request,
): Promise<Picture | undefined> {
  const directory = await main?.tiff.directory(main.next);
  const offset = await directory?.number(tags.jpegOffset);
  const length = await directory?.number(tags.jpegLength);
  if (!directory || !offset || !length) return undefined;
  const input = await directory.tiff.source.read(offset, length);
  const header = await readJpegHeader(sourceOf(input));
  if (!header || !isOrdinary(header) || !reachesEnd(input, header)) return undefined;
  const { width, height } = header;
  if (longerSide(header) > Math.min(largestPreview, longerSide(image))) return undefined;
  // An editor that turned the photo may have left the preview lying the old way.
  if ((width - height) * (image.width - image.height) < 0) return undefined;

  const crop = insideBars(header, image);
  if (!crop && orientation === 1 && !header.exif && longerSide(header) <= request.size) {
    return pictureOf(input, 'image/jpeg', header);
  }
  return convert({ input, width, height, orientation, crop, lossy: true }, request);
}
