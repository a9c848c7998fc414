/**
 * Repeatable numbers, so that the same seed draws the same picture on every machine.
 * @param {number} seed
 */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  return (low = 0, high = 1) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x6d2b79f5) >>> 0;
    return low + (state / 2 ** 32) * (high - low);
  };
}

/**
 * The element at `index`, counting round and round.
 * @template T
 * @param {readonly T[]} list
 * @param {number} index
 */
export const cycle = (list, index) => /** @type {T} */ (list[index % list.length]);
