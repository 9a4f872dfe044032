import type { Warmed } from '../protocol.js';
import { allowLoopReplacement, machineCodeBytes, promoteSurvivors, touchYoungGeneration } from './engine.js';
import { watchHelpers } from './other-cpus.js';
import type { SliceTimer } from './slice-timer.js';

/** A size whose call, with its set-up, takes this long would starve the others of calls, and is left out. */
const longCallMs = 10;
/** A call this long needs no batch, however much the optimiser then gains. */
const hugeCallMs = 300;
/** The code counts as compiled once this many passes in a row, and this share of the time, have changed nothing. */
const [calmPassesNeeded, calmShareNeeded] = [3, 1 / 3];
const clearlyFaster = 0.93;
/** Less new machine code than this, in one pass, is some small helper's. */
const notableCodeBytes = 2048;
/** While memory grows faster than this, the first touch of each page adds to the time, as it later will not. */
const notableGrowthKbPerMs = 32;
/** Work that allocates less is hardly slowed by first touches. */
const notableAllocationKbPerMs = 16;
/** A heap that grew by this much more, after its young generation was full size, is filling its old one. */
const retainedKb = 16 * 1024;
/** Each of the warm-up's two parts ends at this multiple of `warmupMs`, calm or not. */
const patience = 10;
/** Until it has run this often, work may allocate only because it is not compiled yet. */
const passesBeforeTouching = 2;

function peakMemoryKb(): number {
  return 'resourceUsage' in process ? process.resourceUsage().maxRSS : 0;
}

/** Passes over the sizes. The first size is the smallest. */
class Passes {
  /** Each size's quickest call so far. Unlike a median, it shows a gain at once, and no burst moves it. */
  private readonly bestMs: number[];
  private count = 0;
  hasTouched = false;

  constructor(
    private readonly timers: readonly SliceTimer[],
    private readonly batchMs: number,
    private readonly mayTouch: boolean,
  ) {
    this.bestMs = timers.map(() => Infinity);
  }

  /** Runs passes until they no longer get faster or make machine code, nor, if that is watched, grow the heap. */
  async settle(leastMs: number, mostMs: number, watchesHeap: boolean): Promise<void> {
    let ms = 0;
    for (let [calmPasses, calmSinceMs] = [0, 0]; ;) {
      const [start, codeBytes, memoryKb] = [performance.now(), machineCodeBytes(), peakMemoryKb()];
      const { gain, allocatedKb } = await this.run();
      const passMs = performance.now() - start;
      ms += passMs;
      const hasChanged =
        gain < clearlyFaster ||
        machineCodeBytes() - codeBytes > notableCodeBytes ||
        (watchesHeap && peakMemoryKb() - memoryKb > Math.max(notableGrowthKbPerMs * passMs, 256));
      const isTouchDue = this.touchIfNeeded(allocatedKb / passMs);
      [calmPasses, calmSinceMs] = hasChanged || isTouchDue ? [0, ms] : [calmPasses + 1, calmSinceMs];
      const isCalm = calmPasses >= calmPassesNeeded && ms - calmSinceMs >= calmShareNeeded * ms;
      if (ms > (isCalm ? leastMs : mostMs)) return;
    }
  }

  /** Runs a batch at each size. `gain` is the geometric mean of the best times, over what it was. */
  private async run(): Promise<{ gain: number; allocatedKb: number }> {
    const { timers, bestMs, batchMs } = this;
    let [logGain, allocatedKb] = [0, 0];
    for (const [index, timer] of timers.entries()) {
      // The optimiser counts calls, and the smallest size makes the most of them in the time.
      if (index > 0 && timers[0]!.callMs <= batchMs) await timers[0]!.calibrate(batchMs);
      const { runMs, allocatedBytes } = await timer.calibrate(batchMs, index === 0 ? undefined : 0);
      if (runMs < bestMs[index]!)
        [logGain, bestMs[index]] = [logGain + Math.log(runMs / bestMs[index]!), runMs];
      allocatedKb += allocatedBytes / 1024;
    }
    return { gain: Math.exp(logGain / timers.length), allocatedKb };
  }

  private touchIfNeeded(allocatedKbPerMs: number): boolean {
    if (
      ++this.count < passesBeforeTouching ||
      !this.mayTouch ||
      this.hasTouched ||
      allocatedKbPerMs < notableAllocationKbPerMs
    )
      return false;
    this.hasTouched = true;
    touchYoungGeneration();
    return true;
  }
}

/** Runs every size in turn until the optimiser is done and the heap has its size, and leaves each timer's batch fitted to a slice. */
export async function warmUp(
  timers: readonly SliceTimer[],
  warmupMs: number,
  sliceMs: number,
): Promise<Warmed> {
  const active = timers.filter((timer, index) => index === 0 || timer.batchMs < longCallMs);
  const first = active[0]!;
  promoteSurvivors();
  const hadHelpers = watchHelpers();
  // Short batches make many passes, each of which can tell that the work has settled.
  const passes = new Passes(active, sliceMs / 8, warmupMs > 0);
  const mostMs = patience * warmupMs;
  await passes.settle(0.8 * warmupMs, mostMs, false);
  first.compileLoop();
  allowLoopReplacement();
  let retains = false;
  if (warmupMs > 0 && first.batchMs < hugeCallMs) {
    const startKb = peakMemoryKb();
    // Set-up may be what grows the heap, and its time does not count.
    await passes.settle(0.2 * warmupMs, mostMs, !first.calls.hasHooks);
    retains = !first.calls.hasHooks && peakMemoryKb() - startKb > retainedKb;
  }
  for (const timer of timers)
    if (!active.includes(timer) && timer.batchMs < hugeCallMs) await timer.calibrate(sliceMs);
  for (const timer of timers) timer.fitBatch(sliceMs);
  // The timer's own code has a first call too.
  await first.slice(sliceMs);
  return { retains, isParallel: hadHelpers(), allocates: passes.hasTouched };
}
