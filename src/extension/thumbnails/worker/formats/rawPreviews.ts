import { t } from '@vscode/l10n';
import { bestFor, insideBars, longerSide, type Size } from '../geometry';
import type { Drawing, Request } from '../image';
import { checkPixels, megabyte } from '../limits';
import { drawRaster } from '../raster';
import { Refusal } from '../refusal';
import { hasText, type Source } from '../source';
import { jpegBudget } from './jpeg';
import { isOrdinary, type JpegHeader, readJpegHeader } from './jpegHeader';

export interface Preview extends JpegHeader {
  offset: number;
  length: number;
}

const signature = '\xff\xd8\xff';
const mostScanned = 16;
const smallestUseful = 32;
/** Cameras pad only their smallest preview. */
const largestPadded = 320;

/** The sensor data is often a JPEG too, but a lossless one. */
export async function previewAt(
  source: Source,
  offset?: number,
  length?: number,
): Promise<Preview[]> {
  if (!offset || !Number.isSafeInteger(offset) || !hasText(await source.read(offset, 3), signature))
    return [];
  const header = await readJpegHeader(source, offset);
  if (!header || !isOrdinary(header) || (length && header.scan > offset + length)) return [];
  // A decoder stops at the end marker, so a generous guess at the length does no harm.
  const guess = header.scan - offset + Math.min(header.width * header.height + 4096, 32 * megabyte);
  return [{ ...header, offset, length: Math.floor(length || guess) }];
}

/** For the formats that point to their previews from a maker's private structures. */
export async function scanForPreviews(source: Source, reach: number): Promise<Preview[]> {
  const bytes = await source.read(0, reach);
  const previews: Preview[] = [];
  let at = bytes.indexOf(signature, 0, 'latin1');
  for (
    let tried = 0;
    at >= 0 && tried < mostScanned;
    at = bytes.indexOf(signature, at + 3, 'latin1')
  ) {
    if (![0xdb, 0xc4, 0xe0, 0xe1].includes(bytes[at + 3] ?? 0)) continue;
    tried++;
    previews.push(...(await previewAt(source, at)));
  }
  return previews;
}

export function noPreview(): Refusal {
  return new Refusal(
    t('This RAW file holds no preview that can be shown. Open it in a RAW developer.'),
  );
}

export async function drawBestPreview(
  source: Source,
  previews: Preview[],
  image: Partial<Size> & { orientation: number },
  request: Request,
): Promise<Drawing> {
  const best = bestFor(request.size, previews);
  if (!best || longerSide(best) < smallestUseful) throw noPreview();
  checkPixels(best, jpegBudget(best), request);
  const { width = 0, height = 0, orientation } = image;
  const padded =
    longerSide(best) <= largestPadded && best.width * 3 === best.height * 4 && width > height;
  const raster = {
    input: await source.read(best.offset, best.length),
    width: best.width,
    height: best.height,
    crop: padded && height > 0 ? insideBars(best, { width, height }) : undefined,
    orientation,
    lossy: true,
  };
  return drawRaster(raster, request);
}
