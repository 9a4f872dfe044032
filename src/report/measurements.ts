import type { TestResult, Unit } from '../results/format.js';
import { typicalValue, type Estimate } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** One size of one series: a row of the CSV, or an item of an export. */
export interface Measurement extends Estimate {
  test: string;
  series: string;
  size: number;
  /** The name, written as test/series/size. */
  name: string;
  unit: Unit;
  samples: number[];
  /** The bytes that a call allocates, if they were measured. */
  allocated: number | undefined;
}

export function measurementsOf(results: readonly TestResult[]): Measurement[] {
  return results.flatMap(({ id, unit, series }) =>
    series.flatMap(({ name, points }) =>
      points.map(({ size, samples, allocated }) => ({
        test: id,
        series: name,
        size,
        name: `${id}/${name}/${size}`,
        unit,
        samples,
        allocated: allocated && median(allocated),
        ...typicalValue(samples),
      })),
    ),
  );
}
