// One process in one round, from its start to its outcome.
import type { Settings } from '../config/options.js';
import { faultOf, type Fault } from '../faults.js';
import type { Assignment, Clocked, Measurable } from '../protocol.js';
import type { Program } from '../system/runtime.js';
import type { Warning } from '../warnings.js';
import type { Host } from './host.js';
import type { Kept, WatchLimits } from './kept/watch.js';
import type { Worker } from './worker-process.js';

/** A request for one process in one round. */
export interface Participant {
  readonly assignment: Assignment;
  readonly sizes: readonly number[];
  /** The control has one size, and takes its turn at each size of the others. */
  readonly isControl?: boolean;
  /** The benchmark's options. */
  readonly stateless?: boolean | undefined;
  readonly scaled?: boolean;
  /** Asks the process, when all is measured, which modules it loaded. */
  readonly listsFiles?: boolean | undefined;
  /** Asks it, when all is timed, how many bytes a call allocates. */
  readonly countsBytes?: boolean | undefined;
  /** It was seen to use other threads or processes, or its other side was. */
  readonly isParallel?: boolean | undefined;
  /** Its process is not timed, but watched for the bytes that it keeps. */
  readonly watch?: WatchLimits | undefined;
  /** In place of this runtime. */
  readonly program?: Program | undefined;
  readonly cwd?: string | undefined;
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
  /** In lock-step, all calls at this size, including those of the warm-up. */
  callCount?: number;
}

/** What one process gave. After a `fault` other than 'stopped', the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  fault?: Fault | undefined;
  files?: string[];
  warmUpMs?: number;
  /** From a watch, where the runtime can tell. */
  kept?: Kept | undefined;
  warnings: Warning[];
  isParallel?: boolean | undefined;
}

export function hasFailed({ fault }: Pick<Outcome, 'fault'>): boolean {
  return fault !== undefined && fault.kind !== 'stopped';
}

/** Undefined in a test that has no sizes. */
export function shownSize({ assignment }: Participant, size: number | undefined): number | undefined {
  return assignment.sizeless ? undefined : size;
}

export class Runner {
  readonly worker: Worker;
  protected readonly outcome: Outcome = { cells: [], warnings: [] };

  constructor(
    readonly participant: Participant,
    private readonly host: Host,
    job: number,
  ) {
    this.worker = host.launch(participant, job);
  }

  /** For the kinds in which preparing a size measures it. */
  async measureOnce(settings: Settings): Promise<Outcome> {
    await this.prepare(settings);
    return this.finish();
  }

  async finish(): Promise<Outcome> {
    const { participant, worker, outcome } = this;
    await this.attempt(undefined, () => worker.call('close', null));
    if (participant.listsFiles)
      await this.attempt(undefined, async () => (outcome.files = await worker.call('files', null)));
    await worker.stop();
    return outcome;
  }

  protected warn(size: number | undefined, warnings: readonly Warning[]): void {
    const where = shownSize(this.participant, size) === undefined ? '' : `at size ${size!}, `;
    this.outcome.warnings.push(...warnings.map((one) => ({ ...one, cause: where + one.cause })));
  }

  /** Does nothing once something has failed. */
  protected async attempt(size: number | undefined, action: () => Promise<unknown>): Promise<void> {
    if (hasFailed(this.outcome)) return;
    try {
      await action();
    } catch (error) {
      this.outcome.fault = { ...faultOf(error), size: shownSize(this.participant, size) };
    }
  }

  protected async prepare({ stopAfterSeconds }: Settings, variation = this.host.random()): Promise<void> {
    const { assignment, sizes, isControl } = this.participant;
    await this.attempt(undefined, () => this.worker.call('load', { ...assignment, variation }));
    for (const size of sizes) {
      if (this.outcome.fault) return;
      await this.attempt(size, () => this.prepareSize(size, isControl ? undefined : stopAfterSeconds));
    }
  }

  private async prepareSize(size: number, stopAfterSeconds: number | undefined): Promise<void> {
    const { worker, outcome } = this;
    const prepared = await worker.call('prepare', { size });
    if ('wordsAvailable' in prepared) {
      const cause = `the corpus has only ${prepared.wordsAvailable} words`;
      if (stopAfterSeconds === undefined || outcome.cells.length === 0)
        throw new Error(`it reads ${size} words, and ${cause}. Use a longer --corpus or smaller --sizes`);
      outcome.fault = { kind: 'stopped', size, cause };
    } else if (prepared.elapsedMs > (stopAfterSeconds ?? Infinity) * 1000) {
      outcome.fault = { kind: 'stopped', size, cause: `it passed the time limit of ${stopAfterSeconds!} s` };
    } else {
      outcome.cells.push({ ...prepared, size });
      this.warn(size, prepared.warnings ?? []);
    }
  }
}
