import sharp from 'sharp';
import { seededRandom } from './random.mjs';

/**
 * A PNG of a small mirrored creature, 16 pixels square.
 * @param {number} seed
 */
export function drawSprite(seed) {
  const random = seededRandom(seed);
  const hue = (seed * 67) % 360;
  const pixels = [];
  for (let y = 2; y < 14; y++) {
    for (let x = 2; x < 8; x++) {
      const eye = x === 6 && y === 6;
      if (!eye && Math.hypot(8 - x, (7 - y) * 0.8) > random(3, 7.5)) continue;
      const fill = eye ? '#fff' : `hsl(${hue + y * 4},75%,${random() < 0.25 ? 62 : 46}%)`;
      pixels.push(`<path d="M${x} ${y}h1v1h-1zM${15 - x} ${y}h1v1h-1z" fill="${fill}"/>`);
    }
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${pixels.join('')}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}
