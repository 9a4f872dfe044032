import type { Warmed } from '../protocol.js';
import { allowLoopReplacement, machineCodeBytes, touchYoungGeneration, youngBytes } from './engine.js';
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
/** Work that allocates less is hardly slowed by first touches. The timer itself makes a few. */
const notableAllocationKbPerMs = 16;
/** A heap that grew by this much more, after its young generation was full size, is filling its old one. */
const retainedKb = 16 * 1024;
/** Each of the warm-up's two parts ends at this multiple of `warmupMs`, calm or not. */
const patience = 10;

/** Runs a batch at each size, and returns the geometric mean of the times of a call. */
async function runPass(timers: readonly SliceTimer[], sliceMs: number): Promise<number> {
  let logSum = 0;
  for (const timer of timers) {
    // The optimiser counts calls, and the smallest size makes the most of them in the time.
    if (timers[0]!.batchMs <= timer.batchMs * 2) await timers[0]!.calibrate(sliceMs);
    await timer.calibrate(sliceMs);
    logSum += Math.log(timer.runMs);
  }
  return Math.exp(logSum / timers.length);
}

function peakMemoryKb(): number {
  return 'resourceUsage' in process ? process.resourceUsage().maxRSS : 0;
}

async function allocatesNotably(timers: readonly SliceTimer[], sliceMs: number): Promise<boolean> {
  const [startMs, startBytes] = [performance.now(), youngBytes()];
  await runPass(timers, sliceMs);
  const kilobytes = (youngBytes() - startBytes) / 1024;
  // Less than before means that it filled up.
  return kilobytes < 0 || kilobytes > notableAllocationKbPerMs * (performance.now() - startMs);
}

/** Runs passes until they no longer get faster or make machine code, nor, if that is watched, grow the heap. */
async function settle(
  timers: readonly SliceTimer[],
  sliceMs: number,
  { leastMs, mostMs, watchesHeap }: { leastMs: number; mostMs: number; watchesHeap: boolean },
): Promise<void> {
  const start = performance.now();
  const read = (): { ms: number; codeBytes: number; memoryKb: number } => ({
    ms: performance.now() - start,
    codeBytes: machineCodeBytes(),
    memoryKb: peakMemoryKb(),
  });
  let [best, calmPasses, calmSinceMs, before] = [Infinity, 0, 0, read()];
  for (;;) {
    const typical = await runPass(timers, sliceMs);
    const after = read();
    const hasChanged =
      typical < best * clearlyFaster ||
      after.codeBytes - before.codeBytes > notableCodeBytes ||
      (watchesHeap &&
        after.memoryKb - before.memoryKb > Math.max(notableGrowthKbPerMs * (after.ms - before.ms), 256));
    [calmPasses, calmSinceMs] = hasChanged ? [0, after.ms] : [calmPasses + 1, calmSinceMs];
    [best, before] = [Math.min(best, typical), after];
    const isCalm = calmPasses >= calmPassesNeeded && after.ms - calmSinceMs >= calmShareNeeded * after.ms;
    if (after.ms > (isCalm ? leastMs : mostMs)) return;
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
  // Short batches make many passes, each of which can tell that the work has settled.
  const [batchMs, mostMs] = [sliceMs / 4, patience * warmupMs];
  await settle(active, batchMs, { leastMs: 0.8 * warmupMs, mostMs, watchesHeap: false });
  first.compileLoop();
  allowLoopReplacement();
  let retains = false;
  if (warmupMs > 0 && first.batchMs < hugeCallMs) {
    if (await allocatesNotably(active, batchMs)) touchYoungGeneration();
    const startKb = peakMemoryKb();
    // Set-up may be what grows the heap, and its time does not count.
    await settle(active, batchMs, { leastMs: 0.2 * warmupMs, mostMs, watchesHeap: !first.calls.hasHooks });
    retains = !first.calls.hasHooks && peakMemoryKb() - startKb > retainedKb;
  }
  for (const timer of timers)
    if (!active.includes(timer) && timer.batchMs < hugeCallMs) await timer.calibrate(sliceMs);
  for (const timer of timers) timer.fitBatch(sliceMs);
  // The timer's own code has a first call too.
  await first.slice(sliceMs);
  return { retains };
}
