import { exitCodeOf, type Comparison, type SeriesChange, type SeriesName } from '../../results/comparison.js';
import type { Table } from '../table.js';
import { formatCount, formatDuration, formatEstimate, formatPercentChange } from '../wording.js';

const worstFirst = ['slower', 'unsure', 'faster', 'unchanged'];

function valuesText({ values, unit }: SeriesChange): string {
  if (values === undefined) return '';
  const { base, current } = values;
  if (unit === 'ns') return `${formatDuration(base)} → ${formatDuration(current)}`;
  const format = (bytes: number): string =>
    bytes < 100 ? String(Number(bytes.toPrecision(3))) : formatCount(bytes);
  return `${format(base)} → ${format(current)} bytes`;
}

/** A percentage of nothing says nothing. */
function startsFromZero({ values }: SeriesChange): boolean {
  return values?.base === 0 && values.current > 0;
}

export function changeText(change: SeriesChange): string {
  return startsFromZero(change)
    ? valuesText(change)
    : formatEstimate(change.deciding.ratio, formatPercentChange);
}

/** The series that need attention, worst first. The unchanged are only counted, in the headline. */
export function changesTable({ changes, kind }: Comparison): Table {
  const isStored = kind === 'compare';
  const hasSizes = changes.some(({ sizeless }) => !sizeless);
  const rows = changes
    .filter(({ verdict }) => verdict !== 'unchanged')
    .sort(
      (a, b) =>
        worstFirst.indexOf(a.verdict) - worstFirst.indexOf(b.verdict) ||
        b.deciding.ratio.value - a.deciding.ratio.value,
    )
    .map((change) => {
      const percent = (text: string): string => (startsFromZero(change) ? 'from nothing' : text);
      return [
        change.verdict,
        change.test,
        change.series,
        ...(isStored ? [percent(formatPercentChange(change.rawRatio ?? 1))] : []),
        percent(changeText(change)),
        ...(hasSizes ? [change.sizeless ? '' : change.deciding.label] : []),
        valuesText(change),
        `${change.thresholdPercent}%`,
        String(change.rounds),
      ];
    });
  const changeColumns = isStored ? ['raw', 'corrected'] : ['change'];
  return {
    head: [
      'verdict',
      'test',
      'series',
      ...changeColumns,
      ...(hasSizes ? ['at', 'largest size'] : ['base → now']),
      'threshold',
      'rounds',
    ],
    rows,
  };
}

/** For each profiled series, a sentence and the functions whose own time grew most. */
export function explanations({ changes }: Comparison): { heading: string; table: Table }[] {
  return changes
    .filter(({ grown }) => grown !== undefined)
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value)
    .map((change) => {
      const { test, series, grown = [] } = change;
      const rows = grown.map(({ name, file, line, base, current }) => [
        `+${formatDuration(current - base)}`,
        name,
        file === undefined ? '' : `${file}:${line!}`,
        `${base === 0 ? 'none' : formatDuration(base)} → ${formatDuration(current)}`,
      ]);
      const finding =
        rows.length > 0
          ? ''
          : " No function's own time grew by much: look for waiting, or small losses in many.";
      return {
        heading: `${test} ${series}: ${valuesText(change)}.${finding}`,
        table: { head: ['growth', 'function', 'where', 'own time'], rows },
      };
    });
}

function burstRemarks(changes: readonly SeriesChange[]): string[] {
  const bursty = changes.filter(({ bursts }) => bursts !== undefined);
  const shown = bursty.filter(({ verdict }) => verdict !== 'unchanged');
  const folded = bursty.length - shown.length;
  return [
    ...shown.map(({ test, series, bursts }) => `${test} ${series}: ${bursts!}.`),
    ...(folded > 0
      ? [`The cost of ${formatCount(folded)} unchanged series comes in bursts, which were counted.`]
      : []),
  ];
}

/** All that is not a row of the table. */
export function remarks({ changes, failures, uncompared = [], added, missing, notes }: Comparison): string[] {
  const listed = (heading: string, names: SeriesName[]): string[] =>
    [...new Set(names.map(({ test }) => test))].map(
      (test) =>
        `${heading}: ${test} ${names.flatMap((name) => (name.test === test ? [name.series] : [])).join(', ')}`,
    );
  return [
    ...failures.map(({ test, series, cause }) => `Failed: ${test} ${series}: ${cause}.`),
    ...uncompared.map(({ test, series, cause }) => `Not compared: ${test} ${series}: ${cause}.`),
    ...listed('New, so not compared', added),
    ...listed('Missing, so not compared', missing),
    ...notes,
    ...burstRemarks(changes),
  ];
}

/** What would settle the unsure series. */
function advice({ changes, kind }: Comparison): string {
  const unsure = changes.filter(({ verdict }) => verdict === 'unsure');
  if (unsure.length === 0) return '';
  if (unsure.every(({ doubt }) => doubt !== undefined))
    return ` The sides did different work${kind === 'gate' ? ': if the suite changed, pass --same-suite' : ''}.`;
  const remedy = kind === 'gate' ? '--time-limit or --threshold' : '--rounds or --threshold, or use gate';
  return ` To decide ${unsure.length === 1 ? 'the unsure one' : 'the unsure'}, raise ${remedy}.`;
}

function outcomeOf(comparison: Comparison): string {
  const { changes, failures } = comparison;
  if (changes.length === 0) return 'Nothing was compared';
  if (failures.length === 0 && changes.every(({ verdict }) => verdict === 'unsure'))
    return 'Nothing was decided';
  return ['Passed', 'Failed', 'Incomplete'][exitCodeOf(comparison)]!;
}

export function headline(comparison: Comparison): string {
  const { changes, failures, uncompared = [], added, base, current } = comparison;
  const counts = worstFirst.map(
    (verdict) => `${changes.filter((change) => change.verdict === verdict).length} ${verdict}`,
  );
  if (failures.length > 0) counts.push(`${failures.length} failed`);
  if (uncompared.length + added.length > 0) counts.push(`${uncompared.length + added.length} not compared`);
  return `${outcomeOf(comparison)}: ${counts.join(', ')} (${current} against ${base}).${advice(comparison)}`;
}
