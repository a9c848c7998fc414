import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cached } from './cache.mjs';
import { npm } from './programs.mjs';

const version = '4.139.1';

/** The real VS Code from the npm registry, with the Node that it needs. */
export async function ensureCodeServer() {
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Run this in WSL instead.');
  }
  const platform = `${process.platform}-${process.arch}`;
  const nodePackage = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  const folder = await cached(`code-server-${version}`, async (prefix) => {
    console.log(`Installing code-server ${version}. This takes about a minute, once.`);
    await writeFile(join(prefix, 'package.json'), '{ "private": true }');
    // Their install scripts download and compile native modules that nothing here uses.
    const install = ['install', '--omit=dev', '--ignore-scripts'];
    await npm([...install, `code-server@${version}`, `${nodePackage}@24`], {
      cwd: prefix,
      quiet: true,
    });
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      await npm(install, { cwd: join(prefix, 'node_modules/code-server', part), quiet: true });
    }
  });
  return {
    node: join(folder, 'node_modules', nodePackage, 'bin/node'),
    entry: join(folder, 'node_modules/code-server/out/node/entry.js'),
  };
}
