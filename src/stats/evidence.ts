import type { Figures } from '../define-claim.js';
import type { Evidence } from './claims.js';
import { intervalOf, type Estimate } from './estimate.js';
import { growthOf } from './growth.js';
import { pairedRatio, type Point } from './series.js';

/**
 * The evidence from one run. A ratio is paired by round, and includes the extra rounds that both of its series took
 * part in. `prefix` is put before every name that is looked up.
 */
export function runEvidence({ series, extraRounds = [] }: Figures, prefix = ''): Evidence {
  const pointsOf = (name: string, partner?: string): Point[] => {
    const shared = extraRounds.filter(
      (round) => partner && [name, partner].every((one) => Object.hasOwn(round, prefix + one)),
    );
    return (series.find((candidate) => candidate.name === prefix + name)?.points ?? []).map(
      ({ size, samples }, index) => ({
        size,
        samples: [...samples, ...shared.map((round) => round[prefix + name]![index]!)],
      }),
    );
  };
  return {
    ratio: (a, b) => pairedRatio(pointsOf(a, b), pointsOf(b, a)),
    slope: (name) => growthOf(pointsOf(name))?.slope,
  };
}

function withRatios(evidence: Evidence, change: (ratio: Estimate) => Estimate): Evidence {
  return {
    slope: (name) => evidence.slope(name),
    ratio(a, b) {
      const ratio = evidence.ratio(a, b);
      return ratio && change(ratio);
    },
  };
}

/** The same evidence, with the interval of each ratio wider by `factor`. */
export function widened(evidence: Evidence, factor: number): Evidence {
  return withRatios(evidence, ({ value, low, high }) => ({
    value,
    low: value * (low / value) ** factor,
    high: value * (high / value) ** factor,
  }));
}

/**
 * Three quarters of the study's ratios move by less than this between two runs on one machine. A single run cannot
 * measure this variation.
 */
const betweenRuns = Math.log(1.03);

/** The same evidence, with each ratio's interval also covering how ratios move from one run to the next. */
export function allowingForOtherRuns(evidence: Evidence): Evidence {
  return withRatios(evidence, (ratio) => {
    const { value, low, high } = ratio;
    // Rounds that agree exactly are measurements of memory, which another run would not change either.
    if (high / low < 1 + 1e-6) return ratio;
    const reach = (end: number): number => Math.exp(Math.hypot(Math.log(end / value), betweenRuns));
    return { value, low: value / reach(low), high: value * reach(high) };
  });
}

/**
 * How far more rounds are likely to move a ratio, in half-widths of its interval. This is about one standard error
 * either way.
 */
const likelyShifts = [-0.4, 0, 0.4];

/**
 * Predicts what the evidence of `rounds` may become after `more` rounds: narrower intervals, around ratios that have
 * moved a little.
 */
export function likelyFutures(evidence: Evidence, rounds: number, more: number): Evidence[] {
  const marginAt = (count: number): number =>
    intervalOf({ value: 0, standardError: count ** -0.5, degreesOfFreedom: count - 1 }).high;
  const narrowing = marginAt(rounds + more) / marginAt(rounds);
  return likelyShifts.map((shift) =>
    withRatios(evidence, ({ value, high }) => {
      const [moved, margin] = [value * (high / value) ** shift, (high / value) ** narrowing];
      return { value: moved, low: moved / margin, high: moved * margin };
    }),
  );
}
