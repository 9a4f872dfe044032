// From the times of single steps, over many passes, to the longest step.

/** A stretch of the clock in which a step ran, and how much of it was the process's own. */
export interface Stall {
  start: number;
  end: number;
  ms: number;
}

/** A shorter step that is not at the same index in each pass cannot be told from an interrupt. */
const leastMovingMs = 0.5;
/** Shorter steps are too many to keep, so a pause of the collector within one goes unseen. */
const leastStallMs = 0.1;

/** Short passes come by the million. */
const mostPasses = 1000;

function greatest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

function overlapMs(a: Stall, b: Stall): number {
  return Math.max(Math.min(a.end, b.end) - Math.max(a.start, b.start), 0);
}

export class StepTimes {
  /** For each index. The work stalls at the same index in each pass, and the machine and the collector do not. */
  private readonly leastMs: Float64Array;
  /** The stalls of each pass that has ended. */
  private passes: Stall[][] = [];
  private stalls: Stall[] = [];

  constructor(readonly stepCount: number) {
    this.leastMs = new Float64Array(stepCount).fill(Infinity);
  }

  get passCount(): number {
    return this.passes.length;
  }

  add(index: number, start: number, end: number, ms: number): void {
    if (ms < this.leastMs[index]!) this.leastMs[index] = ms;
    if (ms >= leastStallMs) this.stalls.push({ start, end, ms });
  }

  endPass(): void {
    if (this.passes.length < mostPasses) this.passes.push(this.stalls);
    this.stalls = [];
  }

  forget(): void {
    this.leastMs.fill(Infinity);
    this.passes = [];
  }

  /**
   * The longest step that comes in every pass: at one index, or at any if it is long and not the collector's. Then the
   * longest that a pause fell in, if that is longer. `pauses` is undefined where the runtime does not tell of them.
   */
  longest(pauses: readonly Stall[] | undefined): { ms: number; withPausesMs?: number } {
    const fixedMs = greatest(this.leastMs);
    if (pauses === undefined) return { ms: fixedMs };
    const pausedMs = (stall: Stall): number =>
      pauses.reduce((sum, pause) => sum + overlapMs(stall, pause), 0);
    const movingMs = this.passes.reduce(
      (least, stalls) => Math.min(least, greatest(stalls.map((stall) => stall.ms - pausedMs(stall)))),
      Infinity,
    );
    const ms = Math.max(fixedMs, movingMs >= leastMovingMs ? movingMs : 0);
    const paused = this.passes.flat().filter((stall) => pausedMs(stall) > 0);
    return { ms, withPausesMs: Math.max(ms, greatest(paused.map((stall) => stall.ms))) };
  }
}
