// Decides how long a process's turns are, and its window, which is the total time for which it times one size.
import type { Settings } from '../config/options.js';
import type { Slice } from '../protocol.js';
import { mean } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** The longest burst should be no more than this part of the total. */
const mostBurstShare = 1 / 25;
/** The factors by which a window may grow to meet that limit. A stateless test stretches all of its sizes together. */
const [mostStretch, mostSharedStretch] = [8, 3];
/** Set-up ends a window once it has taken this many times as long as the work should. */
const setupAllowance = 4;
/** Code that is slow to settle also has costs that recur slowly, so the window is at least this share of the warm-up. */
export const warmUpShare = 1 / 3;
/**
 * A turn gets one slice for each `bytesPerSlice` of data beyond `smallDataBytes`, or for each `warmUpMsPerSlice` of
 * warm-up.
 */
const [smallDataBytes, bytesPerSlice, warmUpMsPerSlice] = [2e6, 1e5, 150];
const mostSlicesInTurn = 25;

/**
 * Returns the length of a turn, where 0 means a single slice. Other processes' turns evict a process's data and code
 * from the processor's caches, so a turn must last far longer than reloading them takes. Code that takes long to warm
 * up is usually large.
 */
export function turnMsFor(dataBytes: number, warmUpMs: number, { sliceMs }: Settings): number {
  const slices = Math.max((dataBytes - smallDataBytes) / bytesPerSlice, warmUpMs / warmUpMsPerSlice);
  return slices > 1 ? sliceMs * Math.min(slices, mostSlicesInTurn) : 0;
}

/** The untimed slices with which a turn begins, while its data comes back into the processor's cache. */
export function leadInSlices(dataBytes: number, timedSlices: number): number {
  return dataBytes > smallDataBytes ? timedSlices >> 1 : 0;
}

export function slicesInTurn(slices: readonly Slice[], turnMs: number): number {
  if (turnMs === 0 || slices.length === 0) return 1;
  const count = Math.round(turnMs / median(slices.map(({ ms, setupMs }) => ms + setupMs)));
  return Math.min(Math.max(count, 1), mostSlicesInTurn);
}

/** The work that a process times in all, if it meets no bursts. */
export function plannedWorkMs({ windowMs }: Settings, sizeCount: number, stateless = false): number {
  return windowMs * (stateless ? Math.min(sizeCount, 1.5) : sizeCount);
}

function longestBurstMs(slices: readonly Slice[]): number {
  const times = slices.map(({ ms }) => ms);
  return slices.length < 2 ? 0 : times.reduce((a, b) => Math.max(a, b)) - median(times);
}

/** The minimum time for which a size is timed. It applies whatever `windowMs` is, unless that is 0. */
export function leastWorkMs(warmUpMs: number, turnMs: number, { windowMs, passes }: Settings): number {
  return windowMs && Math.max(warmUpShare * warmUpMs, passes * turnMs);
}

/**
 * In a stateless test, the only periodic cost is garbage collection, which belongs to the process and not to one size.
 * So the sizes share one window, and the largest, which a gate judges alone, gets half a window more.
 */
export function sharedWorkMs(bySize: ReadonlyMap<number, Slice[]>, size: number, settings: Settings): number {
  const [{ windowMs }, plannedMs] = [settings, plannedWorkMs(settings, bySize.size, true)];
  const ownMs = windowMs / bySize.size + (size === Math.max(...bySize.keys()) ? plannedMs - windowMs : 0);
  const wantedMs = Math.max(...[...bySize.values()].map(longestBurstMs)) / mostBurstShare;
  return ownMs * Math.min(Math.max(wantedMs / plannedMs || 1, 1), mostSharedStretch);
}

/**
 * Returns how many slices `workMs` takes, judging by the slices so far. A window is counted in typical slices and never
 * by the clock, because a clock would run out during a burst more often than between two, and so would count too many
 * bursts.
 */
export function slicesNeeded(slices: Slice[], workMs: number, isShared: boolean, settings: Settings): number {
  const { passes, sliceMs, windowMs } = settings;
  const times = slices.map(({ ms }) => ms);
  const withSetupMs = median(times) + median(slices.map(({ setupMs }) => setupMs));
  // Work may turn out far quicker than it was in the warm-up, and each slice has a fixed cost too.
  const creditMs = Math.max(median(times), withSetupMs / (isShared ? 1 : setupAllowance), sliceMs / 10);
  const forBursts = isShared ? 0 : longestBurstMs(slices) / mostBurstShare / mean(times) || 0;
  // A size whose single call outlasts two slices gets fewer passes.
  const forPasses = passes * (slices[0]!.calls > 1 ? 1 : Math.min((2 * sliceMs) / withSetupMs, 1));
  return Math.ceil(
    Math.max(forPasses, workMs / creditMs, Math.min(forBursts, (mostStretch * windowMs) / creditMs)),
  );
}
