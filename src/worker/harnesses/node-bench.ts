// Stands in for node:bench, on any version of Node. A task times a stretch of itself, from `start()` to `end()`.
import { Readable } from 'node:stream';
import { isThenable } from '../case-checks.js';
import type { WrappedCase } from '../open-case.js';
import { refusal, refusingOthers, type Collector, type Task } from './collector.js';

type Body = (context: object) => unknown;

interface Entry {
  name: string;
  body: Body;
  options: { only?: boolean; skip?: boolean | string; params?: Record<string, unknown> };
  /** Undefined for a benchmark. */
  children: Entry[] | undefined;
  hooks: Record<'before' | 'beforeEach' | 'afterEach' | 'after', Body[]>;
}

function entryOf(isSuite: boolean, args: unknown[], more: Entry['options'] = {}): Entry {
  const body = args.find((arg) => typeof arg === 'function') as Body;
  return {
    name: typeof args[0] === 'string' ? args[0] : body.name || '<anonymous>',
    body,
    options: { ...args.find((arg) => typeof arg === 'object'), ...more },
    children: isSuite ? [] : undefined,
    hooks: { before: [], beforeEach: [], afterEach: [], after: [] },
  };
}

function contextOf({ name, options }: Entry): object {
  return { name, params: options.params ?? {}, signal: new AbortController().signal };
}

/** Runs one kind of hook of each of `suites`, which get the context of `entry`, or else their own. */
async function runHooks(suites: readonly Entry[], kind: keyof Entry['hooks'], entry?: Entry): Promise<void> {
  for (const suite of suites) for (const hook of suite.hooks[kind]) await hook(contextOf(entry ?? suite));
}

async function openBenchmark(entry: Entry, suites: readonly Entry[]): Promise<WrappedCase> {
  await runHooks(suites, 'beforeEach', entry);
  let ops: number | undefined;
  let [startMs, timedMs, ends] = [NaN, 0, 0];
  const context = {
    ...contextOf(entry),
    phase: 'measurement',
    index: -1,
    start: () => void (startMs = performance.now()),
    end(operations = 1) {
      const ms = performance.now() - startMs;
      if ((ops ??= operations) !== operations)
        refusal('its samples differ in their number of operations. Give end() the same each time');
      timedMs += ms;
      startMs = NaN;
      ends++;
      return { operations, duration_ns: BigInt(Math.round(1e6 * ms) || 0), rate: (1000 * operations) / ms };
    },
    record: () => refusal('it reports its own time (record), which we cannot check'),
    done: () => undefined,
    diagnostic: () => undefined,
  };
  const check = (): void => {
    if (ends !== context.index + 1 || Number.isNaN(timedMs))
      refusal('it must call start() and then end(), once in each sample');
  };
  const run = (): unknown => {
    context.index++;
    const result = entry.body(context);
    if (isThenable(result)) return Promise.resolve(result).then(check);
    check();
    return result;
  };
  // Only a sample tells how many operations it has.
  await run();
  return {
    source: entry.body,
    run,
    ops: ops!,
    timedMs: () => timedMs,
    close: () => runHooks(suites.toReversed(), 'afterEach', entry),
  };
}

export function nodeBench(collector: Collector): object {
  const file = entryOf(true, [() => undefined]);
  let current = file;
  let running: Promise<void> | undefined;
  const hasOnly = ({ options, children = [] }: Entry): boolean =>
    options.only === true || children.some(hasOnly);

  async function declare(suite: Entry): Promise<void> {
    await (current = suite).body(contextOf(suite));
    for (const child of suite.children!) if (child.children && !child.options.skip) await declare(child);
  }

  async function runSuite(suites: Entry[]): Promise<void> {
    const suite = suites.at(-1)!;
    const isChosen = (entry: Entry): boolean =>
      !hasOnly(file) || hasOnly(entry) || suites.some(({ options }) => options.only);
    const chosen = suite.children!.filter((entry) => !entry.options.skip && isChosen(entry));
    const taskOf = (entry: Entry): Task => ({
      name: [entry.name, ...Object.entries(entry.options.params ?? {}).map((pair) => pair.join('='))].join(
        ' ',
      ),
      group: suites.slice(1).map(({ name }) => name),
      open: () => openBenchmark(entry, suites),
      finish: () => runHooks(suites.toReversed(), 'after'),
      others: () => chosen.filter((other) => other !== entry && !other.children).map(taskOf),
    });
    await runHooks([suite], 'before');
    for (const entry of chosen)
      await (entry.children ? runSuite([...suites, entry]) : collector.takeLater([taskOf(entry)]));
    await runHooks([suite], 'after');
  }

  const runFile = (): Promise<void> => (running ??= declare(file).then(() => runSuite([file])));
  const declarer = (isSuite: boolean): object => {
    const withOptions =
      (more: Entry['options']) =>
      (...args: unknown[]): Promise<object> => {
        current.children!.push(entryOf(isSuite, args, more));
        collector.afterLoad = runFile;
        return Promise.resolve(refusingOthers("node:bench's result.", {}));
      };
    return Object.assign(withOptions({}), {
      skip: withOptions({ skip: true }),
      only: withOptions({ only: true }),
    });
  };
  const hookAdders = (Object.keys(file.hooks) as (keyof Entry['hooks'])[]).map((kind): [string, unknown] => [
    kind,
    (hook: Body) => void current.hooks[kind].push(hook),
  ]);
  const [bench, suite] = [declarer(false), declarer(true)];
  // A stream of no records, which ends when the benchmarks have.
  const run = (): Readable => {
    const records = new Readable({ objectMode: true, read: () => undefined });
    runFile().then(
      () => records.push(null),
      (error: unknown) => records.destroy(error as Error),
    );
    return records;
  };
  return Object.assign(bench, Object.fromEntries(hookAdders), { bench, suite, describe: suite, run });
}
