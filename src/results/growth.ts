// What results and comparisons say of growth.
import type { GrowthBound } from '../define.js';
import { metrics } from '../metrics.js';
import { judgeBound, type BoundVerdict } from '../stats/growth-bound.js';
import { growthOf, type Growth } from '../stats/growth.js';
import type { Point } from '../stats/series.js';
import type { TestResult } from './format.js';
import type { SeriesName } from './series-name.js';

/** The verdict on a series' declared `growth`. */
export interface GrowthCheck extends SeriesName, BoundVerdict {
  declared: GrowthBound;
  /** The measured growth of one call. */
  found: Growth | undefined;
}

/** A point whose samples are for one operation. Older results do not say how many operations a call has. */
export type OpPoint = Point & { ops?: number | undefined };

/** Returns the cost of a whole call, or of one operation if that is all that is known. */
export function perCall(points: readonly OpPoint[]): Point[] {
  return points.map(({ size, samples, ops = 1 }) => ({ size, samples: samples.map((value) => value * ops) }));
}

export function checkGrowth(
  name: SeriesName,
  points: readonly OpPoint[],
  declared: GrowthBound,
): GrowthCheck {
  const calls = perCall(points);
  return { ...name, declared, found: growthOf(calls), ...judgeBound(calls, declared) };
}

/** Returns one check for each series that has figures, if the test declares its growth. */
export function growthChecksOf({ id, growth, series }: TestResult): GrowthCheck[] {
  if (growth === undefined) return [];
  return series
    .filter(({ points }) => points.length > 0)
    .map(({ name, points }) => checkGrowth({ test: id, series: name }, points, growth));
}

/** This increase in slope is more than a logarithmic factor adds, and more than two processes differ by. */
const leastSteepening = 0.3;

/**
 * Returns both sides' growth if the working tree's is worse. They have the same sizes, so cache effects bend both
 * curves alike.
 */
export function worseGrowth(
  before: readonly OpPoint[],
  now: readonly OpPoint[],
): { base: Growth; current: Growth } | undefined {
  const baseCalls = perCall(before);
  const calls = perCall(now);
  const base = growthOf(baseCalls);
  const current = growthOf(calls);
  if (base === undefined || current === undefined) return undefined;
  const rounds = Math.min(before[0]!.samples.length, now[0]!.samples.length);
  const ratios = calls.map(({ size, samples }, at) => ({
    size,
    samples: samples
      .slice(0, rounds)
      .map((value, round) => value / Math.max(baseCalls[at]!.samples[round]!, metrics.time.least)),
  }));
  const { value, low } = growthOf(ratios)!.slope;
  return value > leastSteepening && (low > 0 || judgeBound(ratios, 'constant').verdict === 'worse')
    ? { base, current }
    : undefined;
}
