import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from './paths.mjs';
import { findProgram } from './programs.mjs';

const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The command line of the user's own desktop VS Code, if it can show a window. */
export function installedDesktop() {
  const onMac = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
  if (!hasDisplay) return undefined;
  return findProgram('code', 'code-insiders', 'codium') ?? (existsSync(onMac) ? onMac : undefined);
}

/**
 * The executable of a desktop build for tests, if one can be downloaded and can show a window.
 * TEST_VSCODE=desktop makes its absence an error, and TEST_VSCODE=server never looks for one.
 */
export async function downloadedDesktop() {
  const wanted = process.env.TEST_VSCODE;
  if (wanted === 'server' || (!hasDisplay && wanted !== 'desktop')) return undefined;
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  try {
    return await downloadAndUnzipVSCode({ cachePath: join(cacheFolder, 'desktop'), timeout: 5000 });
  } catch (error) {
    if (wanted === 'desktop') throw error;
    console.log(`No desktop VS Code could be downloaded (${error}). Using code-server.`);
    return undefined;
  }
}
