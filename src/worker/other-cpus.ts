// Work that hands some of itself to other threads, or to child processes.
import { readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

/** Linux counts a process's CPU time in these, whatever its own tick. */
const tickMs = 10;
/** Less of the CPU time than this is the odd job of Node's own threads. */
const leastHelpedShare = 0.2;

/** A thread or a process may end while it is read, and other systems have no /proc. */
function fromProc<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

/** The CPU time of the processes below `pid`, living and ended, and with `isCounted`, its own. */
function familyMs(pid: string, isCounted: boolean): number {
  return fromProc(() => {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const ticks = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .slice(isCounted ? 11 : 13, 15);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (thread) =>
        fromProc(() => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8'), '').match(/\d+/g) ?? [],
    );
    return children.reduce(
      (ms, child) => ms + familyMs(child, true),
      tickMs * ticks.reduce((all, text) => all + Number(text), 0),
    );
  }, 0);
}

function inMs({ user, system }: NodeJS.CpuUsage): number {
  return (user + system) / 1000;
}

/** NaN where neither Node nor the system tells. */
function mainThreadMs(): number {
  const usage = (process as { threadCpuUsage?: () => NodeJS.CpuUsage }).threadCpuUsage?.();
  return usage
    ? inMs(usage)
    : fromProc(() => parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6, NaN);
}

/** Returns a function that tells whether other threads and processes did a notable share of the work since. */
export function watchHelpers(): () => boolean {
  const read = (): { all: number; main: number } => ({
    all: inMs(process.cpuUsage()) + familyMs('self', false),
    main: mainThreadMs(),
  });
  const before = read();
  return () => {
    const { all, main } = read();
    const helpedMs = all - before.all - (main - before.main);
    return helpedMs > Math.max(leastHelpedShare * (all - before.all), tickMs);
  };
}

/** A pinned process is told of one CPU, and code that sizes a pool by that would never show that it is parallel. */
export function claimCpus(count: number): void {
  if (os.availableParallelism() === count) return;
  os.availableParallelism = () => count;
  syncBuiltinESMExports();
}
