// How the series of a suite are loaded and measured. The study and users' suites differ only in these settings.

/** The minimum length of a warm-up in each state of the work, in ms, at the default `warmupMs`. */
export type WarmUpLengths = Record<'usual' | 'fewCalls' | 'hugeFunction' | 'unsettled', number>;

/** The settings that all series of one test must share, because they are compared with each other. */
export interface Tuning {
  /** The config's `nodeArgs` come after these, and can undo each of them. */
  readonly v8Flags: readonly string[];
  readonly warmUpMs: WarmUpLengths;
  /** The work is a small loop. Only compiling makes it faster, and a long warm-up does not mean that its code is large. */
  readonly isSmallLoop: boolean;
  /**
   * The numbers of rounds that a test starts with, if it may add more as it needs them. Without this, it takes the
   * config's `rounds`.
   */
  readonly firstRounds?: { readonly timed: number; readonly weighed: number };
  /** What `--quick` changes besides the number of rounds. */
  readonly quick: { passes?: number; sliceMs?: number; windowMs?: number; warmupMs?: number };
}

export interface SuiteSettings {
  /** Whether the suite's code is a part of this package or of the user's project. */
  readonly home: 'package' | 'project';
  readonly tuning: Tuning;
  /** Its series take their keys in a different order on each call. */
  readonly takesOrders: boolean;
  /** Its calls may leave objects alive, so the bytes that they keep are worth counting. */
  readonly mayLeak: boolean;
}

/** These flags leave compiled code, and the garbage collector's work, as they are in a plain process that loops. */
export const plainFlags = [
  // A plain loop never returns to the event loop. The collector must not work from there either, since no clock would
  // be running.
  '--no-minor-gc-task',
  '--no-incremental-marking-task',
  '--no-memory-reducer',
  // Suites may call `gc`, and counting bytes needs it.
  '--expose-gc',
];

/** With this flag V8 compiles and collects on the main thread, at moments that depend only on the calls made. */
export const singleThreaded = '--single-threaded';

export const projectSettings: SuiteSettings = {
  home: 'project',
  tuning: {
    v8Flags: plainFlags,
    // V8 optimises a function with over 60 KB of bytecode only after it has run 2^30 bytes of it.
    warmUpMs: { usual: 300, fewCalls: 1500, hugeFunction: 3000, unsettled: 4500 },
    isSmallLoop: false,
    // A shorter warm-up would time code that the JIT has not finished, and could name the wrong winner.
    quick: {},
  },
  takesOrders: false,
  mayLeak: true,
};

/** With these flags, the study's small loops reach in 100 ms the state that takes a plain process seconds. */
export const studySettings: SuiteSettings = {
  home: 'package',
  tuning: {
    v8Flags: [
      ...plainFlags,
      singleThreaded,
      // From Node 24, a loop stays in this middle tier for most of a second before it reaches the top one.
      '--no-maglev',
      // V8 lowers this to its own limit, which the young generation would otherwise reach in steps that each stall a slice.
      '--min-semi-space-size=1024',
    ],
    warmUpMs: { usual: 100, fewCalls: 100, hugeFunction: 100, unsettled: 1000 },
    isSmallLoop: true,
    firstRounds: { timed: 5, weighed: 2 },
    quick: { passes: 3, sliceMs: 1, windowMs: 15, warmupMs: 40 },
  },
  takesOrders: true,
  mayLeak: false,
};
