import {
  byMetric,
  failingVerdicts,
  type Comparison,
  type GrownFunction,
  type MetricChange,
  type SeriesChange,
  type SeriesFailure,
} from '../../results/comparison.js';
import type { Unit } from '../../results/format.js';
import type { ByMetric } from '../../metrics.js';
import {
  exitCodeOf,
  failingGrowth,
  forbiddenGaps,
  isEmpty,
  lacksExpectedGain,
} from '../../verdict/exit-code.js';
import type { Table } from '../table.js';
import { clipped, grouped, nameOf, namesOf, titleOf, type Titled } from './names.js';
import { formatBytes, formatDuration, formatEstimate, formatPercentChange } from '../wording.js';

const worstFirst = ['slower', 'unsure', 'accepted', 'faster', 'unchanged'];
export const allocationWords = {
  slower: 'more bytes',
  unsure: 'unsure of bytes',
  accepted: 'accepted bytes',
  faster: 'fewer bytes',
  unchanged: 'same bytes',
};
/** The metrics whose verdicts are printed in other words than their own names. */
const verdictWords: ByMetric<Partial<typeof allocationWords>> = {
  allocated: allocationWords,
  kept: { slower: 'leaks' },
};

export function valuesText({ values, unit }: Pick<SeriesChange, 'values' | 'unit'>): string {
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

/** A percentage of zero is meaningless. */
function startsFromZero({ values }: MetricChange): boolean {
  return values?.base === 0 && values.current > 0;
}

export function changeText(change: MetricChange): string {
  if (change.ranOut !== undefined) return 'did not finish';
  if (change.metric === 'kept') return `keeps ${formatBytes(change.values!.current)} bytes a call`;
  return startsFromZero(change)
    ? valuesText(change)
    : formatEstimate(change.deciding.ratio, formatPercentChange);
}

/** The slowdown that the change was judged against. */
function limitText({ accepted, thresholdPercent }: MetricChange): string {
  return `${accepted?.upTo ?? thresholdPercent}%`;
}

export function sentence(change: MetricChange & { word: string }): string {
  if (change.ranOut !== undefined) return `${change.word}: ${change.ranOut}`;
  if (change.metric === 'kept') return `${change.word}: ${changeText(change)}`;
  return `${change.word}: ${changeText(change)}${change.sizeless ? '' : ` at ${change.deciding.label}`}, threshold ${limitText(change)}`;
}

/** The series that need attention, worst first. The unchanged are only counted, in the headline. */
export function changesTable(comparison: Comparison): Table {
  const { changes, kind } = comparison;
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
      const percent = (text: string): string =>
        startsFromZero(change) && change.metric !== 'kept' ? 'from nothing' : text;
      return [
        change.word,
        titleOf(comparison, change.test),
        clipped(change.series),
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
        ...(change.ranOut || change.metric === 'kept'
          ? ['', '']
          : [limitText(change), String(change.rounds)]),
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
    column: 'time',
    none: " No function's own time grew by much. Look for waiting, or for small slowdowns in many functions.",
  },
  bytes: {
    format: formatBytes,
    column: 'bytes',
    none: " No function's own allocation grew by much. Look for buffers, or for small increases in many functions.",
  },
  kept: {
    format: formatBytes,
    column: 'bytes made here and kept',
    none: ' No function allocates much of that memory on the heap. Look for buffers.',
  },
};

function wordingOf({ metric, unit }: MetricChange): keyof typeof profileWording {
  return metric === 'kept' ? metric : unit;
}

export function grownTable(grown: readonly GrownFunction[], unit: Unit | 'kept'): Table {
  const { format, column } = profileWording[unit];
  const rows = grown.map(({ name, file, line, base, current, isChanged, isCollection }) => [
    `+${format(current - base)}`,
    `${name}${isChanged ? ' (changed)' : ''}${isCollection ? ', by its garbage' : ''}`,
    file === undefined ? '' : `${file}:${line!}`,
    `${base === 0 ? 'none' : format(base)} → ${format(current)}`,
  ]);
  return { head: ['increase', 'function', 'where', column], rows };
}

/**
 * For each profiled series, returns a sentence and the functions whose own cost grew most. Series that blame the same
 * function share one entry.
 */
export function explanations(comparison: Comparison): { heading: string; table: Table }[] {
  const profiled = failingVerdicts(comparison).filter(({ grown }) => grown !== undefined);
  return grouped(profiled, (one) => [wordingOf(one), one.grown![0]?.file, one.grown![0]?.line].join()).map(
    ([change, ...alike]) => {
      const { grown = [] } = change;
      const unit = wordingOf(change);
      const callees =
        grown.some(({ isChanged }) => isChanged) && grown.length > 1
          ? " A changed function's figures include the unchanged functions that it calls."
          : '';
      const others = alike.length > 0 ? `, and ${alike.length} more series for the same reason` : '';
      return {
        heading: `${nameOf(comparison, change)}: ${valuesText(change)}${unit === 'kept' ? ' kept by each call' : ''}${others}.${grown.length > 0 ? callees : profileWording[unit].none}`,
        table: grownTable(grown, unit),
      };
    },
  );
}

/** Advises how to decide the unsure series. */
function advice({ changes, kind }: Comparison): string {
  const unsure = verdictsOf(changes).filter(({ verdict }) => verdict === 'unsure');
  if (unsure.length === 0) return '';
  if (unsure.every(({ doubt }) => doubt === 'it is too close to the threshold to be decided'))
    return ` The unsure ${unsure.length === 1 ? 'one is' : 'are'} too close to the threshold to be decided, and more time would not help.`;
  if (unsure.every(({ doubt }) => doubt !== undefined))
    return ` The sides did different work${kind === 'gate' ? ': if the suite changed, pass --same-suite' : ''}.`;
  const remedy = kind === 'gate' ? '--time-limit' : '--rounds, or use gate';
  return ` To decide ${unsure.length === 1 ? 'the unsure one' : 'the unsure'}, raise ${remedy}.`;
}

function outcomeOf(comparison: Comparison): string {
  const { changes } = comparison;
  if (comparison.isStopped) return 'Stopped';
  if (exitCodeOf(comparison) === 1 && failingGrowth(comparison).length > 0) return 'Failed';
  if (isEmpty(comparison)) return 'Nothing was compared';
  if (exitCodeOf(comparison) === 2) return 'Incomplete';
  if (lacksExpectedGain(comparison) && failingVerdicts(comparison).length === 0)
    return 'Failed, since no series is proven faster with the same output';
  if (changes.length === 0) return 'Passed, with nothing to measure, since the change reaches no series';
  const outcome = exitCodeOf(comparison) === 0 ? 'Passed' : 'Failed';
  const isUndecided = verdictsOf(changes).every(({ verdict }) => verdict === 'unsure');
  return isUndecided ? `${outcome}, with nothing decided` : outcome;
}

function notMeasured(comparison: Comparison): string {
  const { failures, uncompared = [], missing, added } = comparison;
  const names = [...failures, ...uncompared, ...missing, ...added];
  return names.length > 0 ? `Not measured: ${namesOf(comparison, names)}. ` : '';
}

export function headline(comparison: Comparison): string {
  const {
    changes,
    failures,
    uncompared = [],
    unaffected,
    added,
    excluded,
    base,
    current,
    growth = [],
  } = comparison;
  const own = changes.map((change) => byMetric(change)[0]!.verdict);
  const counts = (changes.length === 0 && unaffected?.length ? [] : worstFirst)
    .map((verdict) => `${own.filter((one) => one === verdict).length} ${verdict}`)
    .filter((count) => count !== '0 accepted');
  for (const verdict of ['slower', 'unsure', 'accepted', 'faster'] as const) {
    const count = verdictsOf(changes).filter(
      (one) => one.metric === 'allocated' && one.verdict === verdict,
    ).length;
    if (count > 0 || (verdict === 'slower' && changes.some(({ allocation }) => allocation)))
      counts.push(`${count} ${verdict === 'unsure' ? '' : 'with '}${allocationWords[verdict]}`);
  }
  const others = {
    leaking: changes.filter(({ leak }) => leak),
    'growing faster than declared': growth.filter(({ verdict }) => verdict === 'worse'),
    'unsure of growth': growth.filter(({ verdict }) => verdict === 'unsure'),
  };
  for (const [words, { length }] of Object.entries(others)) if (length > 0) counts.push(`${length} ${words}`);
  if (unaffected) counts.push(`${unaffected.length} unaffected`);
  if (failures.length > 0) counts.push(`${failures.length} broken`);
  if (uncompared.length + added.length > 0) counts.push(`${uncompared.length + added.length} not compared`);
  if (excluded) counts.push(`${excluded.length} excluded`);
  return `${notMeasured(comparison)}${outcomeOf(comparison)}: ${counts.join(', ')} (${current} against ${base}).${advice(comparison)}`;
}

/** One series' verdicts on one line, which is printed before the other series have ended. */
export function verdictLine(titled: Titled, change: SeriesChange): string {
  return `${nameOf(titled, change)}: ${verdictsOf([change]).map(sentence).join('; ')}`;
}

/** Says why the exit code is 2. */
export function errorOf(comparison: Comparison): string {
  const { failures, uncompared = [], missing, strict, kind } = comparison;
  const [failure] = failures;
  if (failure)
    return `${failure.test}: ${failure.series} ${failure.isWhole ? 'failed' : 'is broken'}: ${failure.cause}`;
  const [suspect] = verdictsOf(comparison.changes).filter(({ isSuspect }) => isSuspect);
  if (suspect) {
    const remedy = suspect.doubt
      ? `Note that ${suspect.doubt}`
      : `To decide it, raise ${kind === 'gate' ? '--time-limit or --budget' : '--rounds, or use gate'}`;
    return `${nameOf(comparison, suspect)} is undecided, and may be much slower: ${changeText(suspect)}. ${remedy}`;
  }
  const gone = missing.map((name): SeriesFailure => ({ ...name, cause: 'only the base has it' }));
  const [gap] = [...forbiddenGaps(comparison), ...(strict ? gone : []), ...uncompared];
  if (gap === undefined && comparison.excluded) return "the config's gate.exclude leaves nothing to compare";
  if (gap === undefined) return 'the two sides have no series in common';
  const start = `${gap.test} ${gap.series} was not measured`;
  if (gap.isLeftOut) return `${start}: ${gap.cause}. To decide it, raise --budget, or gate fewer series`;
  if (gap.isSuspect || isEmpty(comparison)) return `${start}: ${gap.cause}`;
  return `${start}, which ${strict ? '--strict' : 'gate.failOnDead'} does not allow: ${gap.cause}. Fix that, or name it in the config's gate.exclude`;
}
