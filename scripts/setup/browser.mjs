import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { root } from './paths.mjs';
import { findProgram, run } from './programs.mjs';

function findBrowser() {
  return [
    process.env.CHROME_PATH,
    findProgram('chromium', 'google-chrome', 'chromium-browser', 'microsoft-edge'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    chromium.executablePath(),
  ].find((path) => path !== undefined && existsSync(path));
}

/** The path of a Chromium, which is installed if the machine has none. */
export async function ensureBrowser() {
  if (!findBrowser() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.log('Installing Chromium with apt-get.');
    const options = { quiet: true, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    await run('apt-get', ['update'], options)
      .then(() => run('apt-get', ['install', '-y', 'chromium'], options))
      .catch((/** @type {Error} */ error) => console.warn(error.message));
  }
  if (!findBrowser()) {
    const playwright = join(root, 'node_modules/playwright-core/cli.js');
    await run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']).catch(
      (/** @type {Error} */ error) => console.warn(error.message),
    );
  }
  const browser = findBrowser();
  if (!browser) throw new Error('No browser could be had. Install Chromium, or set CHROME_PATH.');
  return browser;
}
