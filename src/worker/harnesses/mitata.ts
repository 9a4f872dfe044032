// Stands in for mitata 0.1 and 1. It has no hooks or listeners, and the real one would calibrate for seconds in each process.
import type { Case } from '../../define.js';
import { isThenable } from '../case-checks.js';
import { refusal, refusingOthers, type Collector, type Task } from './collector.js';

type Body = (...args: unknown[]) => unknown;
type Arguments = Record<string, unknown>;

/** What a generator may yield in place of a function. The numbered keys make the arguments of each call. */
interface Yielded {
  [index: number]: Body;
  bench?: Body;
  manual?: Body;
  concurrency?: number;
}

const madeUpStats = {
  avg: 1,
  min: 1,
  max: 1,
  p25: 1,
  p50: 1,
  p75: 1,
  p99: 1,
  p999: 1,
  ticks: 1,
  samples: [1],
  kind: 'fn',
};

async function openGenerator(body: Body, args: Arguments): Promise<Case> {
  const steps = body({ get: (name: string) => args[name] }) as AsyncGenerator<Body | Yielded, undefined>;
  const { value = {} } = await steps.next();
  const close = (): unknown => steps.next();
  const {
    bench,
    manual,
    concurrency = args.concurrency ?? 1,
  } = typeof value === 'function' ? ({ bench: value } as Yielded) : value;
  if (manual) refusal('it reports its own time (manual), which we cannot check');
  if (concurrency !== 1) refusal('its calls run concurrently, and ours run one at a time');
  if (bench === undefined) refusal('its generator yields no function');
  if (bench.length === 0) return { run: bench, close };
  const makers = Array.from({ length: bench.length }, (_, index) => (value as Yielded)[index]!);
  const setup = (): unknown => {
    const made = makers.map((make) => make());
    return made.some(isThenable) ? Promise.all(made) : made;
  };
  return { setup, run: (made: unknown[]) => bench(...made), close };
}

function openBody(body: Body, args: Arguments): Case | Promise<Case> {
  if (body.constructor.name.endsWith('GeneratorFunction')) return openGenerator(body, args);
  if (body.length === 0) return { run: body };
  return refusal(
    'it loops over its state, so its set-up cannot be told from its work. Write it as a generator that yields the work',
  );
}

/** What `bench` returns. */
class Trial {
  readonly values: Record<string, unknown[]> = {};
  collectsInside = false;

  constructor(
    public title: string,
    readonly body: Body,
    readonly group: readonly string[],
  ) {}

  args(name: string | unknown[] | Record<string, unknown[]>, values: unknown[] = []): this {
    Object.assign(
      this.values,
      typeof name === 'string' ? { [name]: values } : Array.isArray(name) ? { x: name } : name,
    );
    return this;
  }

  range(name: string, first: number, last: number, factor = 8): this {
    const values = [];
    for (let value = first; value < last; value *= factor) values.push(value);
    return this.args(name, [...values, last]);
  }

  dense_range(name: string, first: number, last: number, step = 1): this {
    const count = Math.ceil((last - first) / step);
    return this.args(name, [...Array.from({ length: count }, (_, index) => first + index * step), last]);
  }

  name(title: string): this {
    this.title = title;
    return this;
  }

  gc(when: unknown): this {
    this.collectsInside = when === 'inner';
    return this;
  }

  baseline = (): this => this;
  compact = (): this => this;
  highlight = (): this => this;

  /** One for each combination of the arguments. */
  tasks(): Task[] {
    const combinations = Object.entries(this.values).reduce<Arguments[]>(
      (earlier, [key, values]) =>
        values.flatMap((value) => earlier.map((args) => ({ ...args, [key]: value }))),
      [{}],
    );
    return combinations.map((args) => ({
      name: Object.entries(args).reduce(
        (name, [key, value]) => name.replaceAll(`$${key}`, () => String(value)),
        this.title,
      ),
      group: this.group,
      open: () => openBody(this.body, args),
    }));
  }
}

export function mitata(collector: Collector): object {
  let trials: Trial[] = [];
  let path: readonly string[] = [];
  const kept = { value: undefined as unknown };

  function bench(name: unknown, body = name): Trial {
    const title = typeof name === 'function' ? name.name || 'anonymous' : String(name);
    return refusingOthers("mitata's .", trials[trials.push(new Trial(title, body as Body, path)) - 1]!);
  }

  function group(name: string | { name?: string } | Body, body = name): unknown {
    const outer = path;
    const title = typeof name === 'string' ? name : typeof name === 'object' ? name.name : undefined;
    if (title !== undefined) path = [...path, title];
    const result = (body as Body)();
    if (isThenable(result)) return result.then(() => void (path = outer));
    path = outer;
    return undefined;
  }

  async function run({ filter = /(?:)/ }: { filter?: RegExp } = {}): Promise<object> {
    const chosen = trials.filter(({ title }) => title.search(filter) >= 0);
    trials = [];
    if (chosen.some(({ collectsInside }) => collectsInside))
      collector.notes.add("gc('inner') is not honoured: the collector's time counts towards each task");
    await collector.takeLater(chosen.flatMap((trial) => trial.tasks()));
    const benchmarks = chosen.map((trial) => ({
      ...{ alias: trial.title, name: trial.title, args: trial.values, stats: madeUpStats },
      runs: trial.tasks().map(({ name }) => ({ name, args: {}, stats: madeUpStats })),
    }));
    return { benchmarks, layout: [], context: { cpu: { name: '', freq: 1 }, runtime: 'node' } };
  }

  const layouts = ['summary', 'barplot', 'boxplot', 'lineplot', 'compact'].map((name): [string, unknown] => [
    name,
    (body: Body) => body(),
  ]);
  return {
    ...Object.fromEntries(layouts),
    ...{ bench, baseline: bench, group, run },
    measure: (body: Body) =>
      collector.takeLater(new Trial(body.name || 'measure', body, path).tasks()).then(() => madeUpStats),
    do_not_optimize: (value: unknown) => void (kept.value = value),
  };
}
