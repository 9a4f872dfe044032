import type { TestResult, Unit } from '../results/format.js';
import { typicalValue, type Estimate } from '../stats/estimate.js';

/** One size of one series: a row of the CSV, or an item of an export. */
export interface Measurement extends Estimate {
  test: string;
  series: string;
  size: number;
  /** test/series/size */
  name: string;
  unit: Unit;
  samples: number[];
}

export function measurementsOf(results: readonly TestResult[]): Measurement[] {
  return results.flatMap(({ id, unit, series }) =>
    series.flatMap(({ name, points }) =>
      points.map(({ size, samples }) => ({
        test: id,
        series: name,
        size,
        name: `${id}/${name}/${size}`,
        unit,
        samples,
        ...typicalValue(samples),
      })),
    ),
  );
}
