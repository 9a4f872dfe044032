// From the times of single steps, over many passes, to the longest step.
import { keptPasses } from '../../protocol.js';
import { median } from '../../system/median.js';

/** A stretch of the clock in which a step ran, and how much of it was the process's own. */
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

interface Pass {
  /** By index. */
  ms: Float32Array;
  stalls: Stall[];
}

export class StepTimes {
  passCount = 0;
  /** The latest, which the coming ones overwrite in turn. */
  private readonly passes: Pass[];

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
    this.passCount++;
  }

  forget(): void {
    this.passCount = 0;
  }

  /**
   * The longest step that most passes have at one index, or that all have anywhere, if it is long and not the
   * collector's. Then the longest that a pause fell in, if that is longer. `pauses` is undefined where the runtime
   * does not tell of them.
   */
  longest(pauses: readonly Stall[] | undefined): { ms: number; withPausesMs?: number } {
    const passes = this.passes.slice(0, this.passCount);
    // The work stalls at the same index in each pass, and the machine and the collector do not.
    let fixedMs = 0;
    for (let index = 0; index < this.stepCount; index++) {
      let longer = 0;
      for (const { ms } of passes) if (ms[index]! > fixedMs) longer++;
      if (2 * longer >= passes.length)
        fixedMs = Math.max(fixedMs, median(passes.map(({ ms }) => ms[index]!)));
    }
    if (pauses === undefined) return { ms: fixedMs };
    const pausedMs = (stall: Stall): number =>
      pauses.reduce((sum, pause) => sum + overlapMs(stall, pause), 0);
    // The compiler or the machine can stall half of the passes somewhere, so a majority would prove nothing.
    const movingMs = passes.map(({ stalls }) => greatest(stalls.map((stall) => stall.ms - pausedMs(stall))));
    const ms = Math.max(fixedMs, Math.min(...movingMs) >= leastMovingMs ? median(movingMs) : 0);
    const paused = passes.flatMap(({ stalls }) => stalls).filter((stall) => pausedMs(stall) > 0);
    return { ms, withPausesMs: Math.max(ms, greatest(paused.map((stall) => stall.ms))) };
  }
}
