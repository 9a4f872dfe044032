// Decides when a warm-up may end. A warm-up runs in stretches, each half as long as all earlier ones together, until a
// stretch changes nothing.
import type { Tuning, WarmUpLengths } from './suite-settings.js';

/** What a process reports about its engine between two stretches. */
export interface EngineSigns {
  codeBytes: number;
  memoryKb: number;
  hasHugeFunction: boolean;
}

export interface Signs extends EngineSigns {
  /** The mean, over the sizes, of the log of the quickest time of a call so far. */
  bestLog: number;
  /** How many calls the smallest size has had. */
  callCount: number;
}

/** V8 tiers up by call counts, so a function can look settled for this many calls and then become many times as fast. */
export const callsToTopTier = 20_000;
const clearlyFaster = 0.85;
/**
 * Bytes of new machine code for each ms of work. Below this rate, the code that still waits for the optimiser takes
 * only a few percent of the time.
 */
const notableCodeBytes = 300;
/** KB of new memory for each ms of work. Below this rate, page faults add only a few percent to the time. */
const notableGrowthKb = 32;

export class Settling {
  /** The work done so far. */
  ms = 0;
  /** What changed in the latest stretch, if anything did. */
  change: string | undefined;

  constructor(
    private readonly tuning: Tuning,
    private readonly warmupMs: number,
    private signs: Signs,
  ) {}

  get nextStretchMs(): number {
    return Math.max(this.lengthOf('usual') / 3, Math.min(this.ms / 2, this.lengthOf('unsettled') - this.ms));
  }

  get isOver(): boolean {
    const { hasHugeFunction, callCount } = this.signs;
    if (this.change !== undefined) return this.ms >= this.lengthOf('unsettled');
    if (hasHugeFunction) return this.ms >= this.lengthOf('hugeFunction');
    return this.ms >= this.lengthOf(callCount < callsToTopTier ? 'fewCalls' : 'usual');
  }

  endStretch(ms: number, signs: Signs): void {
    this.change = this.warmupMs > 0 ? this.changeIn(ms, signs) : undefined;
    this.signs = signs;
    this.ms += ms;
  }

  private changeIn(ms: number, after: Signs): string | undefined {
    const before = this.signs;
    if (after.codeBytes - before.codeBytes > notableCodeBytes * ms) return 'V8 was still compiling it';
    if (after.memoryKb - before.memoryKb > notableGrowthKb * ms) return 'its memory was still growing';
    // Where V8 reports what it compiles, any other gain in a small loop comes from the machine.
    if (this.tuning.isSmallLoop && after.codeBytes > 0) return undefined;
    return Math.exp(after.bestLog - before.bestLog) < clearlyFaster
      ? 'it was still getting faster'
      : undefined;
  }

  /** A `warmupMs` below 100 shortens each length in proportion. With a larger one, a warm-up lasts from that long to ten times as long. */
  private lengthOf(state: keyof WarmUpLengths): number {
    const { tuning, warmupMs } = this;
    return Math.max(
      tuning.warmUpMs[state] * Math.min(warmupMs / 100, 1),
      warmupMs * (state === 'unsettled' ? 10 : 1),
    );
  }
}
