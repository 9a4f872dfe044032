// One process in one round, from its start to its outcome.
import type { Settings } from '../config/options.js';
import { faultOf } from '../faults.js';
import type { Warning } from '../warnings.js';
import type { Host } from './host.js';
import { hasFailed, shownSize, type Outcome, type Participant } from './participant.js';
import type { Worker } from './worker-process.js';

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

  /** Measures a kind of test in which preparing a size is itself the measurement. */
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
