import { setImmediate } from 'node:timers/promises';

const sliceMs = 8;

/** Runs over a long list in short slices, so that the other extensions keep their turn. */
export async function inSlices<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  let count = 0;
  let deadline = performance.now() + sliceMs;
  for (const item of items) {
    visit(item);
    if (++count % 256 === 0 && performance.now() > deadline) {
      await setImmediate();
      deadline = performance.now() + sliceMs;
    }
  }
}

/** Like `Promise.all` over a map, with at most `width` calls under way. */
export async function inParallel<T>(
  items: readonly T[],
  width: number,
  visit: (item: T) => Promise<unknown>,
): Promise<void> {
  const rest = items.values();
  const drain = async () => {
    for (const item of rest) await visit(item);
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, drain));
}
