import { cycle } from './random.mjs';

const glyphs = Object.entries({
  home: 'M16 32 32 17l16 15M21 29v18h22V29',
  search: 'M29 18a11 11 0 1 0 .01 0M37 37l10 10',
  check: 'm18 33 10 10 18-21',
  heart: 'M32 46 19 33a8 8 0 0 1 13-10 8 8 0 0 1 13 10z',
  mail: 'M16 21h32v23H16zl16 13 16-13',
  star: 'm32 16 5 11 11 1-8 8 2 11-10-5-10 5 2-11-8-8 11-1z',
  bolt: 'M35 15 21 35h10l-2 14 14-20H33z',
  play: 'M25 19v26l21-13z',
  clock: 'M32 17a15 15 0 1 0 .01 0M32 24v9l6 4',
  download: 'M32 17v21m-9-8 9 9 9-9M19 47h26',
  chart: 'M20 46V34m12 12V18m12 28V27',
  flag: 'M22 48V17h23l-6 8 6 8H22',
});

export const iconCount = glyphs.length;

/**
 * An SVG icon on a transparent ground.
 * @param {number} seed
 * @param {number} size
 */
export function drawIcon(seed, size) {
  const [title, path] = cycle(glyphs, seed);
  const hue = (210 + seed * 47) % 360;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 64 64">
  <linearGradient id="fill" x2="1" y2="1">
    <stop stop-color="hsl(${hue},85%,62%)"/><stop offset="1" stop-color="hsl(${hue + 35},75%,44%)"/>
  </linearGradient>
  <rect x="4" y="4" width="56" height="56" rx="${seed % 2 ? 28 : 14}" fill="url(#fill)"/>
  <path d="${path}" fill="none" stroke="#fff" stroke-width="4" stroke-linecap="round" stroke-linejoin="round"/>
</svg>
`;
  return { title, svg };
}
