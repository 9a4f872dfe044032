// Stands in for benchmark.js 1 and 2.
import { compileFunction } from 'node:vm';
import type { Case } from '../../define.js';
import { refusal, type Collector, type Task } from './collector.js';

type Code = string | ((this: unknown, deferred?: unknown) => unknown);
type Options = Record<string, unknown>;

/** Both classes take listeners by `on`, and as options such as onComplete. */
class Emitter {
  name: string | undefined;
  private readonly listeners: [string, (event: object) => unknown][] = [];

  on(types: string, listener: (event: object) => unknown): this {
    for (const type of types.split(' ')) this.listeners.push([type, listener]);
    return this;
  }

  emit(type: string, target: unknown): void {
    for (const [heard, listener] of this.listeners)
      if (heard === type) listener.call(this, { type, target, currentTarget: this });
  }

  configure(options: Options): void {
    for (const [key, value] of Object.entries(options)) {
      if (/^on[A-Z]/.test(key)) this.on(key.slice(2).toLowerCase(), value as () => unknown);
      else if (value != null) Object.assign(this, { [key]: value });
    }
  }
}

function bodyOf(code: Code | undefined): string {
  return typeof code === 'function'
    ? (/^[^{]+\{([^]*)\}\s*$/.exec(String(code))?.[1] ?? `(${String(code)})()`)
    : (code ?? '');
}

class Entry extends Emitter {
  fn: Code | undefined;
  setup: Code | undefined;
  teardown: Code | undefined;
  defer: boolean | undefined;
  // Made up, for files that print their results.
  readonly hz = 1;
  readonly count = 1;
  readonly cycles = 1;
  readonly stats = { mean: 1, moe: 1, rme: 1, sem: 1, deviation: 1, variance: 1, sample: [1] };
  readonly times = { cycle: 1, elapsed: 1, period: 1, timeStamp: 1 };

  /** A name, a function or its source, and options: each may be left out. */
  constructor(args: readonly unknown[], defaults: Options) {
    super();
    const name = typeof args[0] === 'string' ? args[0] : undefined;
    const fn = args.slice(name === undefined ? 0 : 1).find((arg) => typeof arg !== 'object');
    this.configure({
      ...defaults,
      name,
      fn,
      ...(args.find((arg) => typeof arg === 'object') as Options | undefined),
    });
  }

  override toString(): string {
    return `${this.name ?? ''} x 1 ops/sec ±1.00% (1 run sampled)`;
  }

  /**
   * With a set-up, benchmark.js pastes the three bodies into one function, so that they share its variables.
   * Where that fails, because they use the file's, it calls them as they are.
   */
  private compiled(): { fn: Exclude<Code, string>; teardown: () => unknown } {
    const { fn = '', setup, teardown } = this;
    if (setup !== undefined || typeof fn === 'string') {
      const deferred =
        /^[^(]*\(\s*([\w$]+)/.exec(typeof fn === 'string' ? '' : String(fn))?.[1] ?? 'deferred';
      const source = `${bodyOf(setup)}\n;return { fn: (${deferred}) => {${bodyOf(fn)}\n}, teardown: () => {${bodyOf(teardown)}\n} };`;
      try {
        const pasted = compileFunction(source).call(this) as {
          fn: (deferred?: unknown) => unknown;
          teardown: () => unknown;
        };
        pasted.fn({ resolve: () => undefined });
        return pasted;
      } catch (error) {
        if (typeof fn === 'string' || typeof setup === 'string') throw error;
      }
      setup?.call(this);
    }
    return { fn, teardown: () => typeof teardown === 'function' && teardown.call(this) };
  }

  open(): Case {
    this.emit('start', this);
    const { fn, teardown } = this.compiled();
    const close = (): void => {
      teardown();
      this.emit('complete', this);
    };
    if (!this.defer) return { run: fn.bind(this), close };
    return {
      run: () => new Promise((resolve) => fn.call(this, { resolve, benchmark: this, reject: refusal })),
      close,
    };
  }
}

export function benchmarkJs(collector: Collector): object {
  const defaults: Options = {};
  let unnamed = 0;

  /** `done` is the file's own reaction to the results, which may be to start its next suite. */
  function run(
    entries: readonly Entry[],
    group: string[],
    isAsync: boolean,
    start: () => void,
    done: () => void,
  ): void {
    const tasks = entries.map((entry): Task => ({
      name: entry.name ?? 'unnamed',
      group,
      open: () => (start(), entry.open()),
    }));
    if (isAsync || entries.some(({ defer }) => defer)) {
      if (!collector.take(tasks)) setImmediate(done);
    } else {
      collector.takeNow(tasks);
      done();
    }
  }

  class Benchmark extends Entry {
    run({ async }: Options = {}): this {
      run(
        [this],
        [],
        Boolean(async ?? (this as Options).async),
        () => undefined,
        () => this.emit('complete', this),
      );
      return this;
    }
  }

  /** Like an array of its entries. */
  class Suite extends Emitter {
    [index: number]: Entry;
    length = 0;

    constructor(name?: unknown, options?: Options) {
      super();
      this.configure(typeof name === 'object' ? (name as Options) : { name, ...options });
    }

    add(...args: unknown[]): this {
      return this.push(new Benchmark(args, defaults));
    }

    push(entry: Entry): this {
      this[this.length++] = entry;
      return this;
    }

    run({ async }: Options = {}): this {
      const group = this.name === undefined ? (++unnamed > 1 ? [String(unnamed)] : []) : [this.name];
      const done = (): void => {
        for (const entry of Array.from(this)) this.emit('cycle', entry);
        this.emit('complete', this[this.length - 1]);
      };
      run(Array.from(this), group, Boolean(async), () => this.emit('start', this[0]), done);
      return this;
    }

    /** A word such as 'fastest' keeps them all. */
    filter(test: string | ((entry: Entry) => unknown)): Suite {
      const kept = Array.from(this).filter(typeof test === 'function' ? test : Boolean);
      return kept.reduce((suite, entry) => suite.push(entry), new Suite(this.name));
    }

    map(pick: keyof Entry | ((entry: Entry) => unknown)): unknown[] {
      return Array.from(
        this,
        typeof pick === 'function' ? pick : (entry) => Reflect.get(entry, pick) as unknown,
      );
    }

    pluck(key: keyof Entry): unknown[] {
      return this.map(key);
    }
  }
  for (const name of ['forEach', 'reduce', 'slice', 'sort', 'join', 'indexOf', Symbol.iterator] as const)
    Object.assign(Suite.prototype, { [name]: Reflect.get(Array.prototype, name) as unknown });

  // Both may be called without `new`.
  const makeSuite = Object.assign(
    function (name?: unknown, options?: Options) {
      return new Suite(name, options);
    },
    { options: {}, prototype: Suite.prototype },
  );
  const make = function (...args: unknown[]): Benchmark {
    return new Benchmark(args, defaults);
  };
  const platform = { description: `Node.js ${process.versions.node}`, toString: () => 'Node.js' };
  return Object.assign(make, {
    Benchmark: make,
    Suite: makeSuite,
    options: defaults,
    support: {},
    platform,
    formatNumber: String,
  });
}
