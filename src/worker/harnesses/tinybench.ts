// Takes over from tinybench 2 to 6 just before a task's first timed call. Until then the real one runs, with its
// hooks and listeners, on tasks that do nothing and are called twice.
import type { WrappedCase } from '../open-case.js';
import { isThenable } from '../case-checks.js';
import { refusal, type Collector, type Task } from './collector.js';

type Hook = (this: unknown, ...args: unknown[]) => unknown;

export type TaskOptions = Partial<Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', Hook>>;

export interface BenchOptions {
  name?: string;
  setup?: Hook;
  teardown?: Hook;
  concurrency?: 'task' | 'bench' | null;
}

/** Versions 3 and 4 keep the options in `opts`. */
interface Bench extends BenchOptions {
  opts?: BenchOptions;
  add: (this: Bench, name: unknown, fn: Hook, options?: TaskOptions) => unknown;
  getTask(name: unknown): object;
  tasks: object[];
}

interface TaskState {
  bench: Bench;
  /** The tinybench method that is about to call the task. It is cleared once that has been recorded. */
  run?: string | undefined;
  open(): Promise<WrappedCase>;
}

const fewCalls = { time: 0, iterations: 2, warmupTime: 0, warmupIterations: 1 };

function refuseOwnTiming(result: unknown): void {
  if (typeof result === 'object' && result !== null && 'overriddenDuration' in result)
    refusal('it reports its own time (overriddenDuration), which we cannot check');
}

/** A task whose `setup` and `beforeAll` have run. `task` is what its functions get as `this`. */
export function caseOfTask(
  task: object,
  fn: Hook,
  options: TaskOptions,
  { teardown, concurrency }: BenchOptions,
): WrappedCase {
  if (concurrency === 'task')
    refusal("its calls run concurrently (concurrency: 'task'), and ours run one at a time");
  const { beforeEach, afterEach, afterAll } = options;
  let isFirstCall = true;
  return {
    source: fn,
    run() {
      const result = fn.call(task);
      if (isFirstCall) {
        isFirstCall = false;
        if (isThenable(result)) return Promise.resolve(result).then(refuseOwnTiming);
        refuseOwnTiming(result);
      }
      return result;
    },
    ...(beforeEach && { setup: () => beforeEach.call(task, 'run') }),
    ...((beforeEach ?? afterEach) && { teardown: () => afterEach?.call(task, 'run') }),
    async close() {
      await afterAll?.call(task, 'run');
      await teardown?.(task, 'run');
    },
  };
}

export function adoptTinybench(exported: unknown, collector: Collector): void {
  const { Bench, Task: RealTask } = exported as {
    Bench: { prototype: Bench };
    Task: { prototype: Partial<Record<string, Hook>> };
  };
  const states = new WeakMap<object, TaskState>();
  /** The task whose one-off set-up hooks tinybench has run, and whose teardown hooks have not yet run. */
  let entered: TaskState | undefined;
  const { add } = Bench.prototype;
  Bench.prototype.add = function (name, fn, options = {}) {
    const open = async (): Promise<WrappedCase> => {
      const [setup, teardown] = [this.setup ?? this.opts?.setup, this.teardown ?? this.opts?.teardown];
      if (entered !== state) {
        await (await entered?.open())?.close?.();
        await setup?.(task, 'run');
        await options.beforeAll?.call(task, 'run');
      }
      entered = undefined;
      return caseOfTask(task, fn, options, { teardown, concurrency: this.concurrency });
    };
    const beforeEach = (): unknown => {
      const { run } = state;
      state.run = undefined;
      if (run === undefined) return undefined;
      const others = (): Pick<Task, 'open'>[] =>
        this.tasks.flatMap((other) => (other === task ? [] : [states.get(other)!]));
      entered = state;
      const tasks = [{ name: String(name), group: collector.groupOf(this, this.name), open, others }];
      if (run === 'run') return collector.takeLater(tasks);
      collector.takeNow(tasks);
      return undefined;
    };
    const result = add.call(this, name, () => undefined, { ...options, beforeEach, afterEach: undefined });
    const task = this.getTask(name);
    const state: TaskState = { bench: this, open };
    states.set(task, state);
    return result;
  };
  RealTask.prototype.dispatchEvent = function (event) {
    collector.isInHooks &&= (event as Event).type === 'start' || (event as Event).type === 'warmup';
    return EventTarget.prototype.dispatchEvent.call(this, event as Event);
  };
  for (const method of ['run', 'runSync', 'warmup', 'warmupSync']) {
    const real = RealTask.prototype[method];
    if (real === undefined) continue;
    RealTask.prototype[method] = function (...args) {
      const state =
        states.get(this as object) ?? refusal('it makes a tinybench Task by itself. Use Bench.add');
      for (const holder of [state.bench, state.bench.opts ?? {}])
        for (const [key, count] of Object.entries(fewCalls)) Reflect.set(holder, key, count);
      state.run = method.startsWith('run') ? method : undefined;
      const leaveHooks = (): void => void (collector.isInHooks = false);
      collector.isInHooks = true;
      const result = real.apply(this, args);
      if (isThenable(result)) result.then(leaveHooks, leaveHooks);
      else leaveHooks();
      return result;
    };
  }
}
