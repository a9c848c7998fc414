import { t } from '@vscode/l10n';
import type { Size } from './geometry';
import type { Request } from './image';
import { Refusal } from './refusal';

const million = 1_000_000;
export const megabyte = 1024 * 1024;

/** In pixels. Above `fast` a job leaves the fast lane, and above `most` it is refused. */
export interface Budget {
  fast: number;
  most: number;
}

/** Each `most` keeps a decoder of that kind within about 2 GB. */
export const budgets = {
  /** Decoded at an eighth of its size, a few rows at a time. */
  jpeg: { fast: 120 * million, most: 1000 * million },
  /** Every coefficient is held until the last scan. */
  progressiveJpeg: { fast: 40 * million, most: 300 * million },
  rows: { fast: 40 * million, most: 1000 * million },
  wholeFrame: { fast: 25 * million, most: 270 * million },
  /** Decoded by this package's own loops, which hold up the event loop. */
  script: { fast: 0.3 * million, most: 150 * million },
  magick: { fast: 0, most: 150 * million },
  exr: { fast: 0, most: 70 * million },
} satisfies Record<string, Budget>;

export const limits = {
  /** Scaling holds about 4 KB for each pixel of width. */
  side: 200_000,
  fileBytes: 4096 * megabyte,
  /** For the decoders that need the whole file in memory. */
  loadedBytes: 512 * megabyte,
  fastBytes: 64 * megabyte,
  svgBytes: 64 * megabyte,
  fastSvgBytes: megabyte / 2,
  metadataBytes: 4 * megabyte,
  /** Past these, quick look gets a rendering in place of the file. */
  original: {
    side: 16384,
    pixels: 64 * million,
    bytes: 24 * megabyte,
    animationBytes: 64 * megabyte,
  },
};

/** Thrown in a fast worker to hand the job back. */
export class SlowLaneNeeded extends Error {}

export function requireSlowLane({ lane }: Request): void {
  if (lane === 'fast') throw new SlowLaneNeeded();
}

export function checkPixels({ width, height }: Size, budget: Budget, request: Request): void {
  if (Math.max(width, height) > limits.side) {
    throw new Refusal(
      t(
        'This image is too large to show: {0} × {1} pixels, and the limit is {2} on a side.',
        width,
        height,
        limits.side,
      ),
    );
  }
  if (width * height > budget.most) {
    throw new Refusal(
      t(
        'This image is too large to show: {0} × {1} pixels, and the limit for its kind is {2} megapixels.',
        width,
        height,
        budget.most / million,
      ),
    );
  }
  if (width * height > budget.fast) requireSlowLane(request);
}

export function tooManyBytes(limit: number): Refusal {
  return new Refusal(
    t('This file is too large to show. The limit for its kind is {0} MB.', limit / megabyte),
  );
}
