// One side of a round in lock-step.
import { spareSize, type RequestOf, type Slice } from '../../protocol.js';
import type { Signs } from '../../settling.js';
import { mean, sum } from '../../stats/estimate.js';
import { hasFailed, type Outcome } from '../participant.js';
import { TimedRunner } from '../timed-runner.js';
import type { Side } from './call-counts.js';

export class SteppedRunner extends TimedRunner {
  hasWarmUpSize = false;
  /** For each size, all turns since the first call. The timed ones are in `slicesBySize` too. */
  private readonly sides = new Map<number, { ops: number; turns: Slice[] }>();

  get sizes(): number[] {
    return hasFailed(this.outcome) ? [] : this.outcome.cells.map(({ size }) => size);
  }

  async begin(variation: number): Promise<void> {
    await this.prepare(this.settings, variation);
    const { sizes } = this;
    if (sizes.length === 0) return;
    await this.attempt(undefined, async () => {
      this.hasWarmUpSize = await this.worker.call('beginSteps', { sizes });
    });
    for (const size of sizes) this.slicesBySize.set(size, []);
    this.endTurn();
  }

  sideAt(size: number): Side {
    const ops = this.outcome.cells.find((cell) => cell.size === size)?.ops ?? 1;
    if (!this.sides.has(size)) this.sides.set(size, { ops, turns: [] });
    return this.sides.get(size)!;
  }

  /** The number of calls at this size, including those of the warm-up. */
  callsAt(size: number): number {
    return sum(this.sideAt(size).turns.map(({ calls }) => calls));
  }

  /** Returns how long the turn took, with its set-up. */
  async step(request: RequestOf<'step'>, isTimed: boolean): Promise<number> {
    const { size } = request;
    let spentMs = 0;
    await this.attempt(size === spareSize ? undefined : size, async () => {
      const turn = await this.worker.call('step', request);
      this.sides.get(size)!.turns.push(turn);
      if (isTimed) this.slicesBySize.get(size)!.push(turn);
      spentMs = turn.ms + turn.setupMs;
    });
    this.endTurn();
    return spentMs;
  }

  async readSigns(): Promise<Signs> {
    let engine = { codeBytes: 0, memoryKb: 0, hasHugeFunction: false };
    await this.attempt(undefined, async () => (engine = await this.worker.call('signs', null)));
    this.endTurn();
    const bySize = [...this.sides]
      .sort(([a], [b]) => a - b)
      .map(([, { turns }]) => turns)
      .filter(({ length }) => length > 0);
    const bestOf = (turns: Slice[]): number => Math.min(...turns.map(({ ms, calls }) => ms / calls));
    const callCount = sum((bySize[0] ?? []).map(({ calls }) => calls));
    return { ...engine, bestLog: mean(bySize.map((turns) => Math.log(bestOf(turns)))), callCount };
  }

  async checkHelpers(): Promise<void> {
    if (this.sizes.length === 0) return;
    await this.attempt(
      undefined,
      async () => (this.outcome.isParallel = await this.worker.call('isParallel', null)),
    );
    this.endTurn();
  }

  override finish(): Promise<Outcome> {
    for (const cell of this.outcome.cells) cell.callCount = this.callsAt(cell.size);
    return super.finish();
  }
}
