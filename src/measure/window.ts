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
/** A size whose single call outlasts this many slices gets fewer of them. */
const longCallSlices = 2;

/**
 * Each case may have a rhythm of its own, so each size gets a whole window, and the longest one if the
 * work retains objects, so that it takes in a full collection. In a stateless test only the
 * process has one, the collector's: the largest size gets a whole window, and the others a share each.
 */
export function windowFor(
  { windowMs }: Settings,
  {
    sizes,
    stateless,
    retains,
  }: { sizes: readonly number[] } & Partial<Record<'stateless' | 'retains', boolean>>,
  size: number,
): Window {
  const longestMs = mostStretch * windowMs;
  if (!stateless) return { workMs: retains ? longestMs : windowMs, mostWorkMs: longestMs, setupAllowance: 4 };
  const workMs = size === sizes.at(-1) ? windowMs : windowMs / sizes.length;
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
  const withSetupMs = usualMs + mean(slices.map(({ setupMs }) => setupMs));
  // Work may turn out far quicker than it was in the warm-up, and each slice has a fixed cost too.
  const creditMs = Math.max(usualMs, withSetupMs / window.setupAllowance, sliceMs / 10);
  const longestBurstMs = times.reduce((a, b) => Math.max(a, b)) - usualMs;
  const forBursts = longestBurstMs / mostBurstShare / Math.max(mean(times), Number.MIN_VALUE);
  return Math.ceil(
    Math.max(
      Math.min(passes, (passes * longCallSlices * sliceMs) / withSetupMs),
      window.workMs / creditMs,
      Math.min(forBursts, window.mostWorkMs / creditMs),
    ),
  );
}

/** All of the time over all of the ops, in ns. */
export function amortisedNs(slices: readonly Slice[]): number {
  return (1e6 * sum(slices.map(({ ms }) => ms))) / sum(slices.map(({ ops }) => ops));
}

/** The slices that took over twice the usual time, as shares of all the slices and of all the time. */
export interface Bursts {
  ofSlices: number;
  ofTime: number;
}

export function burstsIn(slices: readonly Slice[]): Bursts {
  const times = slices.map(({ ms }) => ms);
  const usualMs = median(times);
  const long = times.filter((ms) => ms > 2 * usualMs);
  return { ofSlices: long.length / times.length, ofTime: long.length > 0 ? sum(long) / sum(times) : 0 };
}
