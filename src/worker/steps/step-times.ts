// Derives the longest step from the times of single steps over many passes.
import { keptPasses } from '../../protocol.js';
import { median } from '../../system/median.js';

/** An interval of time in which a step ran, and how much of it was the process's own. */
export interface Stall {
  start: number;
  end: number;
  ms: number;
}

/** A shorter step that is not at the same index in most passes cannot be told from an interrupt. */
const leastMovingMs = 0.5;
/** Shorter steps are too many to keep, so a pause of the collector within one goes unseen. */
const leastStallMs = 0.1;

function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

function overlapMs(a: Stall, b: Stall): number {
  return Math.max(Math.min(a.end, b.end) - Math.max(a.start, b.start), 0);
}

function pausedMs(stall: Stall, pauses: readonly Stall[]): number {
  return pauses.reduce((sum, pause) => sum + overlapMs(stall, pause), 0);
}

interface Pass {
  /** The time of each step, by index. */
  ms: Float32Array;
  stalls: Stall[];
}

export class StepTimes {
  passCount = 0;
  /** The latest passes, which new ones overwrite in rotation. */
  private readonly passes: Pass[];
  /** This includes the stalls of overwritten passes, since few passes meet a collection. */
  private stalls: Stall[] = [];

  constructor(readonly stepCount: number) {
    this.passes = Array.from({ length: keptPasses }, () => ({
      ms: new Float32Array(stepCount).fill(0),
      stalls: [],
    }));
  }

  add(index: number, start: number, end: number, ms: number): void {
    const pass = this.passes[this.passCount % keptPasses]!;
    if (index === 0) pass.stalls.length = 0;
    pass.ms[index] = ms;
    if (ms >= leastStallMs) pass.stalls.push({ start, end, ms });
  }

  endPass(): void {
    for (const stall of this.passes[this.passCount % keptPasses]!.stalls) this.stalls.push(stall);
    this.passCount++;
  }

  forget(): void {
    this.passCount = 0;
    this.stalls = [];
  }

  /**
   * Returns the longest step that most passes have at the same index. A long step that all passes have at any index
   * counts too, unless the collector caused it. `pauses` is undefined if the runtime does not report them.
   */
  longest(pauses: readonly Stall[] | undefined): number {
    const passes = this.passes.slice(0, this.passCount);
    // The work stalls at the same index in each pass, and the machine and the collector do not.
    let fixedMs = 0;
    for (let index = 0; index < this.stepCount; index++) {
      let longer = 0;
      for (const { ms } of passes) if (ms[index]! > fixedMs) longer++;
      if (2 * longer >= passes.length)
        fixedMs = Math.max(fixedMs, median(passes.map(({ ms }) => ms[index]!)));
    }
    if (pauses === undefined) return fixedMs;
    // The compiler or the machine can stall half of the passes somewhere, so a majority would prove nothing.
    const movingMs = passes.map(({ stalls }) =>
      greatest(stalls.map((stall) => stall.ms - pausedMs(stall, pauses))),
    );
    return Math.max(fixedMs, Math.min(...movingMs) >= leastMovingMs ? median(movingMs) : 0);
  }

  /** Returns the ms of each step, in any pass, during which a pause occurred. */
  paused(pauses: readonly Stall[]): number[] {
    return this.stalls.filter((stall) => pausedMs(stall, pauses) > 0).map(({ ms }) => ms);
  }
}
