import type { TestResult, Unit } from '../../results/format.js';
import { typicalValue, type Estimate } from '../../stats/estimate.js';

export interface Measurement extends Estimate {
  /** test/series/size */
  name: string;
  unit: Unit;
  samples: number[];
}

export function measurementsOf(results: readonly TestResult[]): Measurement[] {
  return results.flatMap(({ id, unit, series }) =>
    series.flatMap(({ name, points }) =>
      points.map(({ size, samples }) => ({
        name: `${id}/${name}/${size}`,
        unit,
        samples,
        ...typicalValue(samples),
      })),
    ),
  );
}
