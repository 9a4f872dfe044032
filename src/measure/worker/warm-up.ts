import type { SliceTimer } from './slice-timer.js';

/** A size whose call, with its set-up, takes this long would starve the others of calls, and is left out. */
const longCallMs = 10;
/** A call this long needs no batch, however much the optimiser then gains. */
const hugeCallMs = 300;
/** The code counts as compiled once this many passes in a row have not been clearly faster. */
const calmPassesNeeded = 3;
const clearlyFaster = 0.93;
/** Warm-up ends at this multiple of its least length, calm or not. */
const patience = 4;

/** Runs every size in turn until the optimiser is done, and leaves each timer's batch fitted to a slice. */
export function warmUp(timers: readonly SliceTimer[], warmupMs: number, sliceMs: number): void {
  const start = performance.now();
  const active = timers.filter((timer, index) => index === 0 || timer.batchMs < longCallMs);
  let best = Infinity;
  for (
    let calm = 0, elapsed = 0;
    elapsed <= warmupMs || (calm < calmPassesNeeded && elapsed < patience * warmupMs);
  ) {
    let logSum = 0;
    for (const timer of active) {
      // The optimiser counts calls, and the smallest size makes the most of them in the time.
      if (active[0]!.batchMs <= timer.batchMs * 2) active[0]!.calibrate(sliceMs);
      timer.calibrate(sliceMs);
      logSum += Math.log(timer.runMs);
    }
    const typical = Math.exp(logSum / active.length);
    calm = typical < best * clearlyFaster ? 0 : calm + 1;
    best = Math.min(best, typical);
    elapsed = performance.now() - start;
  }
  for (const timer of timers)
    if (!active.includes(timer) && timer.batchMs < hugeCallMs) timer.calibrate(sliceMs);
  // The timer's own code has a first call too.
  active[0]?.slice(sliceMs);
}
