import { sizeStepFor } from '../../shared/entry';
import type { Metadata } from '../../shared/picture';

export interface Size {
  width: number;
  height: number;
}

export interface Fitting {
  box: number;
  fill: boolean;
  enlarge: boolean;
}

/** The image's own size where it is known, so that a first pass takes the final one's place. */
export function naturalSize(picture: Size, metadata: Metadata | undefined): Size {
  const { width, height } = metadata ?? {};
  // An icon file's picture can be another of its sizes, and of another shape.
  const agrees =
    width &&
    height &&
    Math.abs(picture.width * height - picture.height * width) <=
      0.04 * picture.width * height + width + height;
  return agrees ? { width, height } : picture;
}

/** How large an image is shown in its square, and which share of each side is left after cropping. */
export function place(natural: Size, vector: boolean, { box, fill, enlarge }: Fitting) {
  const longer = Math.max(natural.width, natural.height);
  const full = box / (fill ? Math.min(natural.width, natural.height) : longer);
  const limit = vector ? Infinity : enlarge ? Math.max(1, Math.floor(box / longer)) : 1;
  const scale = Math.min(vector ? box / longer : full, limit);
  const side = (length: number) => Math.max(1, Math.min(box, Math.round(length * scale)));
  const share = (length: number) => Math.min(1, box / (length * scale));
  return {
    width: side(natural.width),
    height: side(natural.height),
    shareX: share(natural.width),
    shareY: share(natural.height),
  };
}

/** The size to ask for. Filling a square needs its side in the picture's shorter side. */
export function sizeToRequest(box: number, pixelRatio: number, fill: boolean, metadata?: Metadata) {
  const { width, height, vector } = metadata ?? {};
  const ratio = width && height && !vector ? Math.max(width / height, height / width) : 1;
  return sizeStepFor(box * pixelRatio * (fill ? Math.min(4, ratio) : 1));
}

/** The side of each of the four pictures on a folder's tile, or 0 where there is no room. */
export function previewBox(picture: number): number {
  return picture < 56 ? 0 : Math.floor(picture * 0.36);
}
