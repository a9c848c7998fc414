import { join } from 'node:path';
import { familySync } from 'detect-libc';
import { readJson } from '../setup/dependencies.mjs';
import { outFolder, root } from '../setup/paths.mjs';

/**
 * @typedef {object} Target
 * @property {string} name VS Code's name for the platform.
 * @property {{ os: string, cpu: string, libc?: string }} [native] npm's names for it.
 */

/** @type {Target} */
export const universal = { name: 'universal' };

/** @type {Target[]} */
export const targets = [
  ...['x64', 'arm64'].flatMap((cpu) => [
    { name: `win32-${cpu}`, native: { os: 'win32', cpu } },
    { name: `darwin-${cpu}`, native: { os: 'darwin', cpu } },
    { name: `linux-${cpu}`, native: { os: 'linux', cpu, libc: 'glibc' } },
    { name: `alpine-${cpu}`, native: { os: 'linux', cpu, libc: 'musl' } },
  ]),
  universal,
];

const system = familySync() === 'musl' ? 'alpine' : process.platform;
export const thisMachine =
  targets.find(({ name }) => name === `${system}-${process.arch}`) ?? universal;

/** @param {Target} [target] */
export function vsixPath(target = thisMachine) {
  const { name, version } = readJson(join(root, 'package.json'));
  return join(outFolder, `${name}-${target.name}-${version}.vsix`);
}
