import type { Metadata } from '../../../../shared/picture';
import type { Image, Open, Request } from '../image';
import { budgets, checkPixels } from '../limits';
import { convert } from '../raster';
import { hasText, type Source } from '../source';
import { inspect } from './libvips';
import { drawWithMagick, pingWithMagick } from './magick';

export function brandsOf(head: Buffer): string[] {
  if (!hasText(head, 'ftyp', 4)) return [];
  return head.toString('latin1', 8, Math.min(head.readUInt32BE(0), 128)).match(/.{4}/gs) ?? [];
}

/** Whether the last top-level box ends within the file. */
async function isWhole(source: Source): Promise<boolean> {
  let at = 0;
  for (let count = 0; count < 64 && at < source.size; count++) {
    const lead = await source.read(at, 16);
    if (lead.length < 8) return true;
    const length = lead.readUInt32BE(0);
    // Phones append data of their own, which is no box at all.
    if (length === 0 || !/^\w{4}$/.test(lead.toString('latin1', 4, 8))) return true;
    at += length === 1 && lead.length === 16 ? Number(lead.readBigUInt64BE(8)) : length;
  }
  return at <= source.size;
}

/** The number of samples in a sequence's first track. */
function sequenceOf(head: Buffer): Metadata {
  if (!brandsOf(head).some((brand) => brand === 'avis' || brand === 'msf1')) return {};
  const at = head.indexOf('stsz');
  return at > 0 && at + 16 <= head.length
    ? { frames: head.readUInt32BE(at + 12), animated: true }
    : {};
}

/** libheif applies the container's rotation itself, and the EXIF orientation only repeats it. */
async function openHeif(coder: 'HEIC' | 'AVIF', source: Source, request: Request): Promise<Image> {
  const whole = await isWhole(source);
  const seen = await inspect(source).catch(() => undefined);
  const size = seen?.raster ?? (await pingWithMagick(coder, source, request));
  const { width, height } = size;
  return {
    metadata: { ...seen?.metadata, ...sequenceOf(source.head), width, height },
    original: coder === 'AVIF' ? { mime: 'image/avif', isComplete: () => whole } : undefined,
    async draw() {
      if (coder === 'AVIF' && seen) {
        checkPixels(size, { ...budgets.magick, fast: budgets.wholeFrame.fast }, request);
        const raster = { ...seen.raster, orientation: 1, lossy: true };
        const picture = await convert(raster, request).catch(() => undefined);
        if (picture) return { picture, damaged: !whole };
      }
      return drawWithMagick(
        { coder, width, height, orientation: 1, lossy: true, cut: !whole },
        source,
        request,
      );
    },
  };
}

export const openHeic: Open = (source, request) => openHeif('HEIC', source, request);
export const openAvif: Open = (source, request) => openHeif('AVIF', source, request);
