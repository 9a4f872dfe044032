/** What a series gets for one size. The same seed gives the same inputs to every series and process. */
export interface Inputs {
  readonly size: number;
  readonly seed: number;
  /** `size` distinct, uniform int32 values. */
  readonly ints: number[];
  /** The corpus's first `size` words, repeats included. Reading this fails if it has fewer. */
  readonly words: string[];
  /** The corpus's first distinct words: as many as `needs.distinctWords` asks for. */
  readonly distinctWords: string[];
  /** What `--order` asked for. */
  readonly order?: Order;
  /** Permutations of the indexes below `size`. See `ordersOf`. */
  readonly orders?: readonly Int32Array[];
}

export type Order = 'random' | 'repeat';

/**
 * Gives the order in which one call of `run` should take its keys, as indexes. A processor learns the branches of
 * a short sequence that repeats, so each call gets another order, unless `--order repeat` asks for the plain one.
 */
export function ordersOf(inputs: Inputs): () => Int32Array {
  const orders = inputs.orders ?? [Int32Array.from({ length: inputs.size }, (_, index) => index)];
  let turn = -1;
  return () => orders[(turn = turn + 1 === orders.length ? 0 : turn + 1)]!;
}

/** Computed from the work's result. The same on every call, and in every series of a test. */
export type Checksum = number | string | bigint | boolean;

/** Each function may return a promise, which is awaited. Only `run` is timed, its waiting included. */
export interface Case<State = unknown> {
  /** The operations in one `run`, by which its time is divided. Default: 1. */
  ops?: number;
  /** Makes a fresh state for each call of a `run` that uses its input up. */
  setup?(): State | Promise<State>;
  /** What it returns is kept alive, and may be a checksum. */
  run(state: State): unknown;
  /** Follows each call of `run`. */
  teardown?(state: State): unknown;
  /** Runs once, when the case has been measured. */
  close?(): unknown;
}

/** A case that is synchronous, and returns a checksum. */
export interface TimedCase<State = unknown> extends Case<State> {
  setup?(): State;
  run(state: State): Checksum;
}

export interface MemoryCase<Built = unknown> {
  /** What the bytes are divided by. Default: 1. */
  ops?: number;
  /** Makes the thing to weigh. What existed before the call, such as the keys, is not counted. */
  build(): Built;
  checksum?(built: Built): Checksum;
}

/** A case of a test with `longest: true`. Each function may return a promise, which is awaited. */
export interface StepCase<State = unknown> extends Omit<Case<State>, 'run' | 'ops'> {
  /** Called `size` times on each state, and timed call by call. */
  step(state: State, index: number): unknown;
  /** Follows the last step. */
  checksum?(state: State): Checksum;
}

/** Prepares one size, untimed. */
export type Series = (inputs: Inputs) => TimedCase | MemoryCase | StepCase;

/** A function from the inputs to a case, which may be async; a function that is itself the timed work; or a case. */
export type SeriesDefinition = ((inputs: Inputs) => unknown) | Case | MemoryCase | StepCase;

/** How a cost grows with the size n: as 1, log n, n, n log n or n². */
export type GrowthBound = 'constant' | 'logarithmic' | 'linear' | 'linearithmic' | 'quadratic';

export interface SeriesInfo {
  /** What the name stands for. */
  description?: string | undefined;
  /** The expression that makes the container. */
  code?: string | undefined;
  /** Picks the colour and the marker. Default: the first that is free. */
  style?: number | undefined;
}

/** Spells series beyond those that a test lists, for `--series` and `explain`. */
export interface Legend {
  /** Every name that the test can measure; globs range over these. */
  names(): string[];
  /** Undefined if the name is not in the grammar. Throws the reason if it is, but cannot be measured. */
  resolve(name: string): (SeriesInfo & { series: Series }) | undefined;
}

export interface Chart {
  /** A name ending in .png. */
  file: string;
  title?: string | undefined;
  series: string[];
  /** Other names by which series are known, shown in the legend. */
  documentedAs?: Record<string, string> | undefined;
}

export interface Benchmark<Definition = Series> {
  /** Names the results file. The id of a built-in test adds `series` to that test. */
  id: string;
  title?: string;
  description?: string;
  /** 'ns', the default, times each case's `run`; 'bytes' weighs what its `build` returns. */
  unit?: 'ns' | 'bytes';
  /** What one op is, for axis labels: 'find'. */
  per?: string;
  /** Without them, each series is measured once and drawn as a bar. A built-in test keeps its own. */
  sizes?: number[];
  series: Record<string, Definition>;
  /**
   * Whether a number, string, bigint or boolean from `run` must be the same in every call, process and series.
   * Default: true in a test with sizes.
   */
  checksums?: boolean;
  /** What ratios refer to, drawn dashed. Default: the first series. */
  baseline?: string | string[];
  /** Default: one chart of all series, named after the id. */
  charts?: Chart[];
  /** Lets a corpus that is too short be refused before anything is measured. */
  needs?: { words?: boolean; distinctWords?: number };
  /** One `run` is a single operation, divided by `ops` only for scale, so a tiny time is not suspect. */
  scaled?: boolean;
  /**
   * Every call of `run` does the same work, with no cache to sweep or table to grow now and then. The sizes then
   * share one window, which makes a test of many sizes much quicker, and share the collector's pauses by their garbage.
   */
  stateless?: boolean;
  /**
   * Each sample is the first call in a fresh process, with no warm-up and the engine's ordinary flags: an import, a
   * first parse, a program's start.
   */
  cold?: boolean;
  /** The figure is the longest single step, and for async work the longest time for which it held the event loop. */
  longest?: boolean;
  /** The most that one call of `run` may grow with the size. `run` and `gate` fail a series that is shown to be worse. */
  growth?: GrowthBound;
  /** A tiny size that is run only to warm up, where set-up is so costly that `run` would stay unoptimised. */
  warmUpSize?: number;
  seriesInfo?: Record<string, SeriesInfo>;
  legend?: Legend;
}

/** Adds types, and nothing else: a plain object works as well. */
export function defineBenchmark(benchmark: Benchmark): Benchmark;
export function defineBenchmark(benchmark: Benchmark<SeriesDefinition>): Benchmark<SeriesDefinition>;
export function defineBenchmark<Definition>(benchmark: Benchmark<Definition>): Benchmark<Definition> {
  return benchmark;
}
