// What a history says, in tables and sentences that every format shares.
import { isOf } from '../../results/series-name.js';
import type { History, Step, Total } from '../../results/history.js';
import { clipped, grouped, nameOf, namesOf, someOf, titleOf } from '../comparison/names.js';
import { grownTable, headline, valuesText } from '../comparison/overview.js';
import { remarks } from '../comparison/remarks.js';
import type { Table } from '../table.js';
import { counted, formatEstimate, formatPercentChange } from '../wording.js';

function labelOf({ versions }: History, name: string): string {
  return versions.find((version) => version.name === name)!.label;
}

function changeText({ ratio, low, high }: Step | Total): string {
  return ratio === Infinity
    ? 'did not finish'
    : formatEstimate({ value: ratio, low, high }, formatPercentChange);
}

/** The worst totals come first. `keeps` selects which are shown. */
export function totalsTable(history: History, keeps: (total: Total) => boolean = () => true): Table {
  const rows = history.totals
    .filter(keeps)
    .sort((a, b) => b.ratio - a.ratio || 0)
    .map((total) => [
      total.accepted ? 'accepted' : total.verdict,
      titleOf(history.comparison, total.test),
      clipped(total.series),
      total.verdict === 'unaffected' ? '' : changeText(total),
      valuesText(total),
      String(history.steps.filter(isOf(total)).length),
    ]);
  return { head: ['in all', 'test', 'series', 'change', 'first → last', 'steps'], rows };
}

/** Groups the steps by version, in order. Within a version, the largest step comes first. */
export function stepsByVersion({
  steps,
  versions,
}: Pick<History, 'steps' | 'versions'>): [Step, ...Step[]][] {
  const placeOf = ([{ at }]: [Step, ...Step[]]): number => versions.findIndex(({ name }) => name === at);
  const sorted = steps.toSorted((a, b) => Math.abs(Math.log(b.ratio)) - Math.abs(Math.log(a.ratio)));
  return grouped(sorted, ({ at, verdict }) => at + verdict).sort((a, b) => placeOf(a) - placeOf(b));
}

/** With `folds`, only the largest step of each version gets a row. */
export function stepsTable(history: History, folds: boolean): Table {
  const hasSubjects = history.versions[0]!.subject !== undefined;
  const rows = stepsByVersion(history).flatMap((group) =>
    group
      .slice(0, folds ? 1 : undefined)
      .map((step) => [
        step.verdict,
        labelOf(history, step.at),
        nameOf(history.comparison, step) + (folds && group.length > 1 ? ` and ${group.length - 1} more` : ''),
        changeText(step),
        ...(hasSubjects ? [clipped(history.versions.find(({ name }) => name === step.at)!.subject!)] : []),
      ]),
  );
  return { head: ['step', 'at', 'series', 'change', ...(hasSubjects ? ['commit'] : [])], rows };
}

/**
 * Finds the series whose total slowdown exceeds what their steps explain by the factor `rest`. That part was lost in
 * many small steps.
 */
function unexplained(history: History): (Total & { rest: number })[] {
  return history.totals.flatMap((total) => {
    const steps = history.steps.filter(isOf(total));
    const most = steps.reduce((product, { high }) => product * high, 1);
    const rest = total.ratio / steps.reduce((product, { ratio }) => product * ratio, 1);
    return total.verdict === 'slower' && total.ratio < Infinity && total.low > most
      ? [{ ...total, rest }]
      : [];
  });
}

/** The functions that grew: at each version that has a slower step, and over the whole range where no step explains it. */
export function causes(history: History, mostFunctions: number): { heading: string; table: Table }[] {
  const profiled = [...stepsByVersion(history), unexplained(history)].flatMap(
    (group: (Step | Total)[]) => group.find(({ grown }) => grown?.length) ?? [],
  );
  return profiled.map((one) => ({
    heading: `${'at' in one ? `At ${labelOf(history, one.at)}` : 'In all'}, ${nameOf(history.comparison, one)}: ${valuesText(one)}.`,
    table: grownTable(one.grown!.slice(0, mostFunctions), one.unit),
  }));
}

export function historyRemarks(history: History): string[] {
  const { comparison, unbuilt, gaps, steps, doubts } = history;
  const labels = (names: readonly string[]): string =>
    someOf([...new Set(names)].map((name) => labelOf(history, name)));
  const spread = unexplained(history);
  const lines = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '');
  return [
    ...(spread.length > 0
      ? [
          `No single step explains ${someOf(spread.map((one) => `${formatPercentChange(one.rest)} of ${nameOf(comparison, one)}`))}. Look for many small steps in the chart, or lower --threshold.`,
        ]
      : []),
    ...(doubts.length > 0
      ? [
          `Neither proven nor ruled out: ${someOf(doubts.map((one) => `${formatPercentChange(one.ratio)} in ${nameOf(comparison, one)} at ${labelOf(history, one.at)}`))}. To decide, raise --time-limit.`,
        ]
      : []),
    ...(unbuilt.length > 0
      ? [
          `Could not build ${labels(unbuilt.map(({ at }) => at))}. ${lines(unbuilt[0]!.cause)[0]!.replace(/ It said:$/, '')} The page has what each build said.`,
        ]
      : []),
    ...(gaps.length > 0
      ? [
          `Not measured at ${labels(gaps.flatMap(({ versions }) => versions))}: ${namesOf(comparison, gaps)}. At ${labelOf(history, gaps[0]!.versions[0]!)}: ${gaps[0]!.cause}.`,
        ]
      : []),
    ...grouped(
      steps.filter(({ skipped }) => skipped.length > 0),
      ({ at }) => at,
    ).map(
      ([{ at, skipped }]) =>
        `The step at ${labelOf(history, at)} may also come from ${labels(skipped)}, which could not be measured.`,
    ),
    ...remarks(comparison),
  ];
}

export function historyHeadline(history: History): string {
  const { versions, steps, unbuilt, comparison } = history;
  const count = new Set(steps.map(({ at }) => at)).size;
  const notBuilt = unbuilt.length > 0 ? `, of which ${unbuilt.length} could not be built` : '';
  return `${headline(comparison)} Found steps at ${count} of ${counted(versions.length - 1, versions[0]!.subject === undefined ? 'later version' : 'commit')}${notBuilt}.`;
}
