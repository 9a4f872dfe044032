import type { TestResult } from '../../results/format.js';
import { measurementsOf } from '../measurements.js';

/** For the action's `customSmallerIsBetter` tool. */
export function toGithubActionBenchmark(results: readonly TestResult[]): unknown {
  return measurementsOf(results).flatMap(({ name, unit, value, low, high, allocated }) => [
    { name, unit, value, range: `± ${Number(((high - low) / 2).toPrecision(3))}` },
    ...(allocated === undefined ? [] : [{ name: `${name}/allocated`, unit: 'bytes', value: allocated }]),
  ]);
}
