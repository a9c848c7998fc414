import { execFileSync } from 'node:child_process';

/**
 * The ids of the decoding workers that an extension host has running.
 * @param {import('./workbench.mjs').Workbench} workbench
 */
export async function workersOf(workbench) {
  const host = await workbench.host(() => process.pid);
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(
      ([, parent, ...args]) => Number(parent) === host && args.join(' ').includes('dist/worker.js'),
    )
    .map(([pid]) => Number(pid));
}

/** @param {number[]} pids */
export function kill(pids) {
  for (const pid of pids) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It had ended by itself.
    }
  }
}
