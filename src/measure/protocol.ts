import type { Unit } from '../results/format.js';
import type { SuiteFile } from '../suite/load-suite.js';

/** All that a worker needs to find one series and make its inputs. */
export interface Assignment extends SuiteFile {
  test: string;
  series: string;
  unit: Unit;
  /** The test has no sizes, and 1 stands in for one. */
  sizeless?: boolean;
  seed: number;
  /** How many keys pass before the random orders repeat. Undefined for the plain order. */
  sequenceLength?: number | undefined;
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
  slice(request: { size: number }): Slice;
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

export interface Worker {
  /** Rejects, with the cause as the message, if the series or its process fails. */
  call<M extends Method>(method: M, request: RequestOf<M>): Promise<ResultOf<M>>;
  /** Moves the process to the measuring CPU, where there is one. */
  pin(): void;
  /** Resolves once the process is gone. */
  stop(): Promise<void>;
}
