// What the parent and its measuring processes say to each other.
import type { Benchmark, SeriesDefinition } from './define.js';

/** What a worker loads for a suite. If it was compiled, a source map is beside it, and a list of its sources in `<path>.sources`. */
export interface Bundle {
  path: string;
  /** Written for another harness. */
  isForeign: boolean;
  isCommonJs: boolean;
}

export interface SuiteFile {
  module: string;
  bundle?: Bundle | undefined;
  /** One of the built-in modules, of this build or of a gate's base. */
  isStudy?: boolean | undefined;
}

export const notASuite = 'its default export must be a benchmark, { id, series }, or an array of them';

/** The packages that have a stand-in. */
export const harnessNames = ['vitest', 'tinybench', 'benchmark', 'mitata'] as const;

/** The global by which a compiled suite reaches the stand-ins. */
export const harnessesKey = '__pbdsBenchHarnesses';

/** All that a worker needs to find one series and make its inputs. */
export interface Assignment extends SuiteFile {
  test: string;
  series: string;
  unit: NonNullable<Benchmark['unit']>;
  /** The test has no sizes, and 1 stands in for one. */
  sizeless?: boolean;
  seed: number;
  /** How many keys pass before the random orders repeat. Undefined for the plain order. */
  sequenceLength?: number | undefined;
  /** By size, files that hold those orders ready made. */
  orderFiles?: Record<number, string> | undefined;
  /** A word to a line: as many as the largest size needs, or all that the corpus has. */
  wordLines: string;
  distinctWords: string[];
}

export type Prepared =
  | {
      checksum: string;
      ops: number;
      elapsedMs: number;
      bytes?: number;
      warning?: string | undefined;
      hasReadOrders?: boolean;
    }
  /** The series read `words`, and the corpus has only this many. */
  | { wordsAvailable: number };

export interface Warmed {
  /** The work fills the old generation, whose collections come far apart. */
  retains: boolean;
}

/** One turn of one process. */
export interface Slice {
  /** The time of the calls, less any that other processes had the CPU. */
  ms: number;
  ops: number;
  /** The untimed rest of the turn. */
  setupMs: number;
  /** How long the warm-up suggests that a turn takes. */
  expectedMs?: number;
  /** In a stateless test, the bytes that an op left to the collector. Absent where a collection hid them. */
  garbagePerOp?: number | undefined;
  /** The same for its set-up. */
  setupGarbagePerOp?: number | undefined;
}

/** What we read of a .cpuprofile. Node's own type would make our public types need @types/node. */
export interface CpuProfile {
  nodes: {
    id: number;
    callFrame: { functionName: string; url: string; lineNumber: number; columnNumber: number };
    children?: number[] | undefined;
  }[];
  samples?: number[] | undefined;
  timeDeltas?: number[] | undefined;
}

export interface Profile {
  cpuProfile: CpuProfile;
  slices: Slice[];
}

/** The requests that a worker answers, one at a time. */
export interface WorkerApi {
  /** A module's benchmarks without their functions, unchecked. Names in `spell` count as series where a legend has them. */
  describe(request: SuiteFile & { spell: string[] }): { outlines: unknown[]; notes: string[] };
  load(assignment: Assignment): null;
  /** Makes the case and runs it once; in a memory test, also weighs it. Sizes come in ascending order. */
  prepare(request: { size: number }): Prepared;
  /** Only these sizes are kept. */
  warmUp(request: { sizes: number[]; warmupMs: number; sliceMs: number }): Warmed;
  slice(request: { size: number; weighsGarbage?: boolean }): Slice;
  profile(request: { size: number; forMs: number }): Profile;
  /** Closes the cases. */
  close(request: null): null;
  /** The real paths of the modules loaded so far. Nothing is measured after this. */
  files(request: null): string[];
}

export type Method = keyof WorkerApi;
export type RequestOf<M extends Method> = Parameters<WorkerApi[M]>[0];
export type ResultOf<M extends Method> = ReturnType<WorkerApi[M]>;

/** The tag tells replies from anything that a suite itself sends. */
export type Reply = { pbdsBench: true } & ({ result: unknown } | { error: string });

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
  return { ...benchmark, legend: undefined, series: [...new Set(names)] };
}
