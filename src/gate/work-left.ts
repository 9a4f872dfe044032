// How much a gate has measured and still has to, in ms of one CPU.
import { sum } from '../stats/estimate.js';
import { looks } from '../stats/paired-change.js';
import type { Pair } from './pair.js';

/** What the undecided usually take, as a share of the screening. Nothing better is known until that has ended. */
const usualDoubtShare = 0.25;

/** What the pairs have taken, and what their running rounds will. */
export function committedMs(pairs: readonly Pair[]): number {
  return sum(pairs.map(({ spentMs, running, roundMs }) => spentMs + running * roundMs));
}

/** All that is left while the screening runs. Infinite until a round has ended. */
export function screeningLeftMs(pairs: readonly Pair[], screeningRounds: number): number {
  const live = pairs.filter(({ isLive }) => isLive);
  const measured = live.filter(({ rounds }) => rounds > 0);
  if (measured.length === 0) return Infinity;
  const wholeMs =
    (sum(measured.map(({ roundMs }) => roundMs)) / measured.length) * live.length * screeningRounds;
  return wholeMs * (1 + usualDoubtShare) - sum(live.map(({ spentMs }) => spentMs));
}

/** What the undecided need to reach their next look, within what they may still take. */
export function doubtsLeftMs(pairs: readonly Pair[], allowedMs: number): number {
  const needs = pairs.map(({ isUndecided, rounds, roundMs }) =>
    isUndecided ? ((looks.find((look) => look > rounds) ?? rounds) - rounds) * roundMs : 0,
  );
  return Math.max(Math.min(sum(needs), allowedMs), 0);
}
