// Runs the work in stretches, each half as long as all before it, until one has changed nothing.
import type { Assignment, RequestOf, Warmed } from '../protocol.js';
import { Clock } from './clock.js';
import { hasHugeFunction, machineCodeBytes, makeGarbage, youngBytes } from './engine.js';
import { cpuTimes } from './other-cpus.js';
import type { SliceTimer } from './slice-timer.js';

/**
 * The warm-up's least length in each case, at the default `warmupMs`. Under that they shrink with it. V8 looks at a
 * function of over 60 KB of bytecode only once 2^30 bytes of it have run.
 */
const plainMs = { usual: 300, fewCalls: 1500, hugeFunction: 3000, unsettled: 4500 };
const tunedMs = { usual: 100, fewCalls: 100, hugeFunction: 100, unsettled: 1000 };
/** V8 counts calls, and a function may give no sign for this many before it becomes many times as fast. */
const callsToTopTier = 20_000;
/** Beside smaller sizes, one whose call takes this long has had its first, and gets no more. */
const hugeCallMs = 300;
const clearlyFaster = 0.85;
/** For each ms of work. At this pace, the code that still waits for the optimiser holds a few percent of the time. */
const notableCodeBytes = 300;
/** For each ms of work. At this pace, the first touches of pages add a few percent to the time. */
const notableGrowthKb = 32;
/** Of the CPU time. Less than the second is the odd job of Node's own threads. */
const [leastParallelShare, leastHelpedShare] = [0.2, 0.02];

type Signs = ReturnType<typeof cpuTimes> & Record<'codeBytes' | 'memoryKb' | 'bestLog', number>;

function readSigns(timers: readonly SliceTimer[]): Signs {
  const memoryKb = 'resourceUsage' in process ? process.resourceUsage().maxRSS : 0;
  const bestLog = timers.reduce((all, { best }) => all + Math.log(best.runMs), 0) / timers.length;
  return { ...cpuTimes(), codeBytes: machineCodeBytes(), memoryKb, bestLog };
}

function changeBetween(before: Signs, after: Signs, ms: number, isTuned = false): string | undefined {
  if (after.codeBytes - before.codeBytes > notableCodeBytes * ms) return 'V8 was still compiling it';
  if (after.memoryKb - before.memoryKb > notableGrowthKb * ms) return 'its memory was still growing';
  // The study's work gains only by being compiled, and where V8 tells of that, any other gain is the machine's.
  if (isTuned && after.codeBytes > 0) return undefined;
  return Math.exp(after.bestLog - before.bestLog) < clearlyFaster ? 'it was still getting faster' : undefined;
}

/** Gives each size its share of `ms`, in short batches, and returns the work done. Time in line for the CPU is no work. */
async function runStretch(timers: readonly SliceTimer[], ms: number, batchMs: number): Promise<number> {
  const clock = new Clock();
  const spentMs = new Map(timers.map((timer) => [timer, 0]));
  // The optimiser counts calls, and the smallest size makes the most of them, so it gets half of the time.
  const shareOf = (timer: SliceTimer): number => (1 / timers.length + Number(timer === timers[0])) / 2;
  for (let waiting = timers; waiting.length > 0;) {
    for (const timer of waiting) {
      clock.start();
      await timer.calibrate(batchMs);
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
  { isTuned, luck = 0 }: Assignment,
): Promise<Warmed> {
  const active = timers.filter((timer, index) => index === 0 || timer.batchMs < hugeCallMs);
  const lengthOf = (state: keyof typeof plainMs): number =>
    Math.max(
      (isTuned ? tunedMs : plainMs)[state] * Math.min(warmupMs / 100, 1),
      warmupMs * (state === 'unsettled' ? 10 : 1),
    );
  const first = readSigns(active);
  let [ms, before] = [0, first];
  let neededMs: number;
  let unsettled: string | undefined;
  do {
    const wantedMs = Math.max(lengthOf('usual') / 3, Math.min(ms / 2, lengthOf('unsettled') - ms));
    const stretchMs = await runStretch(active, wantedMs, sliceMs / 4);
    // The study's young generation starts at its full size, and the first touch of a page costs as much as many uses.
    if (isTuned && ms === 0 && warmupMs > 0 && active[0]!.allocates) makeGarbage((2 + luck) * youngBytes());
    const after = readSigns(active);
    unsettled = changeBetween(before, after, stretchMs, isTuned);
    before = after;
    ms += stretchMs;
    const calm = hasHugeFunction()
      ? 'hugeFunction'
      : active[0]!.callCount < callsToTopTier
        ? 'fewCalls'
        : 'usual';
    neededMs = lengthOf(unsettled === undefined ? calm : 'unsettled');
  } while (ms < neededMs);
  // The threads' times are read one by one, and lag by up to a tick.
  const helpedMs = before.helpersMs - first.helpersMs;
  const helpedShare = helpedMs > 10 ? helpedMs / (before.allMs - first.allMs) : 0;
  Clock.hasHelpers = helpedShare > leastHelpedShare;
  const isParallel = helpedShare > leastParallelShare;
  return { ms, unsettled: warmupMs > 0 ? unsettled : undefined, isParallel, allocates: active[0]!.allocates };
}
