// Stands in for vitest: `bench` as an import (up to 4), and as a test's fixture (from 5).
import { format } from 'node:util';
import { refusal, type Collector, type Task } from './collector.js';
import { madeUpResult, openTinybenchTask, type BenchOptions, type TaskOptions } from './tinybench.js';

type Body = (...args: unknown[]) => unknown;
type Mode = 'run' | 'skip' | 'only';

interface Entry {
  kind: 'describe' | 'bench' | 'test';
  name: string;
  mode: Mode;
  body: Body;
  options: BenchOptions;
  children: Entry[];
  hooks: Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', Body[]>;
}

function nameOf(name: unknown): string {
  return typeof name === 'function' ? name.name || '<anonymous>' : String(name);
}

function entryOf(kind: Entry['kind'], mode: Mode, name: unknown, rest: unknown[]): Entry {
  const body = rest.find((arg) => typeof arg === 'function') as Body | undefined;
  const options = (rest.find((arg) => typeof arg === 'object') ?? {}) as BenchOptions & {
    skip?: boolean;
    only?: boolean;
  };
  return {
    ...{ kind, name: nameOf(name), options, body: body ?? (() => undefined), children: [] },
    mode: body === undefined || options.skip ? 'skip' : options.only ? 'only' : mode,
    hooks: { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] },
  };
}

/** The title of one row of `each` or `for`. */
function titleOf(template: unknown, row: unknown, index: number): string {
  const values = [row].flat();
  const numbered = nameOf(template)
    .replaceAll('%#', String(index))
    .replaceAll('%$', String(index + 1));
  const filled = format(numbered, ...values.slice(0, numbered.match(/%[sdifjoO]/g)?.length ?? 0));
  return filled.replace(/\$([\w.]+)/g, (whole, path: string) => {
    const value = path
      .split('.')
      .reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], row);
    return value === undefined ? whole : format('%s', value);
  });
}

/** A function with vitest's modifiers: skip, only, each and the rest, in any order. */
function chainable(add: (mode: Mode, name: unknown, rest: unknown[]) => void, mode: Mode = 'run'): Body {
  const inMode = (next: Mode): Body => chainable(add, mode === 'skip' ? mode : next);
  const table =
    (spreads: boolean) =>
    (rows: unknown[]) =>
    (name: unknown, ...rest: unknown[]) =>
      rows.forEach((row, index) => {
        const bind =
          (body: Body): Body =>
          (context) =>
            spreads ? body(...[row].flat()) : body(row, context);
        add(
          mode,
          titleOf(name, row, index),
          rest.map((arg) => (typeof arg === 'function' ? bind(arg as Body) : arg)),
        );
      });
  const declare = Object.assign((name: unknown, ...rest: unknown[]) => add(mode, name, rest), {
    skipIf: (condition: unknown) => inMode(condition ? 'skip' : mode),
    runIf: (condition: unknown) => inMode(condition ? mode : 'skip'),
    each: table(true),
    for: table(false),
  });
  const modes = {
    skip: 'skip',
    todo: 'skip',
    only: 'only',
    concurrent: mode,
    sequential: mode,
    shuffle: mode,
  } as const;
  for (const [key, next] of Object.entries(modes))
    Object.defineProperty(declare, key, { get: () => inMode(next) });
  return declare;
}

function hasOnly({ mode, children }: Entry): boolean {
  return mode === 'only' || children.some(hasOnly);
}

async function runAll(hooks: readonly Body[]): Promise<void> {
  for (const hook of hooks) await hook();
}

export function vitest(collector: Collector): object {
  const file = entryOf('describe', 'run', '', [() => undefined]);
  let current = file;

  /** Takes any chain of calls, and checks nothing. In timed work, that would leave out a real cost. */
  const expect: Body = new Proxy(() => undefined, {
    get: (_, key) => (key === 'then' ? undefined : expect),
    apply() {
      if (collector.found)
        refusal("it calls vitest's expect, which is not available here. Move the check out of the benchmark");
      collector.notes.add('its expect() calls are not checked');
      return expect;
    },
  });

  /** Vitest runs a group's body only after that of the group around it. */
  async function declare(group: Entry): Promise<void> {
    await (current = group).body();
    for (const child of group.children)
      if (child.kind === 'describe' && child.mode !== 'skip') await declare(child);
  }

  /** `close` ends the hooks of the groups around a task. */
  function taskOf(
    name: string,
    fn: Body,
    options: TaskOptions,
    benchOptions: BenchOptions,
    path: Entry[],
    after: Body[],
  ): Task {
    return {
      name,
      group: path.slice(1).map((entry) => entry.name),
      async open() {
        const timed = await openTinybenchTask({ name, fn, options }, benchOptions);
        return { ...timed, close: () => runAll([() => timed.close?.(), ...after]) };
      },
    };
  }

  async function runTest(path: Entry[]): Promise<void> {
    const hooks = (kind: keyof Entry['hooks']): Body[] => path.flatMap((entry) => entry.hooks[kind]);
    const after = [...hooks('afterAll'), ...hooks('afterEach')].reverse();
    type Registration = { task?: (options: BenchOptions) => Task };
    const run = (registrations: Registration[], options: BenchOptions = {}): Promise<void> =>
      collector.takeLater(registrations.flatMap(({ task }) => task?.(options) ?? []));
    const register = (registration: Registration): object => ({
      ...registration,
      run: (options?: BenchOptions) => run([registration], options).then(() => madeUpResult),
    });
    const bench = Object.assign(
      (name: unknown, ...rest: unknown[]) => {
        const { body, options } = entryOf('bench', 'run', name, rest);
        return register({
          task: (benchOptions) =>
            taskOf(nameOf(name), body, options as TaskOptions, benchOptions, path, after),
        });
      },
      {
        from: () => register({}),
        async compare(...args: object[]) {
          await run(
            args.filter((arg) => 'run' in arg) as Registration[],
            args.find((arg) => !('run' in arg)),
          );
          return { get: () => madeUpResult };
        },
      },
    );
    await runAll(hooks('beforeEach'));
    const skipped = new Error('skipped');
    const skip = (condition: unknown = true): void => {
      if (condition) throw skipped;
    };
    try {
      await path.at(-1)!.body({ bench, expect, skip, task: { name: path.at(-1)!.name } });
    } catch (error) {
      if (error !== skipped)
        collector.notes.add(`its test '${path.at(-1)!.name}' stopped with '${String(error)}'`);
    }
    await runAll(hooks('afterEach').reverse());
  }

  async function runGroup(path: Entry[]): Promise<void> {
    const { children, hooks } = path.at(-1)!;
    const chosen = (children.some(hasOnly) ? children.filter(hasOnly) : children).filter(
      ({ mode }) => mode !== 'skip',
    );
    // Around an imported `bench`, vitest runs no hooks but the file's own beforeAll and afterAll.
    const hasTests = ({ kind, children: inner }: Entry): boolean => kind === 'test' || inner.some(hasTests);
    const runsHooks = path.length === 1 || children.some(hasTests);
    const ignored = [
      ...(runsHooks ? [] : hooks.beforeAll),
      ...(children.some(hasTests) ? [] : hooks.beforeEach),
    ];
    if (ignored.length > 0)
      collector.notes.add(
        "as in vitest, beforeEach and a group's beforeAll do not run for bench(). Use its setup option",
      );
    if (runsHooks) await runAll(hooks.beforeAll);
    for (const child of chosen) {
      if (child.kind === 'bench')
        await collector.takeLater([
          taskOf(child.name, child.body, {}, child.options, path, file.hooks.afterAll),
        ]);
      else await (child.kind === 'test' ? runTest : runGroup)([...path, child]);
    }
    if (runsHooks) await runAll(hooks.afterAll);
  }

  const declarer = (kind: Entry['kind']): Body =>
    chainable((mode, name, rest) => {
      current.children.push(entryOf(kind, mode, name, rest));
      collector.afterLoad = () => declare(file).then(() => runGroup([file]));
    });
  const [describe, test] = [declarer('describe'), declarer('test')];
  const hookAdders = (Object.keys(file.hooks) as (keyof Entry['hooks'])[]).map((kind): [string, unknown] => [
    kind,
    (hook: Body) => current.hooks[kind].push(hook),
  ]);
  const vi = new Proxy(
    {},
    { get: (_, key) => () => refusal(`it calls vitest's vi.${String(key)}, which is not available here`) },
  );
  return {
    ...Object.fromEntries(hookAdders),
    describe,
    suite: describe,
    test,
    it: test,
    bench: declarer('bench'),
    expect,
    assert: expect,
    vi,
  };
}
