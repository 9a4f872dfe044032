// A process of a steady test, which is warmed up and then timed in turns.
import type { Settings } from '../config/options.js';
import type { Clocked, Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { warning } from '../warnings.js';
import type { Host } from './host.js';
import { bursts, contention, tooQuick } from './process-warnings.js';
import { hasFailed, type Outcome, type Participant } from './participant.js';
import { Runner } from './runner.js';
import { msWithSharedPauses } from './shared-pauses.js';
import { leadInSlices, leastWorkMs, sharedWorkMs, slicesInTurn, slicesNeeded, turnMsFor } from './window.js';

/** The share of a window for which allocation is measured, over all sizes together. */
const weighedShare = 0.15;

export class TimedRunner extends Runner {
  allocates: boolean | undefined;
  /** The maximum number of slices at each size. */
  protected readonly mostSlices: number = Infinity;
  /**
   * The length of the warm-up, where that says something about the code. It is 0 for the study's loops, which are small
   * however long they take to warm up.
   */
  private settlingMs = 0;
  protected readonly slicesBySize = new Map<number, Slice[]>();

  constructor(
    participant: Participant,
    host: Host,
    job: number,
    protected readonly settings: Settings,
  ) {
    super(participant, host, job);
  }

  async warmUp(): Promise<void> {
    const { outcome, worker, settings } = this;
    await this.prepare(settings);
    const sizes = outcome.cells.map(({ size }) => size);
    if (sizes.length === 0) return;
    await this.attempt(undefined, async () => {
      const { ms, unsettled, isParallel, allocates } = await worker.call('warmUp', { ...settings, sizes });
      outcome.isParallel = isParallel;
      this.allocates = allocates;
      this.endWarmUp(ms, unsettled);
      for (const size of sizes) this.slicesBySize.set(size, []);
    });
    this.endTurn();
  }

  /** `change` is what was still changing when the warm-up had to end. */
  endWarmUp(ms: number, change: string | undefined): void {
    this.outcome.warmUpMs = ms;
    this.settlingMs = this.participant.assignment.tuning.isSmallLoop ? 0 : ms;
    if (change !== undefined) this.warn(undefined, [warning('unsettled', change, ms / 1000)]);
  }

  turnMsAt(size: number): number {
    return turnMsFor(this.dataBytesAt(size), this.settlingMs, this.settings);
  }

  /** Returns how many more turns the process needs to fill `share` of its window at this size. */
  turnsOwed(size: number, share: number, turnMs: number): number {
    const { participant, outcome, slicesBySize, settings } = this;
    const slices = slicesBySize.get(size);
    if (slices === undefined || hasFailed(outcome)) return 0;
    // The first two slices show how many are needed. If the second waited for its share, all the rest would come in one
    // clump.
    if (slices.length < 2)
      return Math.ceil(Math.min(share * Math.max(settings.passes, 2), 2)) - slices.length;
    const { stateless = false } = participant;
    const usualMs = stateless ? sharedWorkMs(slicesBySize, size, settings) : settings.windowMs;
    const workMs = Math.max(usualMs, leastWorkMs(this.settlingMs / slicesBySize.size, turnMs, settings));
    const needed = Math.min(slicesNeeded(slices, workMs, stateless, settings), this.mostSlices);
    return Math.ceil((share * needed - slices.length) / slicesInTurn(slices, turnMs));
  }

  async takeTurn(size: number, turnMs: number): Promise<void> {
    const slices = this.slicesBySize.get(size);
    if (slices === undefined) return;
    const count = slicesInTurn(slices, turnMs);
    const request = { size, count: count + leadInSlices(this.dataBytesAt(size), count) };
    await this.attempt(size, async () =>
      slices.push(...(await this.worker.call('turn', request)).slice(-count)),
    );
    this.endTurn();
  }

  private dataBytesAt(size: number): number {
    return this.outcome.cells.find((cell) => cell.size === size)?.dataBytes ?? 0;
  }

  /** A small loop has no other threads, and its turns are too short to pay for the signals. */
  protected endTurn(): void {
    if (!this.participant.assignment.tuning.isSmallLoop) this.worker.pause();
  }

  /** Measures the allocation, now that doing so cannot disturb the timing. */
  async afterTurns(): Promise<void> {
    const { participant, worker, outcome, settings } = this;
    const forMs = (weighedShare * settings.windowMs) / outcome.cells.length;
    for (const cell of participant.countsBytes ? outcome.cells : []) {
      await this.attempt(cell.size, async () => {
        cell.allocated = (await worker.call('allocation', { size: cell.size, forMs })) ?? undefined;
      });
    }
  }

  override async finish(): Promise<Outcome> {
    const outcome = await super.finish();
    if (hasFailed(outcome)) return outcome;
    const { isParallel, assignment } = this.participant;
    const bySize = [...this.slicesBySize.values()];
    this.deriveTimes(bySize);
    this.warn(undefined, isParallel ? [warning('parallel')] : contention(bySize.flat()));
    if (
      assignment.orderFiles &&
      !assignment.settings.takesOrders &&
      !outcome.cells.some((cell) => cell.hasReadOrders)
    )
      this.warn(undefined, [warning('repeats-order')]);
    return outcome;
  }

  protected deriveTimes(bySize: readonly Slice[][]): void {
    const { stateless, scaled } = this.participant;
    const shared = stateless ? msWithSharedPauses(bySize) : [];
    bySize.forEach((slices, index) => {
      const cell = this.outcome.cells[index]!;
      const total = (key: keyof Clocked): number => sum(slices.map((slice) => slice[key]));
      cell.clock = {
        calls: total('calls'),
        wallMs: total('wallMs'),
        ms: total('ms'),
        threadsMs: total('threadsMs'),
      };
      cell.time = (1e6 * (shared[index] ?? cell.clock.ms)) / cell.clock.calls / cell.ops;
      this.warn(cell.size, [
        ...tooQuick(cell.time, cell.ops, scaled),
        ...(stateless ? [] : bursts([slices])),
      ]);
    });
    if (stateless) this.warn(undefined, bursts(bySize));
  }
}
