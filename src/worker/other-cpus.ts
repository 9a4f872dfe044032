// What a process's other threads and its children do.
import { readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { Clock } from './clock.js';

/** Linux reports a process's CPU time in units of this length, whatever the kernel's own tick is. */
const tickMs = 10;

/** A thread or a process may end while it is read, and other systems have no /proc. */
function fromProc<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const textOf = (path: string): string => fromProc(() => readFileSync(`/proc/${path}`, 'utf8'), '');
const threadsOf = (pid: string): string[] => fromProc(() => readdirSync(`/proc/${pid}/task`), []);

/** Returns the CPU time of the living and ended descendants of `pid`. With `isCounted`, its own time is included. */
function familyMs(pid: string, isCounted: boolean): number {
  const stat = textOf(`${pid}/stat`);
  const ticks = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .slice(isCounted ? 11 : 13, 15);
  return threadsOf(pid)
    .flatMap((thread) => textOf(`${pid}/task/${thread}/children`).match(/\d+/g) ?? [])
    .reduce(
      (ms, child) => ms + familyMs(child, true),
      tickMs * ticks.reduce((all, text) => all + Number(text), 0),
    );
}

/** V8 starts its threads before any script runs, and Bun's engine names those that it starts later. */
const firstThreads = new Set(threadsOf('self'));
const isOfEngine = (thread: string): boolean =>
  firstThreads.has(thread) || /V8|JIT|Heap|Wasm|scavenger/i.test(textOf(`self/task/${thread}/comm`));

/**
 * Returns the CPU time so far of the process and its children, and the part of it that is not the engine's. Only Linux
 * can tell that part.
 */
function cpuTimes(): { allMs: number; helpersMs: number } {
  const { user, system } = process.cpuUsage();
  const allMs = (user + system) / 1000 + familyMs('self', false);
  const engineMs = threadsOf('self')
    .filter(isOfEngine)
    .reduce((ms, thread) => ms + parseInt(textOf(`self/task/${thread}/schedstat`)) / 1e6 || ms, 0);
  return { allMs, helpersMs: engineMs && allMs - engineMs };
}

/**
 * These are shares of the CPU time. Below `leastHelpedShare`, the time is only that of occasional jobs on Node's own
 * threads.
 */
const leastParallelShare = 0.2;
const leastHelpedShare = 0.02;

/** Starts to watch the process's threads and children. The result says whether they have done a notable share of the work since. */
export function watchHelpers(): () => boolean {
  const first = cpuTimes();
  return () => {
    const { allMs, helpersMs } = cpuTimes();
    // The threads' times are read one by one, and lag by up to a tick.
    const helpedMs = helpersMs - first.helpersMs;
    const share = helpedMs > tickMs ? helpedMs / (allMs - first.allMs) : 0;
    Clock.hasHelpers = share > leastHelpedShare;
    return share > leastParallelShare;
  };
}

/**
 * Makes `os.availableParallelism()` return `count`. A pinned process is told that it has one CPU, and code that sizes a
 * pool by that would never show that it is parallel.
 */
export function claimCpus(count: number): void {
  if (os.availableParallelism() === count) return;
  os.availableParallelism = () => count;
  syncBuiltinESMExports();
}
