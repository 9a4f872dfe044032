// Takes over from benchmark.js 1 and 2 where it would start to sample. Its suites, options and events are the real ones.
import { compileFunction } from 'node:vm';
import type { Case } from '../../define.js';
import type { WrappedCase } from '../open-case.js';
import type { Collector } from './collector.js';
import { now } from '../real-time.js';

type Work = (this: unknown, deferred?: unknown) => unknown;
type Code = string | Work;

interface Benchmark {
  name?: unknown;
  fn: Code;
  setup: Code;
  teardown: Code;
  async?: boolean;
  defer?: boolean;
  count: number;
  running: boolean;
  stats: object;
  times: object;
  reset(): void;
  emit(event: unknown): void;
  run: (this: Benchmark, options?: { async?: boolean }) => Benchmark;
}

interface Suite extends ArrayLike<Benchmark> {
  name?: unknown;
  run: (this: Suite, ...args: unknown[]) => unknown;
}

/** The functions that one set-up provides for its cycle of calls. */
interface Cycle {
  fn: Work;
  teardown: () => unknown;
}

/** A cycle lasts as long as its set-up, within these bounds. The upper one is benchmark.js's own. */
const [leastCycleMs, mostCycleMs] = [2, 50];

function bodyOf(code: Code): string {
  if (typeof code === 'string') return code;
  return /^[^{]+\{([^]*)\}\s*$/.exec(String(code))?.[1] ?? `(${String(code)})()`;
}

/**
 * benchmark.js pastes the bodies of `setup`, `fn` and `teardown` into one function, so that they share its variables.
 * If that fails, because they use the file's variables, it calls them as they are.
 */
function cycleMaker(bench: Benchmark): () => Cycle {
  const { fn, setup, teardown } = bench;
  const deferred = /^[^(]*\(\s*([\w$]+)/.exec(typeof fn === 'string' ? '' : String(fn))?.[1] ?? 'deferred';
  const source = `${bodyOf(setup)}\n;return { fn: (${deferred}) => {${bodyOf(fn)}\n}, teardown: () => {${bodyOf(teardown)}\n} };`;
  try {
    const pasted = compileFunction(source).bind(bench) as () => Cycle;
    const trial = pasted();
    trial.fn({ resolve: () => undefined });
    trial.teardown();
    return pasted;
  } catch (error) {
    if (typeof fn === 'string' || typeof setup === 'string' || typeof teardown === 'string') throw error;
    const cycle = { fn: fn.bind(bench), teardown: teardown.bind(bench) };
    return () => (setup.call(bench), cycle);
  }
}

function whenResolved(fn: Work, benchmark: Benchmark): Promise<unknown> {
  return new Promise((resolve) => fn.call(benchmark, { resolve, benchmark }));
}

/** The set-up runs before each cycle, and `this.count` tells it how many calls that has. */
async function caseOfCycles(bench: Benchmark): Promise<Case<Cycle>> {
  const setup = cycleMaker(bench);
  const runSync = ({ fn }: Cycle): unknown => {
    let result: unknown;
    for (let left = bench.count; left > 0; left--) result = fn();
    return result;
  };
  const runDeferred = async ({ fn }: Cycle): Promise<void> => {
    for (let left = bench.count; left > 0; left--) await whenResolved(fn, bench);
  };
  const run = bench.defer ? runDeferred : runSync;
  // It takes two long cycles in a row to stop, since the first cycles are slow until their code is compiled.
  for (let longCycles = 0; longCycles < 2;) {
    const start = now();
    const cycle = setup();
    const ready = now();
    await run(cycle);
    const isLong = now() - ready >= Math.min(Math.max(ready - start, leastCycleMs), mostCycleMs);
    cycle.teardown();
    [longCycles, bench.count] = isLong ? [longCycles + 1, bench.count] : [0, 2 * bench.count];
  }
  return { ops: bench.count, setup, run, teardown: (cycle) => cycle.teardown() };
}

async function caseOf(bench: Benchmark, noHook: Code): Promise<WrappedCase> {
  const { fn, setup, teardown, defer } = bench;
  if (setup !== noHook || teardown !== noHook) return caseOfCycles(bench);
  const work = typeof fn === 'string' ? cycleMaker(bench)().fn : fn;
  return { run: defer ? () => whenResolved(work, bench) : work.bind(bench), source: work };
}

/** Ends a benchmark with made-up figures, so that the file goes on to its next. */
function pretend(bench: Benchmark): void {
  Object.assign(bench, { hz: 1, cycles: 1 });
  Object.assign(bench.stats, { mean: 1, sample: [1, 1, 1, 1, 1] });
  Object.assign(bench.times, { cycle: 1, elapsed: 1, period: 1 });
  bench.emit('cycle');
  bench.running = false;
  bench.emit('complete');
}

export function adoptBenchmarkJs(exported: unknown, collector: Collector): void {
  const { prototype, Suite, Event } = exported as {
    prototype: Benchmark;
    Suite: { prototype: Suite };
    Event: (type: string) => { cancelled: boolean };
  };
  const [noHook, runSuite] = [prototype.setup, Suite.prototype.run];
  const suites = new WeakMap<Benchmark, Suite>();
  Suite.prototype.run = function (...args) {
    for (const bench of Array.from(this)) suites.set(bench, this);
    return runSuite.apply(this, args);
  };
  prototype.run = function (options) {
    this.running = false;
    this.reset();
    Object.assign(this, { running: true, count: 1 });
    const start = Event('start');
    collector.isInHooks = true;
    this.emit(start);
    collector.isInHooks = false;
    if (start.cancelled) return this;
    const name = typeof this.name === 'string' ? this.name : '';
    const suite = suites.get(this);
    let hasLeft = false;
    // A listener may set something up when one benchmark starts, and replace it when another does.
    const restart = (bench: Benchmark): Promise<WrappedCase> => {
      hasLeft = true;
      bench.count = 1;
      bench.emit(Event('start'));
      return caseOf(bench, noHook);
    };
    const tasks = [
      {
        name,
        group: suite ? collector.groupOf(suite, suite.name) : [],
        open: () => (hasLeft ? restart(this) : caseOf(this, noHook)),
        others: () =>
          Array.from(suite ?? []).flatMap((bench) =>
            bench === this ? [] : [{ open: () => restart(bench) }],
          ),
      },
    ];
    if ((options?.async ?? this.async) || this.defer) {
      if (!collector.take(tasks)) setImmediate(pretend, this);
    } else {
      collector.takeNow(tasks);
      pretend(this);
    }
    return this;
  };
}
