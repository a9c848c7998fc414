import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { cp, mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { ensureCodeServer } from './code-server.mjs';
import { run } from './programs.mjs';

export const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
};

/**
 * @typedef {object} ServerOptions
 * @property {string[]} extensions VSIX files and extension folders.
 * @property {Record<string, unknown>} [settings]
 * @property {Record<string, string>} [env] Reaches the extension host and its children.
 * @property {boolean} [workspaceTrust]
 * @property {string} [password]
 * @property {number} [port]
 */

/**
 * Starts code-server on loopback with a new profile, which goes when the server does.
 * @param {ServerOptions} options
 */
export async function startServer({ extensions, settings, env, workspaceTrust, password, port }) {
  const { node, entry } = await ensureCodeServer();
  const profile = await mkdtemp(join(tmpdir(), 'vscode-profile-'));
  /** @type {import('node:child_process').ChildProcess | undefined} */
  let server;
  const end = () => {
    process.off('exit', end);
    endGroup(server?.pid);
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  };
  process.on('exit', end);
  exitOnSignals();

  const userData = join(profile, 'data');
  const extensionsFolder = join(profile, 'extensions');
  const config = join(profile, 'config.yaml');
  await mkdir(join(userData, 'User'), { recursive: true });
  await writeFile(
    join(userData, 'User/settings.json'),
    JSON.stringify({ ...quietSettings, ...settings }, null, 2),
  );
  await writeFile(config, JSON.stringify({ auth: password ? 'password' : 'none', password }));
  const args = [entry, '--config', config, '--user-data-dir', userData];
  args.push('--extensions-dir', extensionsFolder);
  const environment = {
    // Those of a surrounding VS Code terminal, or of a host's own set-up, would take over.
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$)/.test(name),
      ),
    ),
    EXTENSIONS_GALLERY: '{}',
    ...env,
  };

  // Folders go first: VS Code adopts the ones it finds only until it has written its own index.
  const packages = extensions.filter((path) => path.endsWith('.vsix'));
  for (const folder of extensions.filter((path) => !packages.includes(path))) {
    await cp(folder, join(extensionsFolder, basename(folder)), { recursive: true });
  }
  if (packages.length > 0) {
    const install = packages.flatMap((path) => ['--install-extension', path]);
    await run(node, [...args, ...install], { env: environment, quiet: true });
  }

  args.push('--bind-addr', `127.0.0.1:${port ?? 0}`, '--disable-proxy');
  args.push('--disable-telemetry', '--disable-update-check');
  // On loopback, compressing pictures again only costs time.
  args.push('--vscode-option', 'disable-websocket-compression');
  if (!workspaceTrust) args.push('--disable-workspace-trust');
  const child = spawn(node, args, { env: environment, detached: true, stdio: 'pipe' });
  server = child;
  const exited = once(child, 'exit');
  let log = '';
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        log += text;
        const address = /listening on (http:\S+)/.exec(log)?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`code-server did not start.\n${log}`)), reject);
  });
  return {
    url,
    userData,
    /** Also the id of the process group that holds the extension host and its workers. */
    pid: /** @type {number} */ (child.pid),
    log: () => log,
    async stop() {
      end();
      await exited;
    },
  };
}

/** @param {number | undefined} pid */
function endGroup(pid) {
  try {
    if (pid) process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'ESRCH') throw error;
  }
}

/** @param {NodeJS.Signals} signal */
const exitFor = (signal) => process.exit(128 + constants.signals[signal]);

/** A signal's default action skips the `exit` listeners, which would leave the server running. */
function exitOnSignals() {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.off(signal, exitFor).on(signal, exitFor);
  }
}
