import { metrics, type Metric } from '../metrics.js';
import type { SeriesChange } from '../results/comparison.js';
import type { Change } from '../stats/change.js';
import { typicalValue } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** The verdicts on a series whose samples are of `own`, with both sides' figures at its largest size. */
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
