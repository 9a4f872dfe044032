import type { Options } from '../config/options.js';
import { thresholdFor } from '../config/patterns.js';
import { addChange, type Comparison, type OpenComparison, type SeriesChange } from '../results/comparison.js';
import { differencesBetween } from '../results/conditions.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { versionOf } from '../results/platforms.js';
import { judgeChange, scopesOf, tailFor, unpairedChange, type StoredLogs } from '../stats/change.js';
import { typicalValue } from '../stats/estimate.js';
import { logMeansByRound, sharedSizes } from '../stats/series.js';
import { compareAllocation } from './compare-allocation.js';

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
  if (Boolean(base.test.cold) !== Boolean(current.test.cold)) return 'only one of the two was measured cold';
  if (current.test.unit === 'ns' && [base, current].some(({ test }) => test.control.length === 0)) {
    return "a run lacks the control workload's times. Measure it again";
  }
  if (sharedSizes(base.series.points, current.series.points).length > 0) return undefined;
  return 'the two results have no size in common. Measure both with the same --sizes';
}

function changeOf(
  base: Stored,
  current: Stored,
  seriesCount: number,
  thresholdPercent: number,
): SeriesChange {
  const scopes = scopesOf(sharedSizes(base.series.points, current.series.points));
  const tail = tailFor(seriesCount, scopes.length, 1);
  const ratios = scopes.map(({ label, sizes }) => {
    const logsOf = ({ test, series }: Stored): StoredLogs => ({
      series: logMeansByRound(series.points, sizes),
      control: test.control.map(Math.log),
      platform: [
        test.environment.cpu,
        test.environment.runtime,
        series.runtime && versionOf(test, series.runtime),
        test.environment.v8,
        test.method ?? 1,
      ].join(),
    });
    return { label, ...unpairedChange(logsOf(base), logsOf(current), thresholdPercent, tail) };
  });
  const change = judgeChange(
    ratios.map(({ label, ratio }) => ({ label, ratio })),
    thresholdPercent,
  );
  const size = scopes[0]!.sizes.at(-1)!;
  const valueOf = ({ series }: Stored): number =>
    typicalValue(series.points.find((point) => point.size === size)!.samples).value;
  return {
    test: current.test.id,
    series: current.series.name,
    unit: current.test.unit,
    thresholdPercent,
    rounds: Math.min(base.test.settings.rounds, current.test.settings.rounds),
    rawRatio: ratios.find(({ label }) => label === change.deciding.label)!.raw,
    values: { size, base: valueOf(base), current: valueOf(current) },
    sizeless: current.test.sizeless,
    bursts: current.series.bursts,
    ...change,
  };
}

function workOf(base: Stored, current: Stored): Parameters<typeof addChange>[2] {
  // Other inputs give other checksums, and say nothing about the work.
  const sameInputs =
    base.test.seed === current.test.seed && base.test.corpus.sha256 === current.test.corpus.sha256;
  const stoppedAt = current.series.stopped?.size ?? Infinity;
  return {
    changedChecksum:
      sameInputs &&
      current.series.points.some(({ size, checksum }) =>
        base.series.points.some((point) => point.size === size && point.checksum !== checksum),
      ),
    stopsEarlier: base.series.points.some(({ size }) => size >= stoppedAt),
  };
}

function notesOn(base: Stored, current: Stored): string[] {
  const name = { test: current.test.id, series: current.series.name };
  const differences = differencesBetween(base.test, current.test).map(
    (difference) => `The runs differ in ${difference}.`,
  );
  const { stopped, warning } = current.series;
  return [
    ...differences,
    ...(current.test.unit === 'ns' && (base.test.method ?? 1) !== (current.test.method ?? 1)
      ? [
          'The methods count different costs, so code that allocates or works in bursts can differ with no change. Measure both with one release.',
        ]
      : []),
    ...(stopped && stopped.size !== base.series.stopped?.size
      ? [`${name.test} ${name.series} now stops at size ${stopped.size}: ${stopped.reason}.`]
      : []),
    ...(warning === undefined ? [] : [`${name.test} ${name.series}: ${warning}.`]),
  ];
}

/** Fills `comparison` from two sets of stored results. */
export function compareResults(
  comparison: OpenComparison,
  baseResults: readonly TestResult[],
  currentResults: readonly TestResult[],
  options: Pick<Options, 'tests' | 'threshold' | 'allocThreshold'>,
): Comparison {
  const [before, after] = [bySeries(baseResults), bySeries(currentResults)];
  const pairs: [Stored, Stored][] = [];
  for (const [key, current] of after) {
    const name = { test: current.test.id, series: current.series.name };
    const base = before.get(key);
    const baseError = base?.series.error;
    const cause =
      current.series.error ?? (base && baseError === undefined ? obstacle(base, current) : undefined);
    if (cause !== undefined) comparison.failures.push({ ...name, cause });
    else if (baseError !== undefined)
      comparison.uncompared.push({ ...name, cause: `in the base, ${baseError}` });
    else if (base === undefined) comparison.added.push(name);
    else pairs.push([base, current]);
  }
  for (const [key, { test, series }] of before) {
    if (!after.has(key)) comparison.missing.push({ test: test.id, series: series.name });
  }
  comparison.notes.push(...new Set(pairs.flatMap(([base, current]) => notesOn(base, current))));
  const { allocThreshold } = options;
  const verdictCount = pairs.length * (allocThreshold === undefined ? 1 : 2);
  for (const [base, current] of pairs) {
    const change = {
      ...changeOf(base, current, verdictCount, thresholdFor(options, current.test.id)),
      ...compareAllocation(base.series, current.series, verdictCount, allocThreshold),
    };
    addChange(comparison, change, workOf(base, current));
    if (allocThreshold !== undefined && change.unit === 'ns' && change.allocation === undefined) {
      const cause =
        'a side has too few allocation figures, so only its time was judged. Measure that side again, without --quick';
      comparison.uncompared.push({ test: change.test, series: change.series, cause });
    }
  }
  return comparison;
}
