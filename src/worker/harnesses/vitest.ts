// Stands in for vitest: `bench` as an import (up to 4), and as a test's fixture (from 5).
import type { VitestSettings } from '../../protocol.js';
import { bridge, importFile } from '../module-table.js';
import { refusal, refusingOthers, type Collector, type Task } from './collector.js';
import { caseOfTask, type BenchOptions, type TaskOptions } from './tinybench.js';
import { chainable, nameOf, type Body, type Mode } from './vitest-declarers.js';

const statistics = {
  ...Object.fromEntries(
    'aad critical df mad max mean min moe p50 p75 p99 p995 p999 rme sd sem variance'
      .split(' ')
      .map((key) => [key, 1]),
  ),
  samplesCount: 1,
};
const madeUpResult = {
  state: 'completed',
  period: 1,
  totalTime: 1,
  latency: statistics,
  throughput: statistics,
};

interface Entry {
  kind: 'describe' | 'bench' | 'test';
  name: string;
  mode: Mode;
  body: Body;
  options: BenchOptions;
  children: Entry[];
  hooks: Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', Body[]>;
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

function hasOnly({ mode, children }: Entry): boolean {
  return mode === 'only' || children.some(hasOnly);
}

/** Returns the clean-ups that the hooks returned, last first. */
async function runAll(hooks: readonly Body[], context?: object): Promise<Body[]> {
  const cleanUps: Body[] = [];
  for (const hook of hooks) {
    const result = await hook(context);
    if (typeof result === 'function') cleanUps.unshift(result as Body);
  }
  return cleanUps;
}

/** What `globalSetup` left. Each process has its own. */
const [provided, globalTeardowns] = [new Map<string, unknown>(), new Array<Body>()];

/** What vitest does before it imports a file. */
export async function setUpVitest({
  globalSetup,
  setupFiles,
  defines,
  env,
  globals,
}: VitestSettings): Promise<void> {
  Object.assign(process.env, { VITEST: 'true', TEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' }, env);
  const isProduction = process.env.NODE_ENV === 'production';
  bridge.env = {
    MODE: 'benchmark',
    BASE_URL: '/',
    ...process.env,
    DEV: !isProduction,
    PROD: isProduction,
    SSR: true,
  };
  Object.assign(globalThis, defines, globals && bridge.vitest);
  // Vitest's own transform rewrites `import.meta.env` to read this.
  Object.assign(globalThis, {
    __vitest_worker__: { metaEnv: bridge.env },
    __vite_import_meta_env__: bridge.env,
  });
  for (const file of globalSetup) {
    const hooks = (await importFile(file)) as Partial<Record<'default' | 'setup' | 'teardown', Body>>;
    const project = refusingOthers("vitest's project.", {
      provide: (key: string, value: unknown) => provided.set(key, value),
    });
    globalTeardowns.unshift(
      ...(await runAll([hooks.default ?? hooks.setup ?? (() => undefined)], project)),
      ...(hooks.teardown ? [hooks.teardown] : []),
    );
  }
  for (const file of setupFiles) await importFile(file);
}

export function vitest(collector: Collector): object {
  const file = entryOf('describe', 'run', '', [() => undefined]);
  let current = file;
  let onFinished: Body[] = [];
  const onTestFinished = (hook: Body): void => void onFinished.unshift(hook);

  /** This `expect` accepts any chain of calls, and checks nothing. In timed work, that would leave out a real cost. */
  const expect: Body = new Proxy(() => undefined, {
    get: (_, key) => (key === 'then' ? undefined : key === 'extend' ? () => undefined : expect),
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
        const task = { name };
        const start = async (mode: string): Promise<void> => {
          await benchOptions.setup?.(task, mode);
          await options.beforeAll?.call(task, mode);
        };
        await start('warmup');
        await options.afterAll?.call(task, 'warmup');
        await benchOptions.teardown?.(task, 'warmup');
        await start('run');
        return caseOfTask(task, fn, options, benchOptions);
      },
      finish: () => runAll([...after, ...globalTeardowns]),
    };
  }

  async function runTest(path: Entry[]): Promise<void> {
    const hooks = (kind: keyof Entry['hooks']): Body[] => path.flatMap((entry) => entry.hooks[kind]);
    const afterTest = hooks('afterEach').reverse();
    const after = [
      () => runAll(afterTest, context),
      () => runAll(onFinished, context),
      ...hooks('afterAll').reverse(),
    ];
    onFinished = [];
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
    const skipped = new Error('skipped');
    const skip = (condition: unknown = true): void => {
      if (condition) throw skipped;
    };
    const { name, body } = path.at(-1)!;
    const context = refusingOthers("vitest's context.", {
      bench,
      expect,
      skip,
      onTestFinished,
      task: { name },
    });
    try {
      afterTest.push(...(await runAll(hooks('beforeEach'), context)));
      await body(context);
    } catch (error) {
      if (error !== skipped) collector.failure ??= `its test '${name}' stopped with '${String(error)}'`;
    }
    await runAll([...afterTest, ...onFinished], context);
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
    const cleanUps = runsHooks ? await runAll(hooks.beforeAll) : [];
    const taskFor = ({ name, body, options }: Entry): Task =>
      taskOf(name, body, {}, options, path, file.hooks.afterAll);
    for (const child of chosen) {
      const others = (): Task[] => chosen.filter((one) => one.kind === 'bench' && one !== child).map(taskFor);
      if (child.kind === 'bench') await collector.takeLater([{ ...taskFor(child), others }]);
      else await (child.kind === 'test' ? runTest : runGroup)([...path, child]);
    }
    if (runsHooks) await runAll([...hooks.afterAll.toReversed(), ...cleanUps]);
  }

  const declarer = (kind: Entry['kind']): Body =>
    chainable((mode, name, rest) => {
      current.children.push(entryOf(kind, mode, name, rest));
      collector.afterLoad = async () => {
        await declare(file);
        await runGroup([file]);
        await runAll(globalTeardowns);
      };
    });
  const [describe, test] = [declarer('describe'), declarer('test')];
  const hookAdders = (Object.keys(file.hooks) as (keyof Entry['hooks'])[]).map((kind): [string, unknown] => [
    kind,
    (hook: Body) => current.hooks[kind].push(hook),
  ]);
  const vi = refusingOthers("vitest's vi.", {
    stubGlobal: (name: string, value: unknown) =>
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true }),
    stubEnv: (name: string, value: string) =>
      [process.env, bridge.env].map((env) => Object.assign(env as object, { [name]: value })),
  });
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
    vitest: vi,
    onTestFinished,
    inject: (key: string) => provided.get(key),
  };
}
