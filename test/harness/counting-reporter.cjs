const { writeFileSync } = require('node:fs');
const { reporters, Runner } = require('mocha');

/** The spec reporter, which also leaves its totals in the file named by the option `counts`. */
module.exports = class CountingReporter extends reporters.Spec {
  /**
   * @param {Mocha.Runner} runner
   * @param {Mocha.MochaOptions} options
   */
  constructor(runner, options) {
    super(runner, options);
    runner.once(Runner.constants.EVENT_RUN_END, () =>
      writeFileSync(options.reporterOptions.counts, JSON.stringify(runner.stats)),
    );
  }
};
