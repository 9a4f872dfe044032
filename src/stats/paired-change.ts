// A gate's verdict, from one log ratio for each round.
import jStat from 'jstat';
import {
  changeInterval,
  errorRate,
  judgeChange,
  type Change,
  type Rules,
  type ScopedRatio,
  type Shares,
} from './change.js';
import { verdictCentre } from './estimate.js';

/**
 * A series is judged after these numbers of rounds. Five rounds miss a slowdown that affects half of all processes once
 * in 32 times.
 */
export const checkpoints = [5, 8, 13, 21, 34, 55, 100, 200];

/** From this many rounds, a series that is shown to be no slower is not measured further just to rule out a gain. */
const oneSidedRounds = checkpoints[1]!;

/**
 * An interval that lies within this share of the threshold, on either side of it, is too close to the threshold to be
 * decided.
 */
const closeShare = 0.25;

/**
 * Divides the error rate among the checkpoints, which together get no more than all of it. Most series are cleared at
 * the first, so the k-th checkpoint gets 1 / (k (k + 1)) of the rate for clearing. A final judgement, when time runs
 * out, takes the share of the checkpoint that will not be reached.
 */
function sharesAt(rounds: number, clearShare: number): Shares {
  const checkpoint = checkpoints.filter((count) => count < rounds).length + 1;
  return { slower: 1 / checkpoints.length, other: clearShare / (checkpoint * (checkpoint + 1)) };
}

/**
 * Code may be slow in some processes, on both sides. Up to a quarter of the rounds then pair a fast base with a slow
 * working tree, and a run of such rounds has a narrow interval. This returns the chance of getting at least as many
 * slow rounds as were seen.
 */
function chanceOfModes(logRatios: readonly number[], thresholdPercent: number): number {
  const past = logRatios.filter((logRatio) => logRatio > Math.log1p(thresholdPercent / 100)).length;
  return past === 0 ? 1 : 1 - jStat.binomial.cdf(past - 1, logRatios.length, 1 / 4);
}

/** Whether a slowdown is ruled out, and the estimate does not suggest a gain either. */
function isNoSlower(scopes: readonly ScopedRatio[], thresholdPercent: number): boolean {
  const limit = 1 + thresholdPercent / 100;
  return scopes.every(({ ratio }) => ratio.high <= limit) && scopes[0]!.ratio.value >= 1 / limit;
}

/**
 * The first of `scopes` must be that of all sizes. `clearShare` is the part of the error rate that these rounds may
 * spend on clearing the series.
 */
export function pairedChange(
  scopes: readonly { label: string; logRatios: number[] }[],
  rules: Rules,
  clearShare = 1,
): Change {
  const { thresholdPercent, verdictCount } = rules;
  const shares = sharesAt(scopes[0]!.logRatios.length, clearShare);
  const ratios = scopes.map(({ label, logRatios }) => ({
    label,
    ratio: changeInterval(verdictCentre(logRatios), rules, scopes.length, shares),
  }));
  const change = judgeChange(ratios, thresholdPercent);
  const { logRatios } = scopes[ratios.indexOf(change.deciding)]!;
  if (
    change.verdict === 'slower' &&
    chanceOfModes(logRatios, thresholdPercent) > (errorRate * shares.slower) / verdictCount
  )
    return { ...change, verdict: 'unsure' };
  if (
    change.verdict === 'unsure' &&
    logRatios.length >= oneSidedRounds &&
    isNoSlower(ratios, thresholdPercent)
  )
    return { ...change, verdict: 'unchanged' };
  const bound = (side: 1 | -1): number => 1 + (thresholdPercent / 100) * (1 + side * closeShare);
  const isTooClose =
    change.deciding.ratio.low > bound(-1) && ratios.every(({ ratio }) => ratio.high < bound(1));
  return change.verdict === 'unsure' && isTooClose
    ? { ...change, doubt: 'it is too close to the threshold to be decided' }
    : change;
}
