import { exponentiate, intervalOf, mean, robustCentre, safeLog, type Estimate } from './estimate.js';

/** One size of one series. `samples[r]` comes from round r, in all points of a test. */
export interface Point {
  size: number;
  samples: number[];
}

export function sharedSizes(a: readonly Point[], b: readonly Point[]): number[] {
  return a.map(({ size }) => size).filter((size) => b.some((point) => point.size === size));
}

/** For each round, the mean over `sizes` of the log of the value. */
export function logMeansByRound(points: readonly Point[], sizes: readonly number[]): number[] {
  const chosen = points.filter(({ size }) => sizes.includes(size));
  return chosen[0]!.samples.map((_, round) => mean(chosen.map(({ samples }) => safeLog(samples[round]!))));
}

/** `a / b`, paired by round, as a geometric mean over the sizes that both have. */
export function pairedRatio(a: readonly Point[], b: readonly Point[]): Estimate | undefined {
  const sizes = sharedSizes(a, b);
  if (sizes.length === 0) return undefined;
  const denominators = logMeansByRound(b, sizes);
  const logRatios = logMeansByRound(a, sizes).map((numerator, round) => numerator - denominators[round]!);
  return exponentiate(intervalOf(robustCentre(logRatios)));
}
