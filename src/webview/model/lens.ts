import type { Size } from './placement';

/** How quick look shows a picture. The centre is a share of its sides, so it suits any picture. */
export interface Lens {
  scale: number | 'fit';
  x: number;
  y: number;
}

export const fitted: Lens = { scale: 'fit', x: 0.5, y: 0.5 };

const limits = { min: 0.01, max: 64 };
const margin = 24;

/** A small picture is enlarged by whole steps, which keeps its pixels square. */
export function scaleOf({ scale }: Lens, image: Size, stage: Size, vector = false): number {
  if (scale !== 'fit') return scale;
  const room = (side: 'width' | 'height') => Math.max(1, stage[side] - margin) / image[side];
  const fit = Math.min(room('width'), room('height'));
  return fit < 1 || vector ? fit : Math.min(32, Math.floor(fit));
}

/** The centre is kept where the picture leaves no gap that panning could close. */
function confine(centre: number, length: number, room: number): number {
  const half = room / 2 / length;
  return half >= 0.5 ? 0.5 : Math.max(half, Math.min(1 - half, centre));
}

/** Where the picture is on its stage. */
export function frame(lens: Lens, scale: number, image: Size, stage: Size) {
  const [width, height] = [image.width * scale, image.height * scale];
  return {
    left: stage.width / 2 - confine(lens.x, width, stage.width) * width,
    top: stage.height / 2 - confine(lens.y, height, stage.height) * height,
    width,
    height,
  };
}

/** Changes the scale, and moves the picture's point under `from` to `to`. */
export function moved(
  now: ReturnType<typeof frame>,
  wanted: number,
  image: Size,
  stage: Size,
  from: { x: number; y: number },
  to = from,
): Lens {
  const scale = Math.max(limits.min, Math.min(limits.max, wanted));
  const [width, height] = [image.width * scale, image.height * scale];
  const x = (from.x - now.left) / now.width + (stage.width / 2 - to.x) / width;
  const y = (from.y - now.top) / now.height + (stage.height / 2 - to.y) / height;
  return { scale, x: confine(x, width, stage.width), y: confine(y, height, stage.height) };
}
