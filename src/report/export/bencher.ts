import type { TestResult } from '../../results/format.js';
import { measurementsOf } from '../measurements.js';

/** Bencher Metric Format. Its built-in `latency` measure is in ns. */
export function toBencher(results: readonly TestResult[]): unknown {
  return Object.fromEntries(
    measurementsOf(results).map(({ name, unit, value, low, high, allocated }) => [
      name,
      {
        [unit === 'ns' ? 'latency' : 'memory']: { value, lower_value: low, upper_value: high },
        ...(allocated !== undefined && { allocated: { value: allocated } }),
      },
    ]),
  );
}
