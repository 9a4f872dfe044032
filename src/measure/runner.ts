// One process in one round, from its start to its outcome.
import type { Settings } from '../config/options.js';
import type { Assignment, Clocked, Measurable } from '../protocol.js';
import type { Program } from '../system/runtime.js';
import { messageOf } from '../system/user-error.js';
import type { Warning } from '../warnings.js';
import type { Host } from './host.js';
import type { Kept, WatchLimits } from './kept/watch.js';
import type { Worker } from './worker-process.js';

export interface Participant {
  assignment: Assignment;
  sizes: number[];
  /** The control has one size, and takes its turn at each size of the others. */
  isControl?: boolean;
  /** The benchmark's options. */
  stateless?: boolean | undefined;
  scaled?: boolean;
  /** Asks the process, when all is measured, which modules it loaded. */
  listsFiles?: boolean | undefined;
  /** In how many more rounds its allocation is weighed. */
  allocationRounds?: number | undefined;
  /** It was seen to use other threads or processes, or its other side was. */
  isParallel?: boolean | undefined;
  /** Its process is not timed, but watched for the bytes that it keeps. */
  watch?: WatchLimits | undefined;
  /** In place of this runtime. */
  program?: Program | undefined;
  cwd?: string | undefined;
  /** After the config's. */
  nodeArgs?: string[];
}

/** One process's sample at one size. */
export interface Cell extends Omit<Measurable, 'warnings'> {
  size: number;
  /** The totals of its slices, from which `time` is derived. */
  clock?: Clocked;
  /** The longest step, with the collector's pauses counted. */
  withPauses?: number | undefined;
}

/** What one process gave. With an `error`, the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  stopped?: { size: number; reason: string };
  error?: string;
  files?: string[];
  warmUpMs?: number;
  /** From a watch, where the runtime can tell. */
  kept?: Kept | undefined;
  warnings: Warning[];
  isParallel?: boolean | undefined;
}

/** How a remark on one size begins. */
export function atSize({ assignment }: Participant, size: number | undefined): string {
  return assignment.sizeless || size === undefined ? '' : `at size ${size}, `;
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
    const where = atSize(this.participant, size);
    this.outcome.warnings.push(...warnings.map((one) => ({ ...one, cause: where + one.cause })));
  }

  /** Does nothing once something has failed. */
  protected async attempt(size: number | undefined, action: () => Promise<unknown>): Promise<void> {
    if (this.outcome.error !== undefined) return;
    try {
      await action();
    } catch (error) {
      this.outcome.error = atSize(this.participant, size) + messageOf(error);
    }
  }

  protected async prepare({ stopAfterSeconds }: Settings): Promise<void> {
    const { assignment, sizes, isControl } = this.participant;
    await this.attempt(undefined, () =>
      this.worker.call('load', { ...assignment, luck: this.host.random() }),
    );
    for (const size of sizes) {
      if (this.outcome.stopped) return;
      await this.attempt(size, () => this.prepareSize(size, isControl ? undefined : stopAfterSeconds));
    }
  }

  private async prepareSize(size: number, stopAfterSeconds: number | undefined): Promise<void> {
    const { worker, outcome } = this;
    const prepared = await worker.call('prepare', { size });
    if ('wordsAvailable' in prepared) {
      const reason = `the corpus has only ${prepared.wordsAvailable} words`;
      if (stopAfterSeconds === undefined || outcome.cells.length === 0)
        throw new Error(`it reads ${size} words, and ${reason}. Use a longer --corpus or smaller --sizes`);
      outcome.stopped = { size, reason };
    } else if (prepared.elapsedMs > (stopAfterSeconds ?? Infinity) * 1000) {
      outcome.stopped = { size, reason: `it passed the time limit of ${stopAfterSeconds!} s` };
    } else {
      outcome.cells.push({ ...prepared, size });
      this.warn(size, prepared.warnings ?? []);
    }
  }
}
