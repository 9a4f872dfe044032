// Stands in for tinybench 2 to 6. Vitest's benchmarks are tinybench's too.
import type { Case } from '../../define.js';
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

const statistics = {
  ...Object.fromEntries(
    'aad critical df mad max mean min moe p50 p75 p99 p995 p999 rme sd sem variance'
      .split(' ')
      .map((key) => [key, 1]),
  ),
  samples: [1],
  samplesCount: 1,
};

/** Has the keys of every version, for files that print their results. */
export const madeUpResult = {
  ...statistics,
  state: 'completed',
  hz: 1,
  period: 1,
  totalTime: 1,
  latency: statistics,
  throughput: statistics,
};

function refuseOwnTiming(result: unknown): void {
  if (typeof result === 'object' && result !== null && 'overriddenDuration' in result)
    refusal('it reports its own time (overriddenDuration), which we cannot check');
}

export async function openTinybenchTask(
  task: { name: string; fn: Hook; options: TaskOptions },
  { setup, teardown, concurrency }: BenchOptions,
): Promise<Case> {
  if (concurrency === 'task')
    refusal("its calls run concurrently (concurrency: 'task'), and ours run one at a time");
  const { beforeAll, beforeEach, afterEach, afterAll } = task.options;
  const { fn } = task;
  let isFirstCall = true;
  await setup?.(task, 'run');
  await beforeAll?.call(task, 'run');
  return {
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

class StandInTask extends EventTarget {
  result: typeof madeUpResult | undefined = undefined;
  readonly runs = 1;

  constructor(
    readonly name: string,
    readonly fn: Hook,
    readonly options: TaskOptions,
    readonly run: () => Promise<unknown>,
  ) {
    super();
  }
}

export function tinybench(collector: Collector): object {
  let unnamed = 0;

  class Bench extends EventTarget {
    tasks: StandInTask[] = [];
    readonly runtime = 'node';
    readonly runtimeVersion = process.version;
    private group: string[] | undefined;

    constructor(readonly opts: BenchOptions = {}) {
      super();
      // As properties too, since files set them afterwards.
      const { name, setup, teardown, concurrency } = opts;
      Object.assign(this, { name, setup, teardown, concurrency });
    }

    get results(): unknown[] {
      return this.tasks.map(({ result }) => result);
    }

    add(name: unknown, fn: Hook, options: TaskOptions = {}): this {
      const task: StandInTask = new StandInTask(
        String(name),
        fn,
        options,
        async () => (await this.run([task]))[0],
      );
      this.tasks.push(task);
      return this;
    }

    remove(name: string): this {
      this.tasks = this.tasks.filter((task) => task.name !== name);
      return this;
    }

    getTask(name: string): StandInTask | undefined {
      return this.tasks.find((task) => task.name === name);
    }

    async run(chosen?: unknown): Promise<StandInTask[]> {
      const tasks = Array.isArray(chosen) ? (chosen as StandInTask[]) : this.tasks;
      await collector.takeLater(this.unseen(tasks));
      return this.pretend(tasks);
    }

    runSync(): StandInTask[] {
      collector.takeNow(this.unseen(this.tasks));
      return this.pretend(this.tasks);
    }

    table(convert = ({ name }: StandInTask): unknown => ({ 'Task name': name })): unknown[] {
      return this.tasks.map((task) => convert(task));
    }

    todo = (): this => this;
    reset = (): void => undefined;
    warmup = (): Promise<void> => Promise.resolve();

    /** A second run of a task is no new task. */
    private unseen(tasks: readonly StandInTask[]): Task[] {
      const { name } = this.opts;
      const group = (this.group ??= name === undefined ? (++unnamed > 1 ? [String(unnamed)] : []) : [name]);
      return tasks
        .filter(({ result }) => result === undefined)
        .map((task) => ({
          name: task.name,
          group,
          open: () => openTinybenchTask(task, this as BenchOptions),
        }));
    }

    private pretend(tasks: StandInTask[]): StandInTask[] {
      for (const task of tasks) task.result = madeUpResult;
      // A file may go on to its next benchmarks from here. Its other listeners only print.
      this.dispatchEvent(Object.assign(new Event('complete'), { task: tasks.at(-1) }));
      return tasks;
    }
  }

  const now = (): number => performance.now();
  return {
    Bench,
    now,
    hrtimeNow: now,
    nToMs: (ns: number) => ns / 1e6,
    mToNs: (ms: number) => ms * 1e6,
    formatNumber: String,
  };
}
