// Which rounds a pair needs next. This decides only where time is spent, and never a verdict.
import type { Metric } from '../metrics.js';
import type { Change } from '../stats/change.js';
import { verdictCentre } from '../stats/estimate.js';
import { checkpoints } from '../stats/paired-change.js';
import type { PairedRound, PairedTiming, Stage } from '../verdict/facts.js';
import {
  changeIn,
  gatedMetrics,
  isSteady,
  leastRounds,
  limitOf,
  logRatiosOf,
  marginsOf,
  worstPercent,
} from '../verdict/rounds.js';

export interface Need {
  stage: Stage;
  /** How many such rounds can run before the pair must be judged again. */
  count: number;
  /** The rounds must run even after the time limit. */
  isOwed: boolean;
}

/** After this many early rounds, only steady ones are worth their time. One of those can cost as much as twenty short ones. */
const mostEarlyRounds = checkpoints[5]!;
const mostLongRounds = 5;
/** A long round whose slowdown is this many times the threshold needs no second long round. */
const plainMultiple = 4;
/** The distance past a limit, in standard errors, that counts as evidence of a slowdown. */
const strongEvidence = 2;
/**
 * The number of rounds that a likely slowdown may reach after the time limit. Among many series, fewer rounds cannot
 * prove even a doubling.
 */
const provingRounds = checkpoints[2]!;

function toCheckpoint(count: number): number {
  return (checkpoints.find((one) => one > count) ?? count) - count;
}

/** Looking at a pair between two checkpoints, and stopping if it then seems decided, would raise the error rate. */
function atLastCheckpoint(timing: PairedTiming): PairedTiming {
  const upToCheckpoint = (rounds: PairedRound[]): PairedRound[] =>
    rounds.slice(0, checkpoints.findLast((count) => count <= rounds.length) ?? 0);
  const early = upToCheckpoint(timing.rounds.filter((round) => !isSteady(round)));
  return { ...timing, rounds: [...early, ...upToCheckpoint(timing.rounds.filter(isSteady))] };
}

/** The number of standard errors by which the worst scope exceeds a slowdown of `percent`. */
function evidenceOf(
  rounds: readonly PairedRound[],
  { sizes }: PairedTiming,
  metric: Metric,
  percent: number,
): number {
  const evidences = logRatiosOf(rounds, sizes, metric).map(({ logRatios }) => {
    const { value, standardError } = verdictCentre(logRatios);
    return (value - Math.log1p(percent / 100)) / (standardError + 1e-9);
  });
  return Math.max(...evidences);
}

function steadyNeed(timing: PairedTiming, metric: Metric, isOwed: boolean): Need {
  const steady = timing.rounds.filter(isSteady);
  const { length } = steady;
  const isStrong = (): boolean =>
    evidenceOf(steady, timing, metric, limitOf(timing.limits, metric)) > strongEvidence;
  return {
    stage: 'steady',
    count: toCheckpoint(length),
    isOwed: length < leastRounds ? isOwed : length < provingRounds && isStrong(),
  };
}

function needFor(timing: PairedTiming, metric: Metric, change: Change | undefined): Need {
  const { rounds, sizes, testKind } = timing;
  const early = rounds.filter((round) => !isSteady(round));
  const long = early.filter(({ stage }) => stage === 'long');
  const limit = limitOf(timing.limits, metric);
  // An early verdict of "faster" stands, and steady rounds only correct its figure.
  if (testKind !== 'steady' || rounds.some(isSteady) || change?.verdict === 'faster')
    return steadyNeed(timing, metric, change?.verdict !== 'faster' || timing.limits.needsGain === true);
  const isPlain = worstPercent(long, sizes, metric) > plainMultiple * limit;
  if (isPlain || (long.length > 1 && evidenceOf(long, timing, metric, limit) > strongEvidence))
    return steadyNeed(timing, metric, true);
  const count = toCheckpoint(early.length);
  const margins = marginsOf(early, timing, metric);
  if (!margins.long && long.length < mostLongRounds) return { stage: 'long', count: 1, isOwed: true };
  if (early.length < leastRounds) return { stage: 'short', count, isOwed: true };
  const looksSlower = !margins.long || (!margins.all && evidenceOf(early, timing, metric, limit / 2) > 1);
  const looksFaster = change!.scopes.every(
    ({ ratio }) => ratio.high < 1 && ratio.value < 1 / (1 + limit / 100),
  );
  return looksSlower || looksFaster || early.length >= mostEarlyRounds
    ? steadyNeed(timing, metric, true)
    : { stage: 'short', count, isOwed: true };
}

function isDecided(change: Change | undefined): boolean {
  if (change === undefined || (change.isEarly && change.verdict === 'faster')) return false;
  return change.verdict !== 'unsure' || change.doubt !== undefined || change.accepted !== undefined;
}

/** Returns undefined for a pair that is decided, has failed, or has had the maximum number of rounds. */
export function needOf(timing: PairedTiming): Need | undefined {
  if (timing.sizes.length === 0) return undefined;
  // The first round runs alone, so that a series that hangs does so only once.
  if (timing.rounds.length === 0)
    return { stage: timing.testKind === 'steady' ? 'long' : 'steady', count: 1, isOwed: true };
  const checked = atLastCheckpoint(timing);
  const needs = gatedMetrics(timing).flatMap((metric) => {
    const change = changeIn(checked, metric);
    return isDecided(change) ? [] : [needFor(timing, metric, change)];
  });
  return needs.filter(({ count }) => count > 0).sort((a, b) => Number(b.isOwed) - Number(a.isOwed))[0];
}
