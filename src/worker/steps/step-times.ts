// From the times of single steps, over many passes, to the longest step.
import { median } from '../../system/median.js';

/** A stretch of the clock in which a step ran, and how much of it was the process's own. */
export interface Stall {
  start: number;
  end: number;
  ms: number;
}

/** A shorter step that is not at the same index in each pass cannot be told from an interrupt. */
export const leastStallMs = 0.5;
/** Enough for the medians. Short passes come by the thousand. */
const mostPasses = 1000;

export class StepTimes {
  /** For each index. The work stalls at the same index in each pass, and the machine and the collector do not. */
  private readonly leastMs: Float64Array;
  private passes: { longestMs: number; stalls: Stall[] }[] = [];
  private stalls: Stall[] = [];
  private longestMs = 0;

  constructor(readonly stepCount: number) {
    this.leastMs = new Float64Array(stepCount).fill(Infinity);
  }

  get passCount(): number {
    return this.passes.length;
  }

  add(index: number, start: number, end: number, ms: number): void {
    if (ms < this.leastMs[index]!) this.leastMs[index] = ms;
    if (ms > this.longestMs) this.longestMs = ms;
    if (ms >= leastStallMs) this.stalls.push({ start, end, ms });
  }

  endPass(): void {
    if (this.passes.length < mostPasses) this.passes.push({ longestMs: this.longestMs, stalls: this.stalls });
    this.stalls = [];
    this.longestMs = 0;
  }

  forget(): void {
    this.leastMs.fill(Infinity);
    this.passes = [];
  }

  /**
   * The longest step that comes in every pass: at one index, or at any if it is long and not the collector's.
   * `pauses` is undefined where the runtime does not tell of them.
   */
  longest(pauses: readonly Stall[] | undefined): { ms: number; withPausesMs: number } {
    const ownMs = ({ start, end, ms }: Stall): number =>
      pauses!.reduce(
        (left, pause) => left - Math.max(Math.min(end, pause.end) - Math.max(start, pause.start), 0),
        ms,
      );
    const greatest = (values: {
      reduce(pick: (a: number, b: number) => number, first: number): number;
    }): number => values.reduce((a, b) => Math.max(a, b), 0);
    const movingMs = pauses ? Math.min(...this.passes.map(({ stalls }) => greatest(stalls.map(ownMs)))) : 0;
    return {
      ms: Math.max(greatest(this.leastMs), movingMs >= leastStallMs ? movingMs : 0),
      withPausesMs: median(this.passes.map(({ longestMs }) => longestMs)),
    };
  }
}
