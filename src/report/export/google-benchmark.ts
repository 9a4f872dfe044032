import type { TestResult } from '../../results/format.js';
import { mean, sum } from '../../stats/estimate.js';
import { measurementsOf } from '../measurements.js';

function aggregatesOf(samples: readonly number[]): Record<string, number> {
  const [centre, sorted, half] = [mean(samples), samples.toSorted((a, b) => a - b), (samples.length - 1) / 2];
  return {
    mean: centre,
    median: (sorted[Math.floor(half)]! + sorted[Math.ceil(half)]!) / 2,
    stddev: Math.sqrt(sum(samples.map((sample) => (sample - centre) ** 2)) / (samples.length - 1)),
  };
}

/**
 * Exports for Google Benchmark's compare.py: a repetition for each process, then their mean, median and standard
 * deviation. The format has only times, so memory tests are left out. We have only one time for each sample, so it
 * fills `cpu_time` too.
 */
export function toGoogleBenchmark(results: readonly TestResult[]): unknown {
  const { measuredAt, environment } = results[0]!;
  const benchmarks = measurementsOf(results)
    .filter(({ unit }) => unit === 'ns')
    .flatMap(({ name, samples, allocated }) => {
      const row = (time: number, fields: object): object => ({
        ...{ name, run_name: name, repetitions: samples.length },
        ...fields,
        ...{ real_time: time, cpu_time: time, time_unit: 'ns' },
      });
      return [
        ...samples.map((time, index) =>
          row(time, { run_type: 'iteration', repetition_index: index, allocated }),
        ),
        ...Object.entries(aggregatesOf(samples)).map(([kind, time]) =>
          row(time, {
            name: `${name}_${kind}`,
            run_type: 'aggregate',
            aggregate_name: kind,
            aggregate_unit: 'time',
          }),
        ),
      ];
    });
  return { context: { date: measuredAt, executable: 'pbds-bench', num_cpus: environment.cores }, benchmarks };
}
