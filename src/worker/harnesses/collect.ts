// Runs a file that was written for another harness, with stand-ins in that harness's place.
import Module from 'node:module';
import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Benchmark, SeriesDefinition } from '../../define.js';
import { harnessesKey, type Bundle, type harnessNames } from '../../protocol.js';
import { benchmarkJs } from './benchmark-js.js';
import { Collector, Halt } from './collector.js';
import { mitata } from './mitata.js';
import { tinybench } from './tinybench.js';
import { vitest } from './vitest.js';
import { guardWrites } from './write-guard.js';

const standIns: Record<(typeof harnessNames)[number], (collector: Collector) => object> = {
  vitest,
  tinybench,
  benchmark: benchmarkJs,
  mitata,
};

/** Undocumented, but the only way on Node 20 to answer a `require`, or to run a script as the main module. */
const loader = Module as unknown as { _load: (name: string, parent: unknown, isMain: boolean) => unknown };

function installStandIns(collector: Collector): void {
  const made = new Map(Object.entries(standIns).map(([name, make]) => [name, make(collector)]));
  Object.assign(globalThis, { [harnessesKey]: Object.fromEntries(made) });
  const load = loader._load.bind(loader);
  loader._load = (name, ...rest) => made.get(name) ?? load(name, ...rest);
}

/** How long a file that leaves a server or a timer running gets to come up with more tasks. */
const patienceMs = 1500;

/** Resolves when the file has nothing left to do, or has been quiet about tasks for a while. */
function untilIdle(collector: Collector): Promise<void> {
  return new Promise((resolve) => {
    // With the channel to the parent set aside, an empty event loop shows.
    process.channel?.unref();
    process.once('beforeExit', () => resolve());
    let seen = -1;
    setInterval(() => {
      const count = collector.groups.reduce((total, { tasks }) => total + tasks.size, 0);
      if (count > 0 && count === seen) {
        collector.notes.add(
          `it was still running, and tasks that come over ${patienceMs / 1000} s after the last are not collected`,
        );
        resolve();
      }
      seen = count;
    }, patienceMs).unref();
  });
}

/** Runs the file until it ends, exits or comes to the wanted task. Rejects with what it throws, however late. */
async function runFile({ path, isCommonJs }: Bundle, collector: Collector): Promise<void> {
  const { exit } = process as { exit: typeof process.exit };
  const listeners = process.listeners('uncaughtException');
  const stopped = new Promise<void>((resolve, reject) => {
    process.removeAllListeners('uncaughtException').on('uncaughtException', reject);
    process.exit = (code) => {
      if (code) reject(new Error(`it exited with code ${code}`));
      else resolve();
      throw new Halt();
    };
  });
  const load = async (): Promise<void> => {
    if (isCommonJs) loader._load(path, null, true);
    else await import(pathToFileURL(path).href);
    await collector.afterLoad?.();
    if (!collector.found) await untilIdle(collector);
  };
  try {
    await Promise.race([collector.arrival, stopped, load()]);
  } finally {
    // A halt is still on its way up through the file's own handlers.
    await new Promise((resolve) => setImmediate(resolve));
    process.channel?.ref();
    process.exit = exit;
    process.removeAllListeners('uncaughtException');
    for (const listener of listeners) process.on('uncaughtException', listener);
  }
}

/** The file's tasks as benchmarks, a group to each. With `wanted`, the file is left at the point of running that task. */
export async function collectTasks(
  module: string,
  bundle: Bundle,
  wanted?: { test: string; series: string },
): Promise<{ benchmarks: Benchmark<SeriesDefinition>[]; notes: string[] }> {
  const collector = new Collector(
    relative('.', module)
      .replace(/(\.bench(mark)?)?\.\w+$/, '')
      .replace(/[\\/]/g, '.'),
    wanted,
  );
  installStandIns(collector);
  process.argv = [process.execPath, module];
  const unguard = guardWrites(
    process.cwd(),
    () => collector.hasPretended && !collector.found,
    (path) =>
      collector.notes.add(
        `it was kept from writing ${relative('.', path)}, since the results that it sees are made up`,
      ),
  );
  try {
    await runFile(bundle, collector);
  } catch (error) {
    if (collector.groups.length === 0) throw error;
    if (!(error instanceof Halt))
      collector.notes.add(
        `any later tasks were not collected, because it stopped with '${String(error)}' after reading made-up results`,
      );
  } finally {
    unguard();
  }
  const benchmarks = collector.groups.map(({ id, title, tasks }) => ({
    id,
    title,
    per: 'call',
    series: Object.fromEntries([...tasks].map(([name, task]) => [name, () => task.open()])),
  }));
  return { benchmarks, notes: [...collector.notes] };
}
