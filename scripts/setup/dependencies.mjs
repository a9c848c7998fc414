import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { npm } from './programs.mjs';

/**
 * @typedef {object} LockedPackage
 * @property {string} version
 * @property {boolean} [dev]
 * @property {boolean} [optional]
 * @property {string[]} [os]
 * @property {string[]} [cpu]
 * @property {string[]} [libc]
 */

/** @param {string} path */
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** @returns {[path: string, locked: LockedPackage][]} */
export function lockedPackages() {
  return Object.entries(readJson(join(root, 'package-lock.json')).packages).filter(
    ([path]) => path !== '',
  );
}

/** Whatever needs a package has to be imported after this, with `import()`. */
export async function ensureDependencies() {
  const satisfied = lockedPackages().every(([path, { version, optional }]) => {
    const manifest = join(root, path, 'package.json');
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  });
  // No dependency needs its install script, and some of them download from outside the registry.
  if (!satisfied) await npm(['ci', '--include=dev', '--ignore-scripts']);
}
