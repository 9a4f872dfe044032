// How long a process times one size, and what its slices come to.
import type { Settings } from '../config/options.js';
import { mean, sum } from '../stats/estimate.js';
import { median } from '../system/median.js';
import type { Slice } from '../protocol.js';

/** What one process owes one size. */
export interface Window {
  /** Of usual work. Bursts come on top. */
  workMs: number;
  /** What `workMs` may be stretched to, while one burst more or less would move the total. */
  mostWorkMs: number;
  /** Set-up ends the window once it has taken this many times as long as the work should. */
  setupAllowance: number;
}

/** The longest burst should be no more than this part of the total. */
const mostBurstShare = 1 / 25;
const mostStretch = 8;
/** The same in a stateless test, where all sizes are stretched together. */
const mostSharedStretch = 3;
/** Where set-up leaves less than this share of the turns, each slice says little, and many are needed. */
const leastTimedShare = 0.05;
/** A size whose single call outlasts this many slices gets fewer of them. */
const longCallSlices = 2;

function longestBurstMs(slices: readonly Slice[]): number {
  const times = slices.map(({ ms }) => ms);
  return slices.length < 2 ? 0 : times.reduce((a, b) => Math.max(a, b)) - median(times);
}

/** By how much a process should stretch `plannedMs` of turns, for the longest burst that any size has met, or for its set-up. */
function sharedStretch(slicesBySize: ReadonlyMap<number, readonly Slice[]>, plannedMs: number): number {
  const slices = [...slicesBySize.values()].flat();
  const timedMs = sum(slices.map(({ ms }) => ms));
  const timedShare = timedMs / (timedMs + sum(slices.map(({ setupMs }) => setupMs)));
  if (timedShare < leastTimedShare) return mostSharedStretch;
  const wantedMs = Math.max(...[...slicesBySize.values()].map(longestBurstMs)) / mostBurstShare;
  return Math.min(Math.max(wantedMs / (plannedMs * timedShare) || 1, 1), mostSharedStretch);
}

/** The work that a process times in all, if it meets no bursts. */
export function plannedWorkMs({ windowMs }: Settings, sizeCount: number, stateless = false): number {
  return windowMs * (stateless ? Math.min(sizeCount, 1.5) : sizeCount);
}

/**
 * Each case may have a rhythm of its own, so each size gets a whole window, and the longest one if the work retains
 * objects, so that it takes in a full collection. In a stateless test only the process has one, the collector's: the
 * sizes share one window, and the largest, which a gate judges alone, gets half a window more.
 */
export function windowFor(
  settings: Settings,
  { stateless, retains }: Partial<Record<'stateless' | 'retains', boolean>>,
  slicesBySize: ReadonlyMap<number, readonly Slice[]>,
  size: number,
): Window {
  const { windowMs } = settings;
  const longestMs = mostStretch * windowMs;
  if (!stateless) return { workMs: retains ? longestMs : windowMs, mostWorkMs: longestMs, setupAllowance: 4 };
  const sizes = [...slicesBySize.keys()];
  const plannedMs = plannedWorkMs(settings, sizes.length, true);
  const ownMs = windowMs / sizes.length + (size === sizes.at(-1) ? plannedMs - windowMs : 0);
  const workMs = ownMs * sharedStretch(slicesBySize, plannedMs);
  return { workMs, mostWorkMs: workMs, setupAllowance: 1 };
}

/**
 * How many slices the window takes, going by those so far. It is counted in usual slices, never by the clock:
 * a clock would run out during a burst more often than between two, and so count too many.
 */
export function slicesNeeded(
  slices: readonly Slice[],
  window: Window,
  { passes, sliceMs }: Settings,
): number {
  if (slices.length < 2) return Math.min(passes, 2) + Number(passes < 2 && window.workMs > 0);
  const times = slices.map(({ ms }) => ms);
  const usualMs = median(times);
  const withSetupMs = usualMs + median(slices.map(({ setupMs }) => setupMs));
  // The first few may all have been bursts, which must not pass for long calls and end the window.
  if (slices.length < passes && withSetupMs > 2 * (slices[0]!.expectedMs ?? Infinity)) return passes;
  // Work may turn out far quicker than it was in the warm-up, and each slice has a fixed cost too.
  const creditMs = Math.max(usualMs, withSetupMs / window.setupAllowance, sliceMs / 10);
  const forBursts = longestBurstMs(slices) / mostBurstShare / Math.max(mean(times), Number.MIN_VALUE);
  return Math.ceil(
    Math.max(
      Math.min(passes, (passes * longCallSlices * sliceMs) / withSetupMs),
      window.workMs / creditMs,
      Math.min(forBursts, window.mostWorkMs / creditMs),
    ),
  );
}

/** The slices that took over twice the usual time, as shares of all the slices and of all the time. */
export interface Bursts {
  ofSlices: number;
  ofTime: number;
}

/** Of the sizes that share their bursts, each with its own usual time. */
export function burstsIn(sizes: Iterable<readonly Slice[]>): Bursts {
  const times = Array.from(sizes, (slices) => slices.map(({ ms }) => ms));
  const long = times.flatMap((own) => {
    const usualMs = median(own);
    return own.filter((ms) => ms > 2 * usualMs);
  });
  return {
    ofSlices: long.length / times.flat().length,
    ofTime: long.length > 0 ? sum(long) / sum(times.flat()) : 0,
  };
}
