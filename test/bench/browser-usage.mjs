import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { until } from '../harness/until.mjs';

/**
 * What all of the browser's processes use together.
 * @param {import('../harness/workbench.mjs').Workbench} workbench
 */
export async function browserUsage({ browser, page }) {
  const system = await browser.newBrowserCDPSession();
  const renderer = await page.context().newCDPSession(page);
  const processes = async () => (await system.send('SystemInfo.getProcessInfo')).processInfo;
  const sum = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b, 0);

  /** Waits for work that is left over, which would otherwise slow the next measurement. */
  async function quiet() {
    const interval = 300;
    let before = -Infinity;
    await until(
      async () => {
        const milliseconds = 1000 * sum((await processes()).map(({ cpuTime }) => cpuTime));
        const used = milliseconds - before;
        before = milliseconds;
        return used < interval * 0.15;
      },
      { interval, timeout: 120_000, what: 'the browser to be idle' },
    );
  }

  async function settle() {
    await quiet();
    await renderer.send('HeapProfiler.collectGarbage');
    await quiet();
  }

  return {
    settle,
    async megabytes() {
      await settle();
      return sum((await processes()).map(({ id }) => kilobytesOf(id))) / 1024;
    },
  };
}

/**
 * On Linux, the proportional set size, which counts shared pages once. Elsewhere, the resident size.
 * @param {number} pid
 */
function kilobytesOf(pid) {
  return process.platform === 'linux'
    ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1])
    : Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
}
