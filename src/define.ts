/** What a series gets for one size. The same seed gives the same inputs to every series and process. */
export interface Inputs {
  readonly size: number;
  readonly seed: number;
  /** An array of `size` distinct int32 values, drawn uniformly. */
  readonly ints: number[];
  /** The corpus's first `size` words, repeats included. Reading this fails if it has fewer. */
  readonly words: string[];
  /** The corpus's first distinct words: as many as `needs.distinctWords` asks for. */
  readonly distinctWords: string[];
  /** The value of `--order`. */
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

/** A value that is computed from the work's result. It must be the same on every call, and in every series of a test. */
export type Checksum = number | string | bigint | boolean;

/** Each function may return a promise, which is awaited. Only `run` is timed, its waiting included. */
export interface Case<State = unknown> {
  /** The number of operations in one call of `run`, by which its time is divided. The default is 1. */
  ops?: number;
  /** Makes a fresh state before each call, for a `run` that consumes or changes its input. It is not timed. */
  setup?(): State | Promise<State>;
  /** The timed work. Its result is kept alive so that the work cannot be optimised away, and may serve as a checksum. */
  run(state: State): unknown;
  /** Is called after each call of `run`, and is not timed. */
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
  /** The number by which the bytes are divided. The default is 1. */
  ops?: number;
  /** Makes the object whose memory is measured. What existed before the call, such as the keys, is not counted. */
  build(): Built;
  checksum?(built: Built): Checksum;
}

/** A case of a test with `longest: true`. Each function may return a promise, which is awaited. */
export interface StepCase<State = unknown> extends Omit<Case<State>, 'run' | 'ops'> {
  /** Is called `size` times on each state. Each call is timed separately. */
  step(state: State, index: number): unknown;
  /** Is called after the last step. */
  checksum?(state: State): Checksum;
}

/** Prepares the case for one size. This is not timed. */
export type Series = (inputs: Inputs) => TimedCase | MemoryCase | StepCase;

/**
 * A series is a function from the inputs to a case (which may be async), a function that is itself the timed work, or a
 * case.
 */
export type SeriesDefinition = ((inputs: Inputs) => unknown) | Case | MemoryCase | StepCase;

/** How a cost grows with the size n: as 1, log n, n, n log n or n². */
export type GrowthBound = 'constant' | 'logarithmic' | 'linear' | 'linearithmic' | 'quadratic';

export interface SeriesInfo {
  /** A description of the series, which explains its name. */
  description?: string | undefined;
  /** The expression that makes the container. */
  code?: string | undefined;
  /** Selects the colour and the marker. The default is the first style that is unused. */
  style?: number | undefined;
}

/** A grammar of series names, by which `--series` and `explain` can use series that a test does not list. */
export interface Legend {
  /** Returns every name that the test can measure. Globs are matched against these. */
  names(): string[];
  /**
   * Returns undefined if the name is not in the grammar. Throws, with the reason, if it is valid but cannot be
   * measured.
   */
  resolve(name: string): (SeriesInfo & { series: Series }) | undefined;
}

export interface Chart {
  /** The chart's file name, which must end in .png. */
  file: string;
  title?: string | undefined;
  series: string[];
  /** Other names by which series are known, shown in the legend. */
  documentedAs?: Record<string, string> | undefined;
}

export interface Benchmark<Definition = Series> {
  /** The id also names the results file. If it is the id of a built-in test, `series` are added to that test. */
  id: string;
  title?: string;
  description?: string;
  /**
   * With 'ns', the default, each case's `run` is timed. With 'bytes', the memory of what its `build` returns is
   * measured.
   */
  unit?: 'ns' | 'bytes';
  /** The name of one operation in axis labels, such as 'find'. */
  per?: string;
  /** Without sizes, each series is measured once and drawn as a bar. A built-in test keeps its own sizes. */
  sizes?: number[];
  series: Record<string, Definition>;
  /**
   * Whether a number, string, bigint or boolean from `run` must be the same in every call, process and series. The
   * default is true in a test with sizes.
   */
  checksums?: boolean;
  /** The series that ratios refer to, which is drawn dashed. The default is the first series. */
  baseline?: string | string[];
  /** The default is one chart of all series, named after the id. */
  charts?: Chart[];
  /** What the test needs from the corpus, so that one that is too short is refused before anything is measured. */
  needs?: { words?: boolean; distinctWords?: number };
  /**
   * One call of `run` is a single operation, and is divided by `ops` only for scale. A tiny time then gets no warning.
   */
  scaled?: boolean;
  /**
   * Declares that every call of `run` does the same work, with no occasional cost such as sweeping a cache or growing a
   * table. The sizes then share one timing window, which makes a test of many sizes much quicker. Garbage collection
   * pauses are divided among the sizes in proportion to their garbage.
   */
  stateless?: boolean;
  /**
   * Each sample is the first call in a fresh process, with no warm-up and the engine's ordinary flags. Use this for an
   * import, a first parse or a program's start.
   */
  cold?: boolean;
  /** The figure is the longest single step, and for async work the longest time for which it held the event loop. */
  longest?: boolean;
  /**
   * An upper bound on how the time of one call of `run` grows with the size. `run` and `gate` fail a series that is
   * shown to exceed it.
   */
  growth?: GrowthBound;
  /**
   * A tiny size that is run only during warm-up. Use it where `setup` is so costly that `run` would otherwise stay
   * unoptimised.
   */
  warmUpSize?: number;
  seriesInfo?: Record<string, SeriesInfo>;
  legend?: Legend;
}

/** Returns its argument unchanged. It only provides types, so a plain object works as well. */
export function defineBenchmark(benchmark: Benchmark): Benchmark;
export function defineBenchmark(benchmark: Benchmark<SeriesDefinition>): Benchmark<SeriesDefinition>;
export function defineBenchmark<Definition>(benchmark: Benchmark<Definition>): Benchmark<Definition> {
  return benchmark;
}
