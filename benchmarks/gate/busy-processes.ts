import { spawn, type ChildProcess } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';

/** It works the memory too, and ends by itself if this process dies. */
const churn = `const parent = process.ppid, block = new Int32Array(1 << 23);
  for (let at = 1; process.ppid === parent; ) for (let i = 0; i < 1e7; i++) block[(at = Math.imul(at, 1664525) + 1) >>> 9]++;`;

/** They take the first CPUs. */
export async function besideBusyProcesses(
  count: number,
  measure: (busy: readonly ChildProcess[]) => unknown,
): Promise<void> {
  const busy = Array.from({ length: count }, (_, cpu) =>
    spawn('taskset', ['-c', String(cpu), process.execPath, '--eval', churn], { stdio: 'ignore' }),
  );
  try {
    await measure(busy);
    // The event loop has to turn before an early end would show.
    await setTimeout(100);
    if (busy.some(({ exitCode }) => exitCode !== null))
      throw new Error('A busy process ended early, so those rows are void.');
  } finally {
    for (const child of busy) child.kill('SIGKILL');
  }
}
