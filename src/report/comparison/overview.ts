import {
  byMetric,
  exitCodeOf,
  failsGate,
  isEmpty,
  type Comparison,
  type MetricChange,
  type SeriesChange,
} from '../../results/comparison.js';
import type { ByMetric } from '../../metrics.js';
import { onTheLine } from '../../stats/paired-change.js';
import type { Table } from '../table.js';
import { formatBytes, formatCount, formatDuration, formatEstimate, formatPercentChange } from '../wording.js';

const worstFirst = ['slower', 'unsure', 'faster', 'unchanged'];
export const allocationWords = {
  slower: 'more bytes',
  unsure: 'unsure of bytes',
  faster: 'fewer bytes',
  unchanged: 'same bytes',
};
/** Where they are not the verdicts' own names. */
const verdictWords: ByMetric<typeof allocationWords> = { allocated: allocationWords };

function valuesText({ values, unit }: SeriesChange): string {
  if (values === undefined) return '';
  const { base, current } = values;
  if (unit === 'ns') return `${formatDuration(base)} → ${formatDuration(current)}`;
  return `${formatBytes(base)} → ${formatBytes(current)} bytes`;
}

/** Each verdict, with the word for it. */
export function verdictsOf(changes: readonly SeriesChange[]): (MetricChange & { word: string })[] {
  return changes
    .flatMap(byMetric)
    .map((change) => ({ ...change, word: verdictWords[change.metric]?.[change.verdict] ?? change.verdict }));
}

/** A percentage of nothing says nothing. */
function startsFromZero({ values }: SeriesChange): boolean {
  return values?.base === 0 && values.current > 0;
}

export function changeText(change: SeriesChange): string {
  if (change.ranOut !== undefined) return 'did not finish';
  return startsFromZero(change)
    ? valuesText(change)
    : formatEstimate(change.deciding.ratio, formatPercentChange);
}

/** The series that need attention, worst first. The unchanged are only counted, in the headline. */
export function changesTable({ changes, kind }: Comparison): Table {
  const isStored = kind === 'compare';
  const hasSizes = changes.some(({ sizeless }) => !sizeless);
  const hasBytes = changes.some(({ allocated, verdict }) => allocated && verdict !== 'unchanged');
  const rows = verdictsOf(changes)
    .filter(({ verdict }) => verdict !== 'unchanged')
    .sort(
      (a, b) =>
        worstFirst.indexOf(a.verdict) - worstFirst.indexOf(b.verdict) ||
        b.deciding.ratio.value - a.deciding.ratio.value ||
        0,
    )
    .map((change) => {
      const percent = (text: string): string => (startsFromZero(change) ? 'from nothing' : text);
      return [
        change.word,
        change.test,
        change.series,
        ...(isStored
          ? [
              change.ranOut
                ? ''
                : percent(formatPercentChange(change.rawRatio ?? change.deciding.ratio.value)),
            ]
          : []),
        percent(changeText(change)),
        ...(hasSizes ? [change.sizeless ? '' : change.deciding.label] : []),
        change.ranOut ? '' : valuesText(change),
        ...(hasBytes
          ? [
              change.allocated
                ? `${formatBytes(change.allocated.base)} → ${formatBytes(change.allocated.current)}`
                : '',
            ]
          : []),
        ...(change.ranOut ? ['', ''] : [`${change.thresholdPercent}%`, String(change.rounds)]),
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
      ...(hasBytes ? ['bytes a call'] : []),
      'threshold',
      'rounds',
    ],
    rows,
  };
}

const profileWording = {
  ns: {
    format: formatDuration,
    own: 'own time',
    none: " No function's own time grew by much: look for waiting, or small losses in many.",
  },
  bytes: {
    format: formatBytes,
    own: 'own bytes',
    none: " No function's own allocation grew by much: look for buffers, or small losses in many.",
  },
};

/** For each profiled series, a sentence and the functions whose own cost grew most. */
export function explanations({ changes }: Comparison): { heading: string; table: Table }[] {
  return verdictsOf(changes)
    .filter(({ grown }) => grown !== undefined)
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value)
    .map((change) => {
      const { test, series, unit, grown = [] } = change;
      const { format, own, none } = profileWording[unit];
      const rows = grown.map(({ name, file, line, base, current, isChanged }) => [
        `+${format(current - base)}`,
        isChanged ? `${name} (changed)` : name,
        file === undefined ? '' : `${file}:${line!}`,
        `${base === 0 ? 'none' : format(base)} → ${format(current)}`,
      ]);
      const callees = grown.some(({ isChanged }) => isChanged)
        ? ' A changed function counts with the unchanged ones that it calls.'
        : '';
      return {
        heading: `${test} ${series}: ${valuesText(change)}.${rows.length > 0 ? callees : none}`,
        table: { head: ['growth', 'function', 'where', own], rows },
      };
    });
}

/** What would settle the unsure series. */
function advice({ changes, kind }: Comparison): string {
  const unsure = verdictsOf(changes).filter(({ verdict }) => verdict === 'unsure');
  if (unsure.length === 0) return '';
  if (unsure.every(({ doubt }) => doubt === onTheLine))
    return ` The unsure ${unsure.length === 1 ? 'one is' : 'are'} on the line of the threshold, and more time would not help.`;
  if (unsure.every(({ doubt }) => doubt !== undefined))
    return ` The sides did different work${kind === 'gate' ? ': if the suite changed, pass --same-suite' : ''}.`;
  const remedy = kind === 'gate' ? '--time-limit or --threshold' : '--rounds or --threshold, or use gate';
  return ` To decide ${unsure.length === 1 ? 'the unsure one' : 'the unsure'}, raise ${remedy}.`;
}

function outcomeOf(comparison: Comparison): string {
  const { changes } = comparison;
  if (comparison.isStopped) return 'Stopped';
  if (isEmpty(comparison)) return 'Nothing was compared';
  if (exitCodeOf(comparison) === 2) return 'Incomplete';
  if (changes.length === 0) return 'Passed, with nothing to measure, since the change reaches no series';
  if (verdictsOf(changes).every(({ verdict }) => verdict === 'unsure')) return 'Nothing was decided';
  return exitCodeOf(comparison) === 0 ? 'Passed' : 'Failed';
}

/** The names that the last line has room for. */
const mostNamed = 3;

function notMeasured({ failures, uncompared = [], missing, added }: Comparison): string {
  const names = [
    ...new Set(
      [...failures, ...uncompared, ...missing, ...added].map(({ test, series }) => `${test} ${series}`),
    ),
  ];
  const rest = names.length > mostNamed ? ` and ${formatCount(names.length - mostNamed)} more` : '';
  return names.length > 0 ? `Not measured: ${names.slice(0, mostNamed).join(', ')}${rest}. ` : '';
}

export function headline(comparison: Comparison): string {
  const { changes, failures, uncompared = [], unaffected, added, excluded, base, current } = comparison;
  const counts = (changes.length === 0 && unaffected?.length ? [] : worstFirst).map(
    (verdict) => `${changes.filter((change) => change.verdict === verdict).length} ${verdict}`,
  );
  for (const verdict of ['slower', 'unsure', 'faster'] as const) {
    const count = changes.filter(({ allocation }) => allocation?.verdict === verdict).length;
    if (count > 0 || (verdict === 'slower' && changes.some(({ allocation }) => allocation)))
      counts.push(`${count} ${verdict === 'unsure' ? '' : 'with '}${allocationWords[verdict]}`);
  }
  if (unaffected) counts.push(`${unaffected.length} unaffected`);
  if (failures.length > 0) counts.push(`${failures.length} failed`);
  if (uncompared.length + added.length > 0) counts.push(`${uncompared.length + added.length} not compared`);
  if (excluded) counts.push(`${excluded.length} excluded`);
  return `${notMeasured(comparison)}${outcomeOf(comparison)}: ${counts.join(', ')} (${current} against ${base}).${advice(comparison)}`;
}

/** The verdict in one line, for those who would not wait for its reasons. */
export function verdictText(comparison: Comparison): string {
  const failing = comparison.changes.filter((change) => failsGate(change, false));
  const named = failing
    .slice(0, 5)
    .map((change) => `${change.test} ${change.series}`)
    .join(', ');
  return `${headline(comparison)} Looking for the cause in ${named}${failing.length > 5 ? ' and others' : ''}.`;
}
