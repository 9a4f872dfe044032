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

/** A series is judged after these numbers of rounds. Five miss a slow mode of half the processes once in 32 times. */
export const checkpoints = [5, 8, 13, 21, 34, 55, 100, 200];

/** From this many rounds, a series that is shown to be no slower is not measured further just to rule out a gain. */
const oneSidedRounds = checkpoints[1]!;

/** An interval that lies within this share of the threshold, on either side of it, is on the line. */
const lineShare = 0.25;

/**
 * All checkpoints together get no more than the whole error rate. Most series are cleared at the first, so the k-th has
 * 1 / (k (k + 1)) of it for that. A last judgement, when time runs out, takes the share of the one that will not come.
 */
function sharesAt(rounds: number, clearShare: number): Shares {
  const checkpoint = checkpoints.filter((count) => count < rounds).length + 1;
  return { slower: 1 / checkpoints.length, other: clearShare / (checkpoint * (checkpoint + 1)) };
}

/**
 * Code may be slow in some processes, on both sides. Up to a quarter of the rounds then pair a quick base with a
 * slow working tree, and a run of those has a narrow interval. This is the chance of as many as there are.
 */
function chanceOfModes(logRatios: readonly number[], thresholdPercent: number): number {
  const past = logRatios.filter((logRatio) => logRatio > Math.log1p(thresholdPercent / 100)).length;
  return past === 0 ? 1 : 1 - jStat.binomial.cdf(past - 1, logRatios.length, 1 / 4);
}

/** Whether a slowdown is ruled out, and the estimate is no gain either. */
function isNoSlower(scopes: readonly ScopedRatio[], thresholdPercent: number): boolean {
  const limit = 1 + thresholdPercent / 100;
  return scopes.every(({ ratio }) => ratio.high <= limit) && scopes[0]!.ratio.value >= 1 / limit;
}

/** `scopes` starts with that of all sizes. `clearShare` is the part of the error rate that these rounds may spend on clearing the series. */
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
  const bound = (side: 1 | -1): number => 1 + (thresholdPercent / 100) * (1 + side * lineShare);
  const isOnLine =
    change.deciding.ratio.low > bound(-1) && ratios.every(({ ratio }) => ratio.high < bound(1));
  return change.verdict === 'unsure' && isOnLine
    ? { ...change, doubt: 'it is on the line of the threshold' }
    : change;
}
