// What the parent and its measuring processes say to each other.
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
  /** Holds all that was made for it, and is removed when the command ends. */
  folder: string;
  /** What the project's own tools would start Node with. */
  nodeArgs: string[];
  env: Record<string, string>;
}

type ByFile<T> = Partial<Record<string, T>>;

/** Where a suite needs more than Node does by itself. Each file is loaded at its own path, in the order written. */
export interface ModuleTable {
  /** Written for another harness. */
  isForeign: boolean;
  isCommonJs: boolean;
  /** By importer, then by specifier, the file that is meant. The importer '*' stands for all. */
  imports: ByFile<ByFile<string>>;
  requires: ByFile<ByFile<string>>;
  /** The path of each file's transformed text, as an ES module and as CommonJS. */
  modules: ByFile<string>;
  scripts: ByFile<string>;
  /** The project's own copies of the harnesses that really run. */
  harnesses: { name: HarnessName; path: string; isRequired: boolean; isLent: boolean }[];
  /** Scripts with tasks, which the suite starts as worker threads. */
  threads: string[];
  vitest?: VitestSettings | undefined;
}

export function readTable({ table }: Loading): ModuleTable {
  return JSON.parse(readFileSync(table, 'utf8')) as ModuleTable;
}

/** Undefined for a file that is loaded as it is. */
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

/** One module as Vite serves it, with the ids that its imports lead to. An id that is in no list is Node's to load. */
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
  /** In a twin on another platform, the name that the suite has for the series. */
  twinOf?: string | undefined;
  kind: Kind;
  tuning: Tuning;
  /** From 0 to 1, and different in each round. It decides how much the process allocates before it starts. */
  variation?: number | undefined;
  isInLockStep?: boolean;
  /** Under `--mixed`, the test's other series, and the size and the time for which each is run first. */
  mixed?: { names: string[]; size: number; forMs: number } | undefined;
  /** The test has no sizes, and 1 stands in for one. */
  sizeless?: boolean;
  /** What `os.availableParallelism()` should say, though the process is pinned. */
  cpuCount?: number | undefined;
  seed: number;
  /** How many keys pass before the random orders repeat. Undefined for the plain order. */
  sequenceLength?: number | undefined;
  /** By size, files that hold those orders ready made. */
  orderFiles?: Record<number, string> | undefined;
  /** A word to a line: as many as the largest size needs, or all that the corpus has. */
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

/** The second is for a series that read `words`, of which the corpus has only this many. */
export type Prepared = Measurable | { wordsAvailable: number };

export interface Warmed {
  /** How much work it took. */
  ms: number;
  /** What was still changing when it had to end. */
  unsettled?: string | undefined;
  /** Other threads or processes did a notable share of it. */
  isParallel?: boolean;
  /** It was seen to allocate, or the runtime cannot tell. */
  allocates?: boolean;
}

/** What the clock said of some calls. */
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
  /** The untimed rest of the turn. */
  setupMs: number;
  /** What a call left to the collector at the end of the warm-up, where that is known. */
  garbagePerCall?: number | undefined;
}

/** What we read of a .cpuprofile. Node's own type would make our public types need @types/node. */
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
  /** How much of a profile of time was timed work. Like its samples, this takes in the turns of other programs. */
  timedMs?: number;
}

/** What code learnt of a path. 'tree' is a listing of a folder at every depth. */
export type ReadKind = 'content' | 'size' | 'presence' | 'names' | 'tree';

/** By file, the offsets at which functions start in the text that V8 was given. */
export type FunctionStarts = Record<string, number[]>;

/** What one process has run and read. */
export interface Trace {
  /** As `files` gives them. */
  files: string[];
  ran: FunctionStarts;
  reads: [path: string, kind: ReadKind][];
  /** What it started, and a trace cannot follow. */
  started?: 'a thread' | 'a child process' | undefined;
  /** It has code that can read files unseen, such as an add-on. */
  isNative: boolean;
}

/** The requests that a worker answers, one at a time. */
export interface WorkerApi {
  /**
   * A module's benchmarks without their functions, unchecked. Names in `spell` count as series where a legend has
   * them. `stoppedBy` says why a file that had some tasks did not come to its end.
   */
  describe(request: SuiteFile & { spell: string[]; patienceMs: number }): {
    outlines: unknown[];
    notes: string[];
    stoppedBy?: string | undefined;
    /** That of the error that stopped it. */
    code?: string | undefined;
    /** How long it took to end, after its last task. */
    idleMs?: number | undefined;
  };
  /** What the project's vitest makes of a file. Modules that an earlier answer had for that `project` are left out. */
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
  /** Only these sizes are kept. */
  warmUp(request: { sizes: number[]; warmupMs: number; sliceMs: number }): Warmed;
  /** That many slices, with no pause between them. */
  turn(request: { size: number; count: number }): Slice[];
  /** Takes the place of `warmUp` in lock-step. It says whether there is a case of `spareSize` to warm up. */
  beginSteps(request: { sizes: number[] }): boolean;
  /** Makes exactly `count` calls, in batches of `batch`. */
  step(request: { size: number; count: number; batch: number }): Slice;
  signs(request: null): EngineSigns;
  /** Whether other threads or processes have done a notable share of the work since `beginSteps`. */
  isParallel(request: null): boolean;
  /** The bytes that a call allocates, or null where the runtime cannot tell. It comes after the last slice. */
  allocation(request: { size: number; forMs: number }): number | null;
  /**
   * In ns, from the calls since the warm-up. The second is with the collector's pauses, where they can be told, and
   * the calls go on for up to `forMs` to meet some.
   */
  longest(request: { size: number; forMs: number }): { longest: number; withPauses?: number | undefined };
  /** Makes that many calls, and gives how many more bytes are alive after them. Nothing is timed in such a process. */
  keep(request: { size: number; count: number }): { bytes: number; calls: number; ms: number } | null;
  profile(request: { size: number; forMs: number; of: ProfileKind }): Profile;
  /** Comes before `load`. Nothing is measured in such a process. */
  startTracing(request: null): null;
  /** Runs each size for `forMs`, and says what those calls ran. After `describe`, it may follow a `load` of each of the suite's series in turn. */
  exercise(request: { sizes: readonly number[]; forMs: number }): FunctionStarts;
  trace(request: null): Trace;
  /** Has another thread profile this one for `forMs`, write that to `file`, and end the process. */
  watchForHang(request: { file: string; forMs: number }): null;
  /** Closes the cases. */
  close(request: null): null;
  /** The real paths of the modules loaded so far. Nothing is measured after this. */
  files(request: null): string[];
}

export type Method = keyof WorkerApi;
export type RequestOf<M extends Method> = Parameters<WorkerApi[M]>[0];
export type ResultOf<M extends Method> = ReturnType<WorkerApi[M]>;

/** The tag tells replies from anything that a suite itself sends. */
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

/** The benchmark as plain data, with series by name. Those of `spell` that its legend knows are added. */
export function outlineOf(
  benchmark: Benchmark<SeriesDefinition>,
  spell: readonly string[] = [],
): Omit<Benchmark, 'series'> & { series: string[] } {
  const names = [...Object.keys(benchmark.series), ...spell.filter((name) => canSpell(benchmark, name))];
  // Those of `acrossContainers` describe themselves.
  const described = Object.entries(benchmark.series).flatMap(([name, series]) =>
    typeof series === 'function' && 'info' in series ? [[name, series.info as SeriesInfo] as const] : [],
  );
  const seriesInfo = described.length > 0 && { ...Object.fromEntries(described), ...benchmark.seriesInfo };
  return { ...benchmark, ...(seriesInfo && { seriesInfo }), legend: undefined, series: [...new Set(names)] };
}

/** The longest step is found from this many passes over the steps, the latest. */
export const keptPasses = 9;
