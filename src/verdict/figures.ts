// The parts of a verdict that are the same for paired and for stored measurements.
import { metrics, type Metric } from '../metrics.js';
import type { SeriesChange } from '../results/comparison.js';
import type { Change } from '../stats/change.js';
import { typicalValue } from '../stats/estimate.js';
import { median } from '../system/median.js';
import { warning } from '../warnings.js';

/** An undecided series does not pass if its estimate is over this multiple of its threshold. */
const suspectMultiple = 2;

export function isSuspect(estimatePercent: number, thresholdPercent: number): boolean {
  return estimatePercent > suspectMultiple * thresholdPercent;
}

/** Marks a change that is undecided although it looks much slower. */
export function withSuspicion<C extends Change>(change: C, estimatePercent = 0): C {
  const percents = change.scopes.map(({ ratio }) => 100 * (ratio.value - 1));
  const isOpen = change.verdict === 'unsure' && change.accepted === undefined;
  return isOpen && isSuspect(Math.max(estimatePercent, ...percents), change.thresholdPercent)
    ? { ...change, isSuspect: true }
    : change;
}

/** Returns the verdicts on a series whose main metric is `own`, with both sides' figures at its largest size. */
export function figuresOf(
  own: Metric,
  size: number,
  valuesOf: (metric: Metric) => number[][],
  verdictOn: (metric: Metric) => Change | undefined,
): Omit<SeriesChange, 'test' | 'series' | 'rounds'> {
  const [base, current] = valuesOf(own).map((samples) => typicalValue(samples).value);
  const [before, now] = valuesOf('allocated').map((bytes) => (bytes.length > 0 ? median(bytes) : undefined));
  return {
    unit: metrics[own].unit,
    longest: own === 'longest' || undefined,
    ...verdictOn(own)!,
    values: { size, base: base!, current: current! },
    allocated: before === undefined || now === undefined ? undefined : { base: before, current: now },
    allocation: verdictOn('allocated'),
  };
}

/** If the sides did not do the same work, a change can be slower or unsure, but never unchanged or faster. */
export function madeUnsure<C extends SeriesChange>(change: C, doubt: NonNullable<Change['doubt']>): C {
  return change.verdict === 'slower' && !change.accepted
    ? change
    : withSuspicion({ ...change, verdict: 'unsure', doubt, accepted: undefined });
}

/** A real gain seldom leaves less than this share of the base's time. */
const leastLikelyRatio = 0.05;

/** Adds what the checksums, and the size of a gain, say about whether the sides did the same work. */
export function withWorkChecked(change: SeriesChange, hasOtherChecksum: boolean): SeriesChange {
  const isWorkGone = change.unit === 'ns' && change.deciding.ratio.value < leastLikelyRatio;
  const warnings = [
    ...(change.warnings ?? []),
    ...(isWorkGone ? [warning('work-gone')] : []),
    ...(hasOtherChecksum ? [warning('other-checksum')] : []),
  ];
  const warned = { ...change, warnings: warnings.length > 0 ? warnings : undefined };
  return hasOtherChecksum && !change.accepted ? madeUnsure(warned, 'the checksum changed') : warned;
}
