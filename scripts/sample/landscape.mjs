import { cycle, seededRandom } from './random.mjs';

/** @typedef {[number, number, number]} Colour */
/** @typedef {{ name: string, hour: number, sky: Colour, haze: Colour, land: Colour }} Light */
/** @typedef {{ name: string, rough: number, rise: number, water?: true, trees?: true }} Terrain */

/** @type {Light[]} */
const lights = [
  { name: 'sunset', hour: 19, sky: [74, 42, 120], haze: [255, 166, 98], land: [40, 18, 52] },
  { name: 'noon', hour: 12, sky: [38, 118, 214], haze: [206, 236, 250], land: [16, 74, 52] },
  { name: 'night', hour: 23, sky: [7, 12, 42], haze: [70, 104, 168], land: [5, 9, 24] },
  { name: 'autumn', hour: 16, sky: [84, 160, 178], haze: [255, 226, 164], land: [134, 44, 18] },
  { name: 'dawn', hour: 6, sky: [112, 132, 208], haze: [255, 204, 200], land: [44, 48, 98] },
  { name: 'mist', hour: 8, sky: [118, 178, 172], haze: [236, 244, 222], land: [10, 58, 62] },
  { name: 'dusk', hour: 20, sky: [150, 30, 72], haze: [255, 196, 84], land: [66, 12, 32] },
];

/** @type {Terrain[]} */
const terrains = [
  { name: 'lake', rough: 0.52, rise: 0.2, water: true },
  { name: 'forest', rough: 0.4, rise: 0.12, trees: true },
  { name: 'peaks', rough: 0.55, rise: 0.3 },
  { name: 'dunes', rough: 0.26, rise: 0.15 },
  { name: 'fjord', rough: 0.47, rise: 0.32, water: true, trees: true },
];

/**
 * @param {Colour} from
 * @param {Colour} to
 * @param {number} share
 */
const mix = (from, to, share) =>
  `rgb(${from.map((value, index) => Math.round(value + (cycle(to, index) - value) * share))})`;

/**
 * @param {number} count
 * @param {(index: number) => string} draw
 */
const repeat = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join('');

/**
 * Heights along a ridge, by midpoint displacement.
 * @param {ReturnType<typeof seededRandom>} random
 * @param {number} rough
 */
function ridge(random, rough) {
  let heights = [random(), random(), random(), random()];
  for (let spread = rough; heights.length < 150; spread *= rough) {
    heights = heights.flatMap((height, index, all) => {
      const next = all[index + 1];
      return next === undefined ? height : [height, (height + next) / 2 + random(-spread, spread)];
    });
  }
  return heights;
}

/**
 * An SVG landscape. Seeds from 0 to 34 give every pairing of terrain and light once.
 * @param {number} seed
 * @param {number} width
 * @param {number} height
 */
export function drawLandscape(seed, width, height) {
  const random = seededRandom(seed);
  const { name, hour, sky, haze, land } = cycle(lights, seed);
  const terrain = cycle(terrains, seed);
  const night = name === 'night';
  const horizon = height * (terrain.water ? 0.64 : 0.98);
  const [sunX, sunY] = [width * random(0.2, 0.8), horizon * random(0.2, 0.36)];
  const unit = Math.min(width, height);

  const star = () =>
    `<circle cx="${random(0, width)}" cy="${random(0, horizon)}" r="${unit * random(0.001, 0.003)}" fill="#fff"/>`;
  const cloud = () =>
    `<ellipse cx="${random(0, width)}" cy="${horizon * random(0.05, 0.45)}" rx="${width * random(0.1, 0.3)}" ry="${unit * random(0.015, 0.04)}" fill="url(#glow)"/>`;
  const layers = repeat(5, (layer) => {
    const heights = ridge(random, terrain.rough);
    const base = horizon * (0.64 + layer * 0.09);
    const rise = height * terrain.rise * (1 - layer * (terrain.water ? 0.21 : 0.13));
    const points = heights.map((value, index) => ({
      x: (index / (heights.length - 1)) * width,
      y: base - value * rise,
    }));
    const tree = () => {
      const { x, y } = cycle(points, Math.floor(random(0, points.length)));
      const size = unit * random(0.008, 0.016) * layer;
      return repeat(3, (tier) => {
        const half = size * (0.26 + tier * 0.12);
        return `<path d="M${x} ${y - size * (1.8 - tier * 0.5)}l${half} ${size}h${-2 * half}z"/>`;
      });
    };
    return `<g fill="${mix(haze, land, 0.24 + layer * 0.19)}">
      <path d="M0 ${height}L${points.map(({ x, y }) => `${x} ${y}`).join('L')}V${height}z"/>
      ${terrain.trees && layer > 1 ? repeat(46, tree) : ''}</g>`;
  });
  const ripple = () =>
    `<ellipse cx="${sunX + unit * random(-0.2, 0.2)}" cy="${random(horizon, height)}" rx="${unit * random(0.04, 0.2)}" ry="${unit * 0.004}" fill="url(#glow)"/>`;
  const water = `<g clip-path="url(#water)">
      <use href="#scene" transform="translate(0 ${2 * horizon}) scale(1 -1)"/>
      <rect width="${width}" height="${height}" fill="${mix(sky, land, 0.2)}" opacity=".38"/>
      ${repeat(26, ripple)}</g>`;

  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <linearGradient id="sky" x2="0" y2="1">
      <stop stop-color="${mix(sky, haze, 0)}"/><stop offset=".62" stop-color="${mix(sky, haze, 1)}"/>
    </linearGradient>
    <radialGradient id="glow">
      <stop stop-color="#fff6e0" stop-opacity=".55"/><stop offset="1" stop-color="#fff6e0" stop-opacity="0"/>
    </radialGradient>
    <clipPath id="water"><rect y="${horizon}" width="${width}" height="${height}"/></clipPath>
    <g id="scene">
      <rect width="${width}" height="${horizon}" fill="url(#sky)"/>
      ${night ? repeat(160, star) : repeat(7, cloud)}
      <circle cx="${sunX}" cy="${sunY}" r="${unit * (night ? 0.14 : 0.34)}" fill="url(#glow)"/>
      <circle cx="${sunX}" cy="${sunY}" r="${unit * random(0.04, 0.07)}" fill="#fffaeb"/>
      ${layers}
    </g>
    ${terrain.water ? water : ''}</svg>`;
  return { svg, title: `${terrain.name}-${name}`, hour };
}
