import { stringify } from 'csv-stringify/sync';
import type { TestResult } from '../results/format.js';
import { measurementsOf } from './measurements.js';

export const csvColumns = ['test', 'series', 'size', 'unit', 'value', 'low', 'high', 'allocated'];

export function resultsCsv(results: readonly TestResult[]): string {
  const rows = measurementsOf(results).map(({ test, series, size, unit, value, low, high, allocated }) => [
    ...[test, series, size, unit],
    ...[value, low, high].map((figure) => Number(figure.toPrecision(6))),
    allocated,
  ]);
  return stringify([csvColumns, ...rows], { escape_formulas: true });
}
