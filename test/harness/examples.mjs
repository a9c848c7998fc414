import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup/paths.mjs';

/** The extension folders under examples/. */
export function exampleExtensions() {
  const examples = join(root, 'examples');
  return (existsSync(examples) ? readdirSync(examples) : [])
    .map((name) => join(examples, name))
    .filter((folder) => existsSync(join(folder, 'package.json')));
}
