// What a pair's rounds say about one metric. Early rounds can only clear a series. Steady rounds decide the rest.
import { kinds } from '../kinds.js';
import { logOf, type Metric } from '../metrics.js';
import { asAccepted, scopesOf, type Change } from '../stats/change.js';
import { mean, slowProcessFactor } from '../stats/estimate.js';
import { checkpoints, pairedChange } from '../stats/paired-change.js';
import type { Limits, PairedRound, PairedTiming, Sample } from './facts.js';

export const leastRounds = checkpoints[0]!;

/**
 * An early ratio can understate a slowdown by half, so early rounds clear a series only if their estimate is within the
 * share `all` of its threshold. Only a long round can see a burst, and it understates less, so the long rounds must
 * also be within the share `long`.
 */
const clearShare = { all: 0.5, long: 0.75 };

/** A round that is this much slower may have met a slow mode of the code. */
const slowProcessPercent = 100 * (slowProcessFactor - 1);

export function isSteady({ stage }: PairedRound): boolean {
  return stage === 'steady';
}

export function sampleAt(samples: readonly Sample[], size: number): Sample {
  return samples.find((sample) => sample.size === size)!;
}

/** The slowdown, in percent, that a metric may have. */
export function limitOf({ thresholds, accepted }: Limits, metric: Metric): number {
  return Math.max(thresholds[metric]!, accepted?.upTo ?? 0);
}

/** The gated metrics that every round has, beginning with that of the test's own samples. */
export function gatedMetrics({ testKind, limits, rounds }: PairedTiming): Metric[] {
  const { metric, alsoMeasures } = kinds[testKind];
  const isMeasured = (other: Metric): boolean =>
    rounds.every(({ base, current }) => [...base, ...current].every((sample) => sample[other] !== undefined));
  return [
    metric,
    ...alsoMeasures.filter((other) => limits.thresholds[other] !== undefined && isMeasured(other)),
  ];
}

/** For each scope, the log of each round's ratio. A short round may have only some of the sizes, with the largest among them. */
export function logRatiosOf(
  rounds: readonly PairedRound[],
  sizes: readonly number[],
  metric: Metric,
): { label: string; logRatios: number[] }[] {
  const logAt = (samples: readonly Sample[], size: number): number =>
    logOf(metric, sampleAt(samples, size)[metric]!);
  const logRatioOf = ({ base, current }: PairedRound, wanted: readonly number[]): number => {
    const own = wanted.filter((size) => base.some((sample) => sample.size === size));
    return mean(own.map((size) => logAt(current, size) - logAt(base, size)));
  };
  return scopesOf(sizes).map((scope) => ({
    label: scope.label,
    logRatios: rounds.map((round) => logRatioOf(round, scope.sizes)),
  }));
}

/** The slowdown, in percent, of the scope that looks worst in these rounds. It is -Infinity if there are none. */
export function worstPercent(
  rounds: readonly PairedRound[],
  sizes: readonly number[],
  metric: Metric,
): number {
  if (rounds.length === 0) return -Infinity;
  return (
    100 * Math.expm1(Math.max(...logRatiosOf(rounds, sizes, metric).map(({ logRatios }) => mean(logRatios))))
  );
}

/** The worst slowdown, in percent, that the rounds suggest. Until there are enough steady ones, every kind counts. */
export function estimateOf({ rounds, sizes }: PairedTiming, metric: Metric): number {
  const steady = rounds.filter(isSteady);
  const early = steady.length < leastRounds ? rounds.filter((round) => !isSteady(round)) : [];
  const long = early.filter(({ stage }) => stage === 'long');
  return Math.max(...[steady, early, long].map((some) => worstPercent(some, sizes, metric)));
}

/** Whether all of these early rounds, and the long ones among them, are far enough below the threshold. */
export function marginsOf(
  early: readonly PairedRound[],
  { sizes, limits }: PairedTiming,
  metric: Metric,
): Record<keyof typeof clearShare, boolean> {
  const limit = limitOf(limits, metric);
  const long = early.filter(({ stage }) => stage === 'long');
  return {
    all: worstPercent(early, sizes, metric) <= clearShare.all * limit,
    long: long.length > 0 && worstPercent(long, sizes, metric) <= clearShare.long * limit,
  };
}

/** Judges the rounds at each checkpoint in turn, and last all of them. A verdict, once reached, stays. */
function atCheckpoints(
  rounds: readonly PairedRound[],
  judge: (some: readonly PairedRound[]) => Change,
): Change {
  for (const count of checkpoints.filter((one) => one < rounds.length)) {
    const change = judge(rounds.slice(0, count));
    if (change.verdict !== 'unsure' || change.doubt !== undefined) return change;
  }
  return judge(rounds);
}

/** Returns undefined if there are too few rounds for a verdict. */
export function changeIn(timing: PairedTiming, metric: Metric): Change | undefined {
  const { rounds, sizes, limits } = timing;
  const rules = { thresholdPercent: limitOf(limits, metric), verdictCount: limits.verdictCount };
  const steady = rounds.filter(isSteady);
  const early = rounds.filter((round) => !isSteady(round));
  const changeOf = (some: readonly PairedRound[]): Change =>
    // The early rounds have already had a chance to clear the series.
    pairedChange(logRatiosOf(some, sizes, metric), rules, some.some(isSteady) && early.length > 0 ? 0.5 : 1);
  const judgeSteady = (some: readonly PairedRound[]): Change => {
    const change = changeOf(some);
    if (change.verdict === 'slower' || change.verdict === 'unsure') return change;
    // Code may be slow in only some processes, and an early round that met one must not be forgotten.
    const slow = early.filter((round) => worstPercent([round], sizes, metric) >= slowProcessPercent);
    return slow.length === 0 || changeOf([...some, ...slow]).verdict === change.verdict
      ? change
      : { ...change, verdict: 'unsure' };
  };
  const judgeEarly = (some: readonly PairedRound[]): Change => {
    const change = changeOf(some);
    const margins = marginsOf(some, timing, metric);
    const stands = margins.all && margins.long && change.verdict !== 'slower';
    return { ...change, verdict: stands ? change.verdict : 'unsure', doubt: undefined, isEarly: true };
  };
  if (Math.max(steady.length, early.length) < leastRounds) return undefined;
  const change =
    steady.length >= leastRounds ? atCheckpoints(steady, judgeSteady) : atCheckpoints(early, judgeEarly);
  return limits.accepted ? asAccepted(change, limits.thresholds[metric]!, limits.accepted) : change;
}
