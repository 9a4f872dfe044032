import { exitCodeOf, type Comparison, type SeriesChange, type SeriesName } from '../../results/comparison.js';
import type { Table } from '../table.js';
import { formatEstimate, formatPercentChange } from '../wording.js';

const worstFirst = ['slower', 'unsure', 'faster', 'unchanged'];

export function changeText({ deciding }: SeriesChange): string {
  return formatEstimate(deciding.ratio, formatPercentChange);
}

export function changesTable({ changes, kind }: Comparison): Table {
  const isStored = kind === 'compare';
  const rows = changes
    .toSorted((a, b) => worstFirst.indexOf(a.verdict) - worstFirst.indexOf(b.verdict))
    .map((change) => [
      change.verdict,
      change.test,
      change.series,
      ...(isStored ? [formatPercentChange(change.rawRatio ?? 1)] : []),
      changeText(change),
      change.deciding.label + (change.unit === 'bytes' ? ', memory' : ''),
      `${change.thresholdPercent}%`,
      String(change.rounds),
    ]);
  return {
    head: [
      'verdict',
      'test',
      'series',
      ...(isStored ? ['raw', 'corrected'] : ['change']),
      'at',
      'threshold',
      'rounds',
    ],
    rows,
  };
}

/** All that is not a row of the table. */
export function remarks({ failures, added, missing, notes }: Comparison): string[] {
  const listed = (heading: string, names: SeriesName[]): string[] =>
    [...new Set(names.map(({ test }) => test))].map(
      (test) =>
        `${heading}: ${test} ${names.flatMap((name) => (name.test === test ? [name.series] : [])).join(', ')}`,
    );
  return [
    ...failures.map(({ test, series, cause }) => `Failed: ${test} ${series}: ${cause}.`),
    ...listed('New, so not compared', added),
    ...listed('Missing, so not compared', missing),
    ...notes,
  ];
}

export function headline(comparison: Comparison): string {
  const { changes, failures, base, current } = comparison;
  const counts = worstFirst.map(
    (verdict) => `${changes.filter((change) => change.verdict === verdict).length} ${verdict}`,
  );
  if (failures.length > 0) counts.push(`${failures.length} failed`);
  const outcome =
    changes.length === 0
      ? 'Nothing was compared'
      : ['Passed', 'Failed', 'Incomplete'][exitCodeOf(comparison)]!;
  return `${outcome}: ${counts.join(', ')} (${current} against ${base}).`;
}
