import type { Options } from '../config/options.js';
import { thresholdFor } from '../config/patterns.js';
import { kinds, type Kind } from '../kinds.js';
import type { Metric } from '../metrics.js';
import type { SeriesName } from '../results/comparison.js';

export type ThresholdOptions = Pick<Options, 'tests' | 'threshold' | 'allocThreshold'>;

/** The percentage for each metric that is gated in a series. That of its samples comes first. */
export function thresholdsOf(
  options: ThresholdOptions,
  { test, series }: SeriesName,
  kind: Kind,
): Map<Metric, number> {
  const { metric, alsoMeasures } = kinds[kind];
  const thresholds = new Map([[metric, thresholdFor(options, test, series)]]);
  if (options.allocThreshold !== undefined && alsoMeasures.includes('allocated'))
    thresholds.set('allocated', options.allocThreshold);
  return thresholds;
}
