// What a round asks of each process, and what it gets back.
import type { Fault } from '../faults.js';
import type { Probe } from '../probe-protocol.js';
import type { Assignment, Clocked, Measurable } from '../protocol.js';
import type { Program } from '../system/runtime.js';
import type { KeptBytes } from '../verdict/facts.js';
import type { Warning } from '../warnings.js';

/** The last stretch of calls in a process that was watched for the bytes that it keeps. */
export interface Kept extends KeptBytes {
  stretches: number;
}

export interface WatchLimits {
  /** The minimum time of work before a stretch with no growth may end the watch. */
  leastMs: number;
  mostMs: number;
  /** Runs exactly this many stretches, if there is time, whatever they show. */
  stretches?: number | undefined;
}

/** A request for one process in one round. */
export interface Participant {
  readonly assignment: Assignment;
  readonly sizes: readonly number[];
  /** The control has one size, and takes its turn at each size of the others. */
  readonly isControl?: boolean;
  /** `stateless` and `scaled` are the benchmark's options of those names. */
  readonly stateless?: boolean | undefined;
  readonly scaled?: boolean;
  /** Asks the process, after all measuring, which modules it loaded. */
  readonly listsFiles?: boolean | undefined;
  /** Asks the process, after the timing, how many bytes a call allocates. */
  readonly countsBytes?: boolean | undefined;
  /** The series was seen to use other threads or processes, on either side. */
  readonly isParallel?: boolean | undefined;
  /** If this is given, the process is not timed, but watched for the bytes that it keeps. */
  readonly watch?: WatchLimits | undefined;
  /** The program to run in place of the current runtime. */
  readonly program?: Program | undefined;
  readonly cwd?: string | undefined;
  /** The shell text, if the series is a command. */
  readonly command?: string | undefined;
  /** What the Node processes that the series starts should report. */
  readonly probe?: Probe | undefined;
  /** These come after the flags of its kind of test. */
  readonly v8Flags?: readonly string[];
}

/** One process's sample at one size. */
export interface Cell extends Omit<Measurable, 'warnings'> {
  size: number;
  /** The totals of its slices, from which `time` is derived. */
  clock?: Clocked;
  /** The longest step, with the collector's pauses counted. */
  withPauses?: number | undefined;
  /** In lock-step, the number of calls at this size, including those of the warm-up. */
  callCount?: number;
}

/** The result of one process. After a `fault` other than 'stopped', the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  fault?: Fault | undefined;
  files?: string[];
  warmUpMs?: number;
  /** The result of watching for kept bytes, where the runtime can count them. */
  kept?: Kept | undefined;
  warnings: Warning[];
  isParallel?: boolean | undefined;
}

export function hasFailed({ fault }: Pick<Outcome, 'fault'>): boolean {
  return fault !== undefined && fault.kind !== 'stopped';
}

/** Returns the size to show to the user, which is undefined in a test that has no sizes. */
export function shownSize({ assignment }: Participant, size: number | undefined): number | undefined {
  return assignment.sizeless ? undefined : size;
}
