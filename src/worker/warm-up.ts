// Warms a process up by itself, as `run` does. A gate's processes warm up in lock-step instead.
import type { Assignment, RequestOf, Warmed } from '../protocol.js';
import { Settling, type Signs } from '../settling.js';
import { Clock } from './clock.js';
import { engineSigns, makeGarbage, youngBytes } from './engine.js';
import { watchHelpers } from './other-cpus.js';
import type { SliceTimer } from './slice-timer.js';

/** If there are smaller sizes, one whose call takes this long is not called again during the warm-up. */
const hugeCallMs = 300;

function readSigns(timers: readonly SliceTimer[]): Signs {
  const bestLog = timers.reduce((all, { best }) => all + Math.log(best.runMs), 0) / timers.length;
  return { ...engineSigns(), bestLog, callCount: timers[0]!.callCount };
}

/** Gives each size its share of `ms`, in short batches. The result leaves out time in the run queue. */
async function runStretch(
  timers: readonly SliceTimer[],
  ms: number,
  batchMs: number,
  isDraining: boolean,
): Promise<number> {
  const clock = new Clock();
  const spentMs = new Map(timers.map((timer) => [timer, 0]));
  // The optimiser counts calls, and the smallest size makes the most of them, so it gets half of the time.
  const shareOf = (timer: SliceTimer): number => (1 / timers.length + Number(timer === timers[0])) / 2;
  for (let waiting = timers; waiting.length > 0;) {
    for (const timer of waiting) {
      clock.start();
      await timer.calibrate(batchMs, isDraining);
      clock.stop();
      spentMs.set(timer, spentMs.get(timer)! + clock.settle(Infinity).ms);
    }
    waiting = timers.filter((timer) => spentMs.get(timer)! < ms * shareOf(timer));
  }
  return [...spentMs.values()].reduce((a, b) => a + b);
}

/** `timers` begins with the smallest size. */
export async function warmUp(
  timers: readonly SliceTimer[],
  { warmupMs, sliceMs }: RequestOf<'warmUp'>,
  { tuning, variation = 0 }: Assignment,
): Promise<Warmed> {
  const active = timers.filter((timer, index) => index === 0 || timer.batchMs < hugeCallMs);
  const isParallel = watchHelpers();
  const settling = new Settling(tuning, warmupMs, readSigns(active));
  do {
    const stretchMs = await runStretch(active, settling.nextStretchMs, sliceMs / 4, !tuning.isSmallLoop);
    // A small loop's young generation starts at its full size, and the first touch of a page costs as much as many uses.
    if (tuning.isSmallLoop && settling.ms === 0 && warmupMs > 0 && active[0]!.allocates)
      makeGarbage((2 + variation) * youngBytes());
    settling.endStretch(stretchMs, readSigns(active));
  } while (!settling.isOver);
  return {
    ms: settling.ms,
    unsettled: settling.change,
    isParallel: isParallel(),
    allocates: active[0]!.allocates,
  };
}
