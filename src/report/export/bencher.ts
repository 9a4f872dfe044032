import type { TestResult } from '../../results/format.js';
import { measurementsOf, type Measurement } from '../measurements.js';

/** Bencher's built-in `latency` measure is in ns. */
function measuresOf({ unit, value, low, high, allocated }: Measurement): object {
  return {
    [unit === 'ns' ? 'latency' : 'memory']: { value, lower_value: low, upper_value: high },
    ...(allocated !== undefined && { allocated: { value: allocated } }),
  };
}

/** Version 1 of the Bencher Metric Format, which is the only one that a new project accepts. */
export function toBencher(results: readonly TestResult[]): unknown {
  return Object.fromEntries(
    measurementsOf(results).map((one) => [one.name, [{ measures: measuresOf(one) }]]),
  );
}

export function toBencherV0(results: readonly TestResult[]): unknown {
  return Object.fromEntries(measurementsOf(results).map((one) => [one.name, measuresOf(one)]));
}
