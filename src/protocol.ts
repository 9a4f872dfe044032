// The messages between the parent and its worker processes.
import { readFileSync } from 'node:fs';
import type { Benchmark, SeriesDefinition, SeriesInfo } from './define.js';
import type { Fault } from './faults.js';
import type { Kind } from './kinds.js';
import type { ByMetric, ProfileKind } from './metrics.js';
import type { EngineSigns } from './settling.js';
import type { SuiteSettings, Tuning } from './suite-settings.js';
import type { Warning } from './warnings.js';

/** How a process loads one of the user's suites. */
export interface Loading {
  /** The path of its `ModuleTable`, as JSON. */
  table: string;
  /** The folder with everything that was generated for the suite. It is removed when the command ends. */
  folder: string;
  /** The arguments and variables that the project's own tools would start Node with. */
  nodeArgs: string[];
  env: Record<string, string>;
}

type ByFile<T> = Partial<Record<string, T>>;

/**
 * Tells a worker how to load a suite that Node cannot load by itself. Each file is loaded at its own path, in the order
 * written.
 */
export interface ModuleTable {
  /** The suite was written for another harness. */
  isForeign: boolean;
  isCommonJs: boolean;
  /** The resolved file, by importer and then by specifier. The importer '*' matches every file. */
  imports: ByFile<ByFile<string>>;
  requires: ByFile<ByFile<string>>;
  /** The path of each file's transformed text, as an ES module and as CommonJS. */
  modules: ByFile<string>;
  scripts: ByFile<string>;
  /** The project's own copies of the harnesses that really run. */
  harnesses: { name: HarnessName; path: string; isRequired: boolean; isSupplied: boolean }[];
  /** Scripts with tasks, which the suite starts as worker threads. */
  threads: string[];
  vitest?: VitestSettings | undefined;
}

export function readTable({ table }: Loading): ModuleTable {
  return JSON.parse(readFileSync(table, 'utf8')) as ModuleTable;
}

/** Returns undefined for a file that is loaded as it is. */
export function transformedText(file: string, table: ModuleTable | undefined): string | undefined {
  const path = table?.modules[file] ?? table?.scripts[file];
  return path && readFileSync(path, 'utf8');
}

/** What a vitest project sets up before each file. */
export interface VitestSettings {
  globalSetup: string[];
  setupFiles: string[];
  defines: Record<string, unknown>;
  env: Record<string, string>;
  globals: boolean;
}

/**
 * One module as Vite serves it, with the ids that its imports resolve to. Node itself loads any id that has no such
 * module.
 */
export interface ViteModule {
  id: string;
  code: string;
  imports: Record<string, string>;
}

export interface SuiteFile {
  module: string;
  loading?: Loading | undefined;
  settings: SuiteSettings;
}

export const notASuite: Fault = {
  kind: 'broken',
  cause: 'its default export must be a benchmark, { id, series }, or an array of them',
  code: 'NOT_A_SUITE',
};

export const harnessNames = [
  'vitest',
  'tinybench',
  'benchmark',
  'mitata',
  'fastbench',
  'node:bench',
] as const;
export type HarnessName = (typeof harnessNames)[number];

/** The exports of the harnesses that have a stand-in. One that the stand-in does not model is refused when it is used. */
export const standInExports = {
  vitest: [
    ...'describe suite test it bench beforeAll beforeEach afterEach afterAll expect assert vi vitest'.split(
      ' ',
    ),
    ...'aroundAll aroundEach onTestFinished onTestFailed inject expectTypeOf assertType should chai'.split(
      ' ',
    ),
  ],
  mitata:
    'bench baseline group run measure do_not_optimize summary barplot boxplot lineplot compact flags B'.split(
      ' ',
    ),
  fastbench: [],
  'node:bench':
    'bench suite describe before beforeEach afterEach after run runFile createRunner doNotOptimize'.split(
      ' ',
    ),
};

/** The global by which generated code reaches the worker: its `require`, its `env`, and each stand-in. */
export const bridgeKey = '__pbdsBench';

/** All that a worker needs to find one series and make its inputs. */
export interface Assignment extends SuiteFile {
  test: string;
  series: string;
  /** In a twin on another platform, the name by which the suite knows the series. */
  twinOf?: string | undefined;
  kind: Kind;
  tuning: Tuning;
  /** A number from 0 to 1 that differs in each round. It decides how much the process allocates before it starts. */
  variation?: number | undefined;
  isInLockStep?: boolean;
  /** Under `--mixed`, the test's other series, and the size and the time for which each is run first. */
  mixed?: { names: string[]; size: number; forMs: number } | undefined;
  /** The test has no sizes, so it is measured once, under the size 1. */
  sizeless?: boolean;
  /** What `os.availableParallelism()` should return, even though the process is pinned. */
  cpuCount?: number | undefined;
  seed: number;
  /** The number of keys after which the random orders repeat. It is undefined for the plain order. */
  sequenceLength?: number | undefined;
  /** For each size, a file that holds those orders ready-made. */
  orderFiles?: Record<number, string> | undefined;
  /** One word on each line: as many as the largest size needs, or all that the corpus has. */
  wordLines: string;
  distinctWords: string[];
}

/** The size by which `step` addresses the case that a benchmark's `warmUpSize` asks for. */
export const spareSize = 0;

export interface Measurable extends ByMetric<number> {
  checksum: string;
  ops: number;
  elapsedMs: number;
  /** About how many bytes of data the work has at this size. */
  dataBytes?: number;
  warnings?: Warning[];
  hasReadOrders?: boolean;
  /** A hash of what a command printed. */
  output?: string;
}

/** The second form is for a series that read `words` when the corpus has too few of them. */
export type Prepared = Measurable | { wordsAvailable: number };

export interface Warmed {
  /** The time that the warm-up took. */
  ms: number;
  /** What was still changing when the warm-up had to end. */
  unsettled?: string | undefined;
  /** Other threads or processes did a notable share of the work. */
  isParallel?: boolean;
  /** The work was seen to allocate, or the runtime cannot tell. */
  allocates?: boolean;
}

/** The clock's readings for a number of calls. */
export interface Clocked {
  calls: number;
  wallMs: number;
  /** `wallMs`, less the time for which the process waited behind other programs for a CPU. */
  ms: number;
  /** The CPU time of its other threads meanwhile, or 0 where the system cannot tell. */
  threadsMs: number;
}

/** About `sliceMs` of one process's calls. */
export interface Slice extends Clocked {
  /** The untimed remainder of the slice, such as its set-up. */
  setupMs: number;
  /** The garbage that one call made at the end of the warm-up, if that is known. */
  garbagePerCall?: number | undefined;
}

/** The part of a .cpuprofile that we read. Using Node's own type would make our public types depend on @types/node. */
export interface CpuProfile {
  nodes: {
    id: number;
    callFrame: {
      functionName: string;
      url: string;
      lineNumber: number;
      columnNumber: number;
      isMapped?: boolean;
    };
    children?: number[] | undefined;
  }[];
  samples?: number[] | undefined;
  timeDeltas?: number[] | undefined;
}

export interface Profile {
  cpuProfile: CpuProfile;
  /**
   * How much of a CPU profile was timed work. Like the profile's samples, this includes time in which other programs
   * had the CPU.
   */
  timedMs?: number;
}

/** What code learnt about a path. 'tree' is a recursive listing of a folder. */
export type ReadKind = 'content' | 'size' | 'presence' | 'names' | 'tree';

/** By file, the offsets at which functions start in the text that V8 was given. */
export type FunctionStarts = Record<string, number[]>;

/** What one process has run and read. */
export interface Trace {
  /** The loaded modules, as the `files` request returns them. */
  files: string[];
  ran: FunctionStarts;
  reads: [path: string, kind: ReadKind][];
  /** What the process started, if anything. A trace cannot follow either of these. */
  started?: 'a thread' | 'a child process' | undefined;
  /** The process has code that can read files without being traced, such as a native add-on. */
  isNative: boolean;
}

/** The requests that a worker answers, one at a time. */
export interface WorkerApi {
  /**
   * Returns a module's benchmarks without their functions, and does not validate them. Names in `spell` count as series
   * if a legend knows them. `stoppedBy` says why a file that defined some tasks did not run to its end.
   */
  describe(request: SuiteFile & { spell: string[]; patienceMs: number }): {
    outlines: unknown[];
    notes: string[];
    stoppedBy?: string | undefined;
    /** The `code` of the error that stopped the file. */
    code?: string | undefined;
    /** How long the file took to end after its last task. */
    idleMs?: number | undefined;
  };
  /**
   * Returns a file as the project's vitest transforms it. Modules that an earlier answer included for that `project`
   * are left out.
   */
  transform(request: { vitestEntry: string; config: string; file: string; cacheFolder: string }):
    | {
        project: number;
        modules: ViteModule[];
        settings: VitestSettings;
        conditions: string[];
        environment: string;
        notes: string[];
      }
    | { problem: string };
  load(assignment: Assignment): null;
  /** Makes the case and runs it once; in a cold or a memory test, that is the measurement. Sizes come in ascending order. */
  prepare(request: { size: number }): Prepared;
  /** Warms up these sizes, and discards the cases of all others. */
  warmUp(request: { sizes: number[]; warmupMs: number; sliceMs: number }): Warmed;
  /** Times that many slices, with no pause between them. */
  turn(request: { size: number; count: number }): Slice[];
  /** Takes the place of `warmUp` in lock-step. Returns whether there is a case of `spareSize` to warm up. */
  beginSteps(request: { sizes: number[] }): boolean;
  /** Makes exactly `count` calls, in batches of `batch`. */
  step(request: { size: number; count: number; batch: number }): Slice;
  signs(request: null): EngineSigns;
  /** Whether other threads or processes have done a notable share of the work since `beginSteps`. */
  isParallel(request: null): boolean;
  /**
   * Returns the bytes that a call allocates, or null if the runtime cannot tell. This request comes after the last
   * slice.
   */
  allocation(request: { size: number; forMs: number }): number | null;
  /**
   * Returns the longest step since the warm-up, in ns. `withPauses` includes garbage collection pauses, where those can
   * be identified. The calls go on for up to `forMs` so that some pauses occur.
   */
  longest(request: { size: number; forMs: number }): { longest: number; withPauses?: number | undefined };
  /** Makes that many calls, and returns how many more bytes are alive after them. Nothing is timed in such a process. */
  keep(request: { size: number; count: number }): { bytes: number; calls: number; ms: number } | null;
  profile(request: { size: number; forMs: number; of: ProfileKind }): Profile;
  /** This request comes before `load`. Nothing is measured in such a process. */
  startTracing(request: null): null;
  /**
   * Runs each size for `forMs`, and returns the functions that those calls ran. After `describe`, it may follow a
   * `load` of each of the suite's series in turn.
   */
  exercise(request: { sizes: readonly number[]; forMs: number }): FunctionStarts;
  trace(request: null): Trace;
  /** Starts a thread that profiles the main thread for `forMs`, writes the profile to `file`, and ends the process. */
  watchForHang(request: { file: string; forMs: number }): null;
  /** Closes the cases. */
  close(request: null): null;
  /** The real paths of the modules loaded so far. Nothing is measured after this. */
  files(request: null): string[];
}

export type Method = keyof WorkerApi;
export type RequestOf<M extends Method> = Parameters<WorkerApi[M]>[0];
export type ResultOf<M extends Method> = ReturnType<WorkerApi[M]>;

/** The tag distinguishes replies from any messages that a suite itself sends. */
export type Reply = { pbdsBench: true } & (
  { result: unknown } | { error: string; code?: string | undefined } | { isAlive: true }
);

function canSpell({ legend }: Benchmark<SeriesDefinition>, name: string): boolean {
  try {
    return legend?.resolve(name) !== undefined;
  } catch {
    return false;
  }
}

/**
 * Returns the benchmark as plain data, with the names of its series. The names in `spell` that its legend knows are
 * added.
 */
export function outlineOf(
  benchmark: Benchmark<SeriesDefinition>,
  spell: readonly string[] = [],
): Omit<Benchmark, 'series'> & { series: string[] } {
  const names = [...Object.keys(benchmark.series), ...spell.filter((name) => canSpell(benchmark, name))];
  // Series from `acrossContainers` carry their own description.
  const described = Object.entries(benchmark.series).flatMap(([name, series]) =>
    typeof series === 'function' && 'info' in series ? [[name, series.info as SeriesInfo] as const] : [],
  );
  const seriesInfo = described.length > 0 && { ...Object.fromEntries(described), ...benchmark.seriesInfo };
  return { ...benchmark, ...(seriesInfo && { seriesInfo }), legend: undefined, series: [...new Set(names)] };
}

/** The longest step is found from the latest passes over the steps, of which this many are kept. */
export const keptPasses = 9;
