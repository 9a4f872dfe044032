// Code may be slow in some processes and not in others, by a hash seed or a race of the compiler. An interval over
// a few rounds knows nothing of a mode that they did not meet, so these rules count rounds.
import jStat from 'jstat';

/** The fewest rounds that can clear a series. All of them miss a mode of half the processes once in 32 times. */
export const leastClearingRounds = 5;
/** The chance that such a mode shows as seldom as it has, where it has shown at all. There are many such looks. */
const laterChance = 0.01;

function chanceOfAtMost(count: number, rounds: number, share: number): number {
  return count < 0 ? 0 : jStat.binomial.cdf(count, rounds, share);
}

function countAbove(logRatios: readonly number[], percent: number): number {
  return logRatios.filter((logRatio) => logRatio > Math.log1p(percent / 100)).length;
}

/** Whether the rounds leave room for a mode of half the processes that is slow enough to pass the threshold. */
export function mayHideSlowMode(logRatios: readonly number[], thresholdPercent: number): boolean {
  const slow = countAbove(logRatios, 2 * thresholdPercent);
  return slow === 0
    ? logRatios.length < leastClearingRounds
    : chanceOfAtMost(slow, logRatios.length, 1 / 2) > laterChance;
}

/**
 * Whether the rounds past the threshold may be the luck of two modes that both sides have. A quarter of such rounds
 * pair a fast base with a slow working tree, and a run of them looks like a sure slowdown.
 */
export function mayBeLuckOfModes(
  logRatios: readonly number[],
  thresholdPercent: number,
  tail: number,
): boolean {
  return 1 - chanceOfAtMost(countAbove(logRatios, thresholdPercent) - 1, logRatios.length, 1 / 4) > tail;
}
