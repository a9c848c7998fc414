const { appendFileSync } = require('node:fs');
const { format } = require('node:util');
const Mocha = require('mocha');
const reporter = require('./counting-reporter.cjs');

/** Runs inside the extension host. This is the entry point that VS Code's test mode expects. */
exports.run = async () => {
  const { bundle, log, counts, options } = JSON.parse(String(process.env.HOST_SUITE));
  // The extension host's console does not reach the terminal on a server.
  const hostSuiteLog = (/** @type {unknown[]} */ ...parts) =>
    appendFileSync(log, `${format(...parts)}\n`);
  Object.assign(globalThis, { hostSuiteLog });
  Object.assign(Mocha.reporters.Base, { consoleLog: hostSuiteLog });

  const { timeout, slow } = require('../../.mocharc.json');
  const mocha = new Mocha({ timeout, slow, ...options, reporter, reporterOptions: { counts } });
  await new Promise((resolve) => mocha.addFile(bundle).run(resolve));
};
