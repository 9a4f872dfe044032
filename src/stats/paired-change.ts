// A gate's intervals, from one log ratio for each round.
import { changeInterval, judgeChange, tailFor, type Change } from './change.js';
import { intervalOf, robustCentre, sum, type Centre, type Estimate } from './estimate.js';
import { mayBeLuckOfModes, mayHideSlowMode } from './slow-modes.js';
import { median } from '../system/median.js';

/** A series can be called slower after these numbers of rounds, and once more when time runs out. */
export const looks = [5, 8, 12, 18, 27, 40, 60, 100, 200];

/** The rounds of one series at one scope, summed up. */
export interface RoundsSummary extends Centre {
  /** Of a single round. */
  variance: number;
}

/** However many peers there are, their variance weighs no more than this many rounds of the series' own. */
const mostBorrowedFreedom = 3;
/** A series whose variance is over this many times its peers' is not like them, and borrows nothing. */
const mostLikeVariance = 4;
/** Over few rounds, the median of sample variances is about this share of the true one. */
const medianShare = 0.7;

export function summarise(logRatios: readonly number[]): RoundsSummary {
  const centre = robustCentre(logRatios);
  return { ...centre, variance: centre.standardError ** 2 * logRatios.length };
}

/** A few rounds say little of a series' variance, so it is pooled with the typical one (after Smyth, 2004). */
function withBorrowedVariance(own: RoundsSummary, rounds: number, peers: readonly RoundsSummary[]): Centre {
  if (peers.length === 0) return own;
  const typical = median(peers.map(({ variance }) => variance)) / medianShare;
  if (own.variance > mostLikeVariance * typical) return own;
  const borrowed = Math.min(mostBorrowedFreedom, sum(peers.map((peer) => peer.degreesOfFreedom)) / 4);
  const degreesOfFreedom = own.degreesOfFreedom + borrowed;
  const variance = (own.degreesOfFreedom * own.variance + borrowed * typical) / degreesOfFreedom;
  return { value: own.value, standardError: Math.sqrt(variance / rounds), degreesOfFreedom };
}

export interface PairedRules {
  thresholdPercent: number;
  /** Of the whole run. */
  seriesCount: number;
}

export interface PairedScope {
  label: string;
  logRatios: readonly number[];
  /** The run's other series, at the same scope. */
  peers: readonly RoundsSummary[];
}

/**
 * Peers can widen the interval of a "slower" but never narrow it; any other interval they can narrow but never
 * widen, so that a quiet series is not held up by them.
 */
function pairedInterval({ logRatios, peers }: PairedScope, thresholdPercent: number, tail: number): Estimate {
  const own = summarise(logRatios);
  const pooled = withBorrowedVariance(own, logRatios.length, peers);
  const cautious = { ...own, standardError: Math.max(own.standardError, pooled.standardError) };
  const narrower = intervalOf(pooled).high < intervalOf(own).high ? pooled : own;
  return changeInterval(narrower, thresholdPercent, tail, cautious);
}

/** `scopes` starts with that of all sizes. A verdict that modes could have made is only "unsure". */
export function pairedChange(
  scopes: readonly PairedScope[],
  { thresholdPercent, seriesCount }: PairedRules,
): Change {
  const tail = tailFor(seriesCount, scopes.length, looks.length + 1);
  const change = judgeChange(
    scopes.map((scope) => ({ label: scope.label, ratio: pairedInterval(scope, thresholdPercent, tail) })),
    thresholdPercent,
  );
  const deciding = scopes.find(({ label }) => label === change.deciding.label)!;
  // A mode belongs to a process, so the scopes are one chance of it and not several.
  const isOpen =
    change.verdict === 'slower'
      ? mayBeLuckOfModes(deciding.logRatios, thresholdPercent, tail * scopes.length)
      : scopes.some(({ logRatios }) => mayHideSlowMode(logRatios, thresholdPercent));
  return isOpen ? { ...change, verdict: 'unsure' } : change;
}
