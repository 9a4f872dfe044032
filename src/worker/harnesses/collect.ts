// Runs a file that was written for another harness, until it ends or comes to the wanted task.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import type { Case } from '../../define.js';
import { standInExports, type ModuleTable } from '../../protocol.js';
import type { LoadedSuite } from '../loaded-suite.js';
import { suppliedFiles } from '../loaded-files.js';
import { bridge, importFile, requireFile } from '../module-table.js';
import { adoptBenchmarkJs } from './benchmark-js.js';
import { Collector, refusingOthers, type Task } from './collector.js';
import { fastbench } from './fastbench.js';
import { halt } from './halt.js';
import { mitata } from './mitata.js';
import { nodeBench } from './node-bench.js';
import { adoptTinybench } from './tinybench.js';
import { setUpVitest, vitest } from './vitest.js';
import { guardWrites } from './write-guard.js';
import { now } from '../real-time.js';

async function installHarnesses({ harnesses, threads }: ModuleTable, collector: Collector): Promise<void> {
  const standIns = { vitest, mitata, fastbench, 'node:bench': nodeBench };
  for (const name of Object.keys(standInExports) as (keyof typeof standInExports)[])
    bridge[name] = refusingOthers(`${name}'s `, standIns[name](collector));
  const { cache } = createRequire(import.meta.url);
  for (const { name, path, isRequired, isSupplied } of harnesses) {
    const before = new Set(Object.keys(cache));
    if (name === 'benchmark') adoptBenchmarkJs(requireFile(path), collector);
    else adoptTinybench(isRequired ? requireFile(path) : await importFile(path), collector);
    for (const file of Object.keys(cache)) if (isSupplied && !before.has(file)) suppliedFiles.add(file);
  }
  if (threads.length > 0) (await import('./inline-threads.js')).runThreadsInline(threads, collector);
}

/** Resolves when the file has nothing left to do, or has left something running and added no task for `patienceMs`. */
function untilIdle(collector: Collector, patienceMs: number | undefined): Promise<void> {
  return new Promise((resolve) => {
    // The channel to the parent is unreferenced, so that Node reports when the event loop is otherwise empty.
    process.channel?.unref();
    process.once('beforeExit', () => resolve());
    if (patienceMs === undefined) return;
    let [seen, quietMs] = [0, 0];
    setInterval(() => {
      [seen, quietMs] = [collector.taskCount, collector.taskCount === seen ? quietMs + 100 : 0];
      if (seen === 0 || quietMs < patienceMs) return;
      collector.notes.add(
        `it was still running, and tasks that come over ${Math.round(patienceMs / 1000)} s after the last are not collected. Close what it opens, or raise timeoutSeconds`,
      );
      resolve();
    }, 100).unref();
  });
}

/** Rejects with what the file throws, however late. */
async function runFile(
  path: string,
  table: ModuleTable,
  collector: Collector,
  patienceMs?: number,
): Promise<void> {
  const { exit } = process as { exit: typeof process.exit };
  const listeners = process.listeners('uncaughtException');
  const stopped = new Promise<void>((resolve, reject) => {
    process.removeAllListeners('uncaughtException').on('uncaughtException', reject);
    process.exit = (code = process.exitCode) =>
      halt(() => (code ? reject(new Error(`it exited with code ${code}`)) : resolve()));
  });
  const load = async (): Promise<void> => {
    if (table.vitest) await setUpVitest(table.vitest);
    if (table.isCommonJs) requireFile(path, true);
    else await importFile(path);
    await collector.afterLoad?.();
  };
  // The file is loaded from a fresh stack, since a halt would also drop any of our own code that was waiting there.
  const loaded = new Promise((resolve) => setImmediate(() => resolve(load())));
  try {
    await Promise.race([
      collector.arrival,
      stopped,
      loaded.then(() => (collector.found ? collector.arrival : untilIdle(collector, patienceMs))),
    ]);
  } finally {
    process.channel?.ref();
    process.exit = exit;
    process.removeAllListeners('uncaughtException');
    for (const listener of listeners) process.on('uncaughtException', listener);
  }
}

async function openToFinish(task: Task): Promise<Case> {
  const [made, { finish }] = [await task.open(), task];
  return finish ? { ...made, close: async () => (await made.close?.(), finish()) } : made;
}

/**
 * Returns the file's tasks, with one benchmark for each group. If a task is wanted, the file is stopped at the point
 * where it would run that task.
 */
export async function collectTasks(
  module: string,
  scratch: string,
  table: ModuleTable,
  goal: { test: string; series: string } | { patienceMs: number },
): Promise<LoadedSuite> {
  const stem = relative('.', module)
    .replace(/(\.bench(mark)?)?\.\w+$/, '')
    .replace(/[\\/]/g, '.');
  const collector = new Collector(stem, 'test' in goal ? goal : undefined);
  await installHarnesses(table, collector);
  process.argv = [process.execPath, module];
  const unguard = guardWrites(
    scratch,
    () => collector.hasPretended && !collector.found && !collector.isInHooks,
    (what) => collector.notes.add(`it was kept from ${what}, since the results that it sees are made up`),
  );
  let stoppedBy: string | undefined;
  let thrown: unknown;
  try {
    await runFile(realpathSync(module), table, collector, 'test' in goal ? undefined : goal.patienceMs);
    stoppedBy = collector.failure;
  } catch (error) {
    if (collector.groups.length === 0) throw error;
    thrown = error;
    stoppedBy = `it stopped with '${String(error)}'`;
  } finally {
    unguard();
  }
  const benchmarks = collector.groups.map((group) => ({
    id: collector.idOf(group),
    title: group.title,
    per: 'call',
    series: Object.fromEntries([...group.tasks].map(([name, task]) => [name, () => openToFinish(task)])),
  }));
  const others = collector.others.map((task) => () => task.open());
  return {
    benchmarks,
    notes: [...collector.notes],
    stoppedBy,
    error: thrown,
    others,
    idleMs: now() - collector.lastTaskAtMs,
  };
}
