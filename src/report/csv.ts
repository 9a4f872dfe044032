import { stringify } from 'csv-stringify/sync';
import type { TestResult } from '../results/format.js';
import { typicalValue } from '../stats/estimate.js';

export const csvColumns = ['test', 'series', 'size', 'unit', 'value', 'low', 'high'];

export function resultsCsv(results: readonly TestResult[]): string {
  const rows = results.flatMap(({ id, unit, series }) =>
    series.flatMap(({ name, points }) =>
      points.map(({ size, samples }) => {
        const { value, low, high } = typicalValue(samples);
        return [id, name, size, unit, ...[value, low, high].map((figure) => Number(figure.toPrecision(6)))];
      }),
    ),
  );
  return stringify([csvColumns, ...rows], { escape_formulas: true });
}
