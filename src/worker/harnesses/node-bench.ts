// Stands in for node:bench, on any version of Node. A task times a stretch of itself, from `start()` to `end()`.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { isThenable } from '../case-checks.js';
import type { WrappedCase } from '../open-case.js';
import { refusal, refusingOthers, type Collector, type Task } from './collector.js';
import { nextTurn, now } from '../real-time.js';

type Body = (context: object) => unknown;

interface Entry {
  name: string;
  body: Body;
  options: { only?: boolean; skip?: boolean | string; params?: Record<string, unknown> };
  /** This is undefined for a benchmark, and is a list for a suite. */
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

/**
 * Runs one kind of hook of each of `suites`. The hooks get the context of `entry` if that is given, and otherwise their
 * own suite's.
 */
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
    start: () => void (startMs = now()),
    end(operations = 1) {
      const ms = now() - startMs;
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
  /** The suite whose function is running, across its awaits too. */
  const declaring = new AsyncLocalStorage<Entry>();
  const pendingSuites: unknown[] = [];
  let last: Promise<unknown> | undefined;
  const hasOnly = ({ options, children = [] }: Entry): boolean =>
    options.only === true || children.some(hasOnly);

  async function runEntry(entry: Entry, suites: Entry[]): Promise<void> {
    const isChosen = (one: Entry): boolean =>
      !one.options.skip && (!hasOnly(file) || hasOnly(one) || suites.some(({ options }) => options.only));
    const taskOf = (one: Entry): Task => ({
      name: [one.name, ...Object.entries(one.options.params ?? {}).map((pair) => pair.join('='))].join(' '),
      group: suites.slice(1).map(({ name }) => name),
      open: () => openBenchmark(one, suites),
      finish: () => runHooks(suites.toReversed(), 'after'),
      others: () =>
        suites
          .at(-1)!
          .children!.filter((other) => other !== one && !other.children && isChosen(other))
          .map(taskOf),
    });
    if (!isChosen(entry)) return;
    if (entry.children === undefined) return collector.takeLater([taskOf(entry)]);
    await runHooks([entry], 'before');
    for (const child of entry.children) await runEntry(child, [...suites, entry]);
    await runHooks([entry], 'after');
  }

  /** As in Node, a top-level entry runs after the turn that declared it, and its promise waits for that. */
  function schedule(entry: Entry): Promise<unknown> {
    const declared = nextTurn().then(async () => {
      while (pendingSuites.length > 0) await pendingSuites.shift();
      // On Node 20, storage that is enabled slows every promise down.
      declaring.disable();
    });
    const before = last ?? declared.then(() => runHooks([file], 'before'));
    last = Promise.all([before, declared]).then(() => runEntry(entry, [file]));
    return last.then(() => refusingOthers("node:bench's result.", {}));
  }

  let ended: Promise<void> | undefined;
  const endFile = async (): Promise<void> => {
    for (let seen; seen !== last;) await (seen = last);
    await runHooks([file], 'after');
  };
  const runFile = (): Promise<void> => (ended ??= endFile());
  const current = (): Entry => declaring.getStore() ?? file;
  const declarer = (isSuite: boolean): object => {
    const withOptions =
      (more: Entry['options']) =>
      (...args: unknown[]): Promise<unknown> => {
        const entry = entryOf(isSuite, args, more);
        const parent = current();
        parent.children!.push(entry);
        if (isSuite && !entry.options.skip)
          pendingSuites.push(declaring.run(entry, entry.body, contextOf(entry)));
        collector.afterLoad = runFile;
        return parent === file ? schedule(entry) : Promise.resolve();
      };
    return Object.assign(withOptions({}), {
      skip: withOptions({ skip: true }),
      only: withOptions({ only: true }),
    });
  };
  const hookAdders = (Object.keys(file.hooks) as (keyof Entry['hooks'])[]).map((kind): [string, unknown] => [
    kind,
    (hook: Body) => void current().hooks[kind].push(hook),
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
