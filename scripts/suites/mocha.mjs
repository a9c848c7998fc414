import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from '../setup/paths.mjs';

/**
 * @typedef {object} SuiteRun
 * @property {string[]} files
 * @property {Record<string, string | boolean>} options Mocha's.
 * @property {string} scratch A folder that goes after the run.
 * @property {string} counts The file to leave mocha's totals in.
 */

/**
 * Runs test files in a mocha process of their own.
 * @param {SuiteRun} run
 * @param {...string} extraArguments
 */
export async function runInNode({ files, options, counts }, ...extraArguments) {
  const args = [
    'node_modules/mocha/bin/mocha.js',
    '--reporter=test/harness/counting-reporter.cjs',
    `--reporter-option=counts=${counts}`,
    ...Object.entries(options).map(([name, value]) => `--${name}=${value}`),
    ...extraArguments,
    ...files,
  ];
  await once(spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }), 'exit');
}
