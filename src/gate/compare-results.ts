import { faultOf, type Fault } from '../faults.js';
import { addFaults, type Faults } from '../results/fates.js';
import { isTimed, kindOf, kinds } from '../kinds.js';
import { logOf, metrics, type Metric } from '../metrics.js';
import { addChange, type Comparison, type OpenComparison, type SeriesChange } from '../results/comparison.js';
import { differencesBetween } from '../results/conditions.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { worseGrowth } from '../results/growth.js';
import { versionOf } from '../results/platforms.js';
import { warningTexts } from '../results/stored-warnings.js';
import { scopesOf, type Change } from '../stats/change.js';
import { mean, sum } from '../stats/estimate.js';
import { sharedSizes } from '../stats/series.js';
import { unpairedChange, type StoredLogs } from '../stats/unpaired-change.js';
import { figuresOf } from './series-change.js';
import { thresholdsOf, type ThresholdOptions } from './thresholds.js';

interface Stored {
  test: TestResult;
  series: SeriesResult;
}

function bySeries(results: readonly TestResult[]): Map<string, Stored> {
  return new Map(
    results.flatMap((test) => test.series.map((series) => [`${test.id}/${series.name}`, { test, series }])),
  );
}

function obstacle(base: Stored, current: Stored): string | undefined {
  if (base.test.unit !== current.test.unit)
    return `it was measured in ${base.test.unit}, then in ${current.test.unit}`;
  if (kindOf(base.test) !== kindOf(current.test))
    return `only one of the two ${base.test.cold || current.test.cold ? 'was measured cold' : 'is of the longest step'}`;
  if (isTimed(kindOf(current.test)) && [base, current].some(({ test }) => test.control.length === 0)) {
    return "a run lacks the control workload's times. Measure it again";
  }
  if (sharedSizes(base.series.points, current.series.points).length > 0) return undefined;
  return 'the two results have no size in common. Measure both with the same --sizes';
}

function valuesAt({ test, series }: Stored, size: number, metric: Metric): number[] {
  const point = series.points.find((one) => one.size === size)!;
  if (metric === kinds[kindOf(test)].metric) return point.samples;
  return metric === 'allocated' ? (point.allocated ?? []) : [];
}

/** Only a time depends on the machine's speed. */
function logsOf(side: Stored, sizes: number[], metric: Metric): StoredLogs {
  const { test, series } = side;
  const { cpu, runtime, v8 } = test.environment;
  const bySize = sizes.map((size) => valuesAt(side, size, metric).map((value) => logOf(metric, value)));
  const rounds = Math.min(...bySize.map(({ length }) => length));
  return {
    series: Array.from({ length: rounds }, (_, round) => mean(bySize.map((logs) => logs[round]!))),
    control: metrics[metric].unit === 'ns' ? test.control.map(Math.log) : [],
    platform: [cpu, runtime, series.runtime && versionOf(test, series.runtime), v8, test.method ?? 1].join(),
  };
}

/** Undefined where the metric is not gated, or a side has under two figures of it. */
function verdictOn(
  metric: Metric,
  [base, current]: [Stored, Stored],
  thresholdPercent: number | undefined,
  verdictCount: number,
): Change | undefined {
  const scopes = scopesOf(sharedSizes(base.series.points, current.series.points)).map(({ label, sizes }) => ({
    label,
    base: logsOf(base, sizes, metric),
    current: logsOf(current, sizes, metric),
  }));
  const rounds = Math.min(scopes[0]!.base.series.length, scopes[0]!.current.series.length);
  return thresholdPercent === undefined || rounds < 2
    ? undefined
    : unpairedChange(scopes, { thresholdPercent, verdictCount });
}

function changeOf(
  sides: [Stored, Stored],
  thresholds: Map<Metric, number>,
  verdictCount: number,
): SeriesChange {
  const [base, { test, series }] = sides;
  const sizes = sharedSizes(base.series.points, series.points);
  const size = sizes.at(-1)!;
  // An older result does not say how many ops a call has.
  const hasOps = sides.every((side) => side.series.points[0]!.ops !== undefined);
  const [before, now] = sides.map((side) =>
    side.series.points.flatMap((point) => (sizes.includes(point.size) && hasOps ? [point] : [])),
  );
  const figures = figuresOf(
    kinds[kindOf(test)].metric,
    size,
    (metric) => sides.map((side) => valuesAt(side, size, metric)),
    (metric) => verdictOn(metric, sides, thresholds.get(metric), verdictCount),
  );
  const rounds = Math.min(base.test.settings.rounds, test.settings.rounds);
  return {
    test: test.id,
    series: series.name,
    rounds,
    ...figures,
    sizeless: test.sizeless,
    bursts: series.bursts,
    worseGrowth: worseGrowth(before!, now!),
  };
}

function hasOtherChecksum(base: Stored, current: Stored): boolean {
  // Other inputs give other checksums, and say nothing about the work.
  const sameInputs =
    base.test.seed === current.test.seed && base.test.corpus.sha256 === current.test.corpus.sha256;
  return (
    sameInputs &&
    current.series.points.some(({ size, checksum }) =>
      base.series.points.some((point) => point.size === size && point.checksum !== checksum),
    )
  );
}

/** A stop counts only at a size that the other side was asked for, and has not stopped before. */
function faultsOf(base: Stored, current: Stored): Faults {
  const faultIn = (own: Stored, other: Stored): Fault | undefined => {
    const fault = faultOf(own.series);
    if (fault?.kind !== 'stopped') return fault;
    return other.test.sizes.includes(fault.size!) && fault.size! <= (other.series.stopped?.size ?? Infinity)
      ? fault
      : undefined;
  };
  return { base: faultIn(base, current), current: faultIn(current, base) };
}

function notesOn(base: Stored, current: Stored): string[] {
  const name = { test: current.test.id, series: current.series.name };
  const differences = differencesBetween(base.test, current.test).map(
    (difference) => `The runs differ in ${difference}.`,
  );
  const { bursts } = current.series;
  return [
    ...differences,
    ...(isTimed(kindOf(current.test)) && (base.test.method ?? 1) !== (current.test.method ?? 1)
      ? [
          'The methods count different costs, so code that allocates or works in bursts can differ with no change. Measure both with one release.',
        ]
      : []),
    ...warningTexts(current.series).flatMap((text) =>
      text === bursts ? [] : [`${name.test} ${name.series}: ${text}.`],
    ),
  ];
}

/** Fills `comparison` from two sets of stored results. */
export function compareResults(
  comparison: OpenComparison,
  baseResults: readonly TestResult[],
  currentResults: readonly TestResult[],
  options: ThresholdOptions,
): Comparison {
  const [before, after] = [bySeries(baseResults), bySeries(currentResults)];
  const pairs: [Stored, Stored][] = [];
  for (const [key, current] of after) {
    const name = { test: current.test.id, series: current.series.name };
    const base = before.get(key);
    const hasFailed = [base, current].some((side) => side?.series.error !== undefined);
    const cause = base === undefined ? current.series.error : hasFailed ? undefined : obstacle(base, current);
    if (cause !== undefined) comparison.failures.push({ ...name, cause });
    else if (base === undefined) comparison.added.push(name);
    else if (hasFailed)
      addFaults(comparison, name, {
        base: faultOf({ error: base.series.error }),
        current: faultOf({ error: current.series.error }),
      });
    else pairs.push([base, current]);
  }
  for (const [key, { test, series }] of before) {
    if (!after.has(key)) comparison.missing.push({ test: test.id, series: series.name });
  }
  comparison.notes.push(...new Set(pairs.flatMap(([base, current]) => notesOn(base, current))));
  const thresholdsFor = ({ test, series }: Stored): Map<Metric, number> =>
    thresholdsOf(options, { test: test.id, series: series.name }, kindOf(test));
  const verdictCount = sum(pairs.map(([, current]) => thresholdsFor(current).size));
  for (const [base, current] of pairs) {
    const change = addChange(comparison, changeOf([base, current], thresholdsFor(current), verdictCount), {
      changedChecksum: hasOtherChecksum(base, current),
    });
    addFaults(comparison, { test: change.test, series: change.series }, faultsOf(base, current), change);
    if (thresholdsFor(current).has('allocated') && change.allocation === undefined) {
      const cause =
        'a side has too few allocation figures, so only its time was judged. Measure that side again, without --quick';
      comparison.uncompared.push({ test: change.test, series: change.series, cause });
    }
  }
  return comparison;
}
