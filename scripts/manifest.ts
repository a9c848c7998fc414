/** Writes the manifest's `contributes` and the two files of English strings, from the source. */
import { readFileSync, writeFileSync } from 'node:fs';
import { buildManifest } from './manifest/contributes';
import { buildBundle } from './manifest/messages';

const { contributes, strings } = buildManifest();
const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as object;
const write = (file: string, value: object) => {
  writeFileSync(file, `${JSON.stringify(value, undefined, 2)}\n`);
};
write('package.json', { ...manifest, contributes });
write('package.nls.json', strings);
write('l10n/bundle.l10n.json', buildBundle());
