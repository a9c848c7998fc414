import type { Metadata } from '../../../../shared/picture';
import { hasText, sourceOf } from '../source';
import { type Directory, Tiff } from './ifd';
import { tags } from './tags';
import { cleanField, parseTaken } from './text';

export interface Exif {
  main?: Directory;
  photo?: Directory;
  gps?: Directory;
}

/** What cameras write where the caption belongs. */
const placeholder = /^(.{0,20}DIGITAL CAMERA|SONY DSC|DCIM[\\/].*|default|Exif_JPEG_\w+)$/i;

export async function exifOf(main: Directory | undefined): Promise<Exif> {
  return { main, photo: await main?.child(tags.exif), gps: await main?.child(tags.gps) };
}

export async function exifOfBlock(block: Buffer | undefined): Promise<Exif> {
  if (!block) return {};
  const content = hasText(block, 'Exif\0') ? block.subarray(6) : block;
  return exifOf(await new Tiff(sourceOf(content)).first());
}

export async function orientationOf({ main }: Exif): Promise<number> {
  const orientation = (await main?.number(tags.orientation)) ?? 1;
  return Number.isInteger(orientation) && orientation >= 1 && orientation <= 8 ? orientation : 1;
}

export function cameraName(
  make: string | undefined,
  model: string | undefined,
): string | undefined {
  if (!make || !model) return model ?? make;
  const brand = make.split(/[\s,]/, 1)[0] ?? make;
  if (model.toLowerCase().includes(brand.toLowerCase())) return model;
  const company =
    /\s+(imaging|optical|corp|co\.|company|computer|electronics|camera)\b.*|\s+corporation/i;
  return `${make.replace(company, '')} ${model}`;
}

export function withoutPlaceholder(caption: string | undefined): string | undefined {
  return caption && !placeholder.test(caption) ? caption : undefined;
}

export async function readExif({ main, photo, gps }: Exif): Promise<Metadata> {
  // TIFF/EP files keep the photo's fields in the main directory.
  const holder = (tag: number) => (photo?.fields.has(tag) ? photo : main);
  const text = (tag: number) => holder(tag)?.text(tag);
  const positive = async (tag: number) => (await holder(tag)?.number(tag)) || undefined;
  const windowsText = async (tag: number) =>
    cleanField((await main?.bytes(tag))?.toString('utf16le'));
  const iso = await positive(tags.iso);
  const lens = await text(tags.lens);
  return {
    ...parseTaken(await text(tags.taken), await text(tags.takenZone)),
    // Windows writes its own field in full, and question marks in the standard one.
    photographer: (await windowsText(tags.windowsAuthor)) ?? (await text(tags.artist)),
    caption:
      (await windowsText(tags.windowsTitle)) ?? withoutPlaceholder(await text(tags.description)),
    camera: cameraName(await text(tags.make), await text(tags.model)),
    lens: lens && /[^-\s]/.test(lens) ? lens : undefined,
    exposure: await positive(tags.exposure),
    aperture: await positive(tags.aperture),
    focalLength: await positive(tags.focalLength),
    iso: iso === 0xffff ? ((await positive(tags.exposureIndex)) ?? iso) : iso,
    ...(gps && position(await degrees(gps, 1, 'S'), await degrees(gps, 3, 'W'))),
  };
}

export async function readDigitized({ photo }: Exif): Promise<Metadata> {
  return parseTaken(await photo?.text(tags.digitized), await photo?.text(tags.digitizedZone)) ?? {};
}

/** A phone without a fix writes zeros. */
export function position(latitude: number, longitude: number): Metadata {
  const real = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude || longitude);
  return real ? { latitude, longitude } : {};
}

async function degrees(gps: Directory, hemisphereTag: number, negative: string): Promise<number> {
  const [whole = NaN, minutes, seconds] = await gps.numbers(hemisphereTag + 1, 3);
  const value = whole + (minutes || 0) / 60 + (seconds || 0) / 3600;
  return (await gps.text(hemisphereTag)) === negative ? -value : value;
}
