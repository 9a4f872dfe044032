import { intervalOf, mean, robustCentre, safeLog, sum, type Estimate } from './estimate.js';
import { growthClasses, logCosts, type GrowthClass } from './growth-classes.js';
import type { Point } from './series.js';

export interface Growth {
  /** The slope of the log of the cost against the log of the size. */
  slope: Estimate;
  nearest: GrowthClass;
  /** The classes that these sizes cannot tell from the nearest. */
  rivals: GrowthClass[];
}

/** Below this ratio of the largest size to the smallest, a cache boundary can be mistaken for any growth. */
export const leastTellingSpan = 4;

/** The least-squares slope is the sum of the log values times these. */
export function slopeWeights(sizes: readonly number[]): number[] {
  const centre = mean(sizes.map(Math.log));
  const offsets = sizes.map((size) => Math.log(size) - centre);
  const squares = sum(offsets.map((offset) => offset ** 2));
  return offsets.map((offset) => offset / squares);
}

function logLogSlope(sizes: readonly number[], values: readonly number[]): number {
  return sum(slopeWeights(sizes).map((weight, i) => weight * safeLog(values[i]!)));
}

/** How far the slope could move because the points, as in a table's saw-tooth, are not on a line. */
function lackOfFit(sizes: number[], values: number[]): number {
  const slope = logLogSlope(sizes, values);
  const intercepts = sizes.map((size, i) => safeLog(values[i]!) - slope * Math.log(size));
  const centre = mean(intercepts);
  const degreesOfFreedom = sizes.length - 2;
  const variance = sum(intercepts.map((intercept) => (intercept - centre) ** 2)) / degreesOfFreedom;
  const standardError = Math.sqrt(variance * sum(slopeWeights(sizes).map((weight) => weight ** 2)));
  return intervalOf({ value: 0, standardError, degreesOfFreedom }).high;
}

/**
 * Returns undefined for fewer than three sizes. The interval covers both the spread between processes and the lack of
 * fit.
 */
export function growthOf(points: readonly Point[]): Growth | undefined {
  if (points.length < 3) return undefined;
  const sizes = points.map(({ size }) => size);
  const slopes = points[0]!.samples.map((_, round) =>
    logLogSlope(
      sizes,
      points.map(({ samples }) => samples[round]!),
    ),
  );
  const { value, high } = intervalOf(robustCentre(slopes));
  const typical = points.map(({ samples }) => Math.exp(robustCentre(samples.map(safeLog)).value));
  const margin = Math.hypot(high - value, lackOfFit(sizes, typical));
  const slope = { value, low: value - margin, high: value + margin };

  const weights = slopeWeights(sizes);
  const classSlopes = growthClasses.map((name) =>
    sum(sizes.map((size, i) => weights[i]! * logCosts[name](size))),
  );
  const indexOf = (found: number): number => {
    const distances = classSlopes.map((own) => Math.abs(own - found));
    return distances.indexOf(Math.min(...distances));
  };
  const nearest = growthClasses[indexOf(value)]!;
  const isNarrow = Math.max(...sizes) / Math.min(...sizes) < leastTellingSpan;
  const possible = isNarrow
    ? growthClasses
    : growthClasses.slice(indexOf(slope.low), indexOf(slope.high) + 1);
  return { slope, nearest, rivals: possible.filter((name) => name !== nearest) };
}
