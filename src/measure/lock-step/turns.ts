// The turns of a round in lock-step. In each, every side makes the same calls at one size, in random order.
import { spareSize } from '../../protocol.js';
import { shuffled } from '../../system/random.js';
import { callCounts } from './call-counts.js';
import type { SteppedRunner } from './stepped-runner.js';

/** V8 optimises a loop that is entered often as a whole function, as it would in a user's program. */
const batchesInTurn = 4;

export class Turns {
  constructor(
    readonly runners: readonly SteppedRunner[],
    /** Work with much data or code gets longer turns. */
    private readonly leastTurnMs: number,
    private readonly random: () => number,
  ) {}

  /** The sizes at which some side still works, in ascending order. */
  get sizes(): number[] {
    return [...new Set(this.runners.flatMap(({ sizes }) => sizes))].sort((a, b) => a - b);
  }

  /** The fewest calls that a side has made at the smallest size. */
  get callCount(): number {
    const [size = 0] = this.sizes;
    return Math.min(...this.runnersAt(size).map((runner) => runner.callsAt(size)));
  }

  /** Makes untimed calls for about `ms` a side, and returns how long they took. */
  warmUp(ms: number): Promise<number> {
    const sizes = [...(this.runnersAt(spareSize).length > 0 ? [spareSize] : []), ...this.sizes];
    // The optimiser counts calls, and the smallest size makes the most of them, so it gets half of the time.
    const shareOf = (size: number): number => (1 / sizes.length + Number(size === sizes[0])) / 2;
    return this.run(sizes, (size) => ms * shareOf(size), false);
  }

  /** Times at least one turn at each size, and goes on until the size has had its time. */
  async time(msAt: (size: number) => number): Promise<void> {
    await this.run(this.sizes, (size) => Math.max(msAt(size), Number.MIN_VALUE), true);
  }

  /**
   * Times turns of one length until every side has filled its window, which a burst makes longer. A window is counted
   * in typical turns, and those are nearly empty if almost all of the work comes in bursts. Each size therefore also
   * ends after `mostMs`.
   */
  async timeWindows(mostMs: number): Promise<void> {
    const leftMs = new Map(this.sizes.map((size) => [size, mostMs]));
    const counts = new Map(this.sizes.map((size) => [size, this.countsAt(size, this.turnMsAt(size))]));
    const isOwed = (size: number): boolean =>
      leftMs.get(size)! > 0 && this.runnersAt(size).some((runner) => runner.turnsOwed(size, 1, 0) > 0);
    for (let owed = this.sizes; owed.length > 0; owed = owed.filter(isOwed))
      for (const size of shuffled(owed, this.random))
        leftMs.set(size, leftMs.get(size)! - (await this.take(size, counts.get(size)!, true)));
  }

  /** Asks each side how much of its work other threads and processes have done. */
  async checkHelpers(): Promise<void> {
    for (const runner of this.runners) await runner.checkHelpers();
  }

  private async run(
    sizes: readonly number[],
    msAt: (size: number) => number,
    isTimed: boolean,
  ): Promise<number> {
    const leftMs = new Map(sizes.map((size) => [size, msAt(size)]));
    const isOwed = (size: number): boolean => leftMs.get(size)! > 0 && this.runnersAt(size).length > 0;
    let totalMs = 0;
    for (let owed = sizes.filter(isOwed); owed.length > 0; owed = owed.filter(isOwed)) {
      for (const size of shuffled(owed, this.random)) {
        // With the same calls in every round, a harmless edit could flip one decision of the JIT in all of them.
        const turnMs = Math.min(this.turnMsAt(size), msAt(size)) * (0.5 + this.random());
        const ms = await this.take(size, this.countsAt(size, turnMs), isTimed);
        leftMs.set(size, leftMs.get(size)! - ms);
        totalMs += ms;
      }
    }
    return totalMs;
  }

  /**
   * Takes one turn, and returns the time that counts towards the round's length: the quicker side's, or half of the
   * slower side's if that is more.
   */
  private async take(
    size: number,
    counts: ReadonlyMap<SteppedRunner, number>,
    isTimed: boolean,
  ): Promise<number> {
    const times: number[] = [];
    for (const [runner, count] of shuffled([...counts], this.random))
      times.push(await runner.step({ size, count, batch: Math.ceil(count / batchesInTurn) }, isTimed));
    // A turn is charged a fixed minimum, so that a round ends even if its turns seem to take no time.
    return Math.max(Math.min(...times), Math.max(...times) / 2, this.leastTurnMs / 200);
  }

  private countsAt(size: number, turnMs: number): Map<SteppedRunner, number> {
    const runners = this.runnersAt(size);
    const sides = runners.map((runner) => runner.sideAt(size));
    return new Map(callCounts(sides, turnMs).map((count, index) => [runners[index]!, count]));
  }

  private turnMsAt(size: number): number {
    return Math.max(this.leastTurnMs, ...this.runners.map((runner) => runner.turnMsAt(size)));
  }

  private runnersAt(size: number): SteppedRunner[] {
    return this.runners.filter(({ sizes, hasWarmUpSize }) =>
      size === spareSize ? hasWarmUpSize && sizes.length > 0 : sizes.includes(size),
    );
  }
}
