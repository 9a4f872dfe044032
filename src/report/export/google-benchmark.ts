import type { TestResult } from '../../results/format.js';
import { measurementsOf } from '../measurements.js';

/**
 * For compare.py, with a repetition for each process. The format has only times, so memory tests are left out.
 * Only wall time is measured, and it fills `cpu_time` too.
 */
export function toGoogleBenchmark(results: readonly TestResult[]): unknown {
  const { measuredAt, environment } = results[0]!;
  const benchmarks = measurementsOf(results)
    .filter(({ unit }) => unit === 'ns')
    .flatMap(({ name, samples }) =>
      samples.map((time, index) => ({
        name,
        run_name: name,
        run_type: 'iteration',
        repetitions: samples.length,
        repetition_index: index,
        real_time: time,
        cpu_time: time,
        time_unit: 'ns',
      })),
    );
  return { context: { date: measuredAt, executable: 'pbds-bench', num_cpus: environment.cores }, benchmarks };
}
