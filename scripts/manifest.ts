/** Writes the generated parts of package.json, and package.nls.json, from the tables in src/shared. */
import { readFileSync, writeFileSync } from 'node:fs';
import { buildManifest } from './manifest/contributes';

const { contributes, strings } = buildManifest();
const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as object;
const write = (file: string, value: object) => {
  writeFileSync(file, `${JSON.stringify(value, undefined, 2)}\n`);
};
write('package.json', { ...manifest, contributes });
write('package.nls.json', strings);
