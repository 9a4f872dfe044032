// All that a comparison says besides its table. What many series have in common is said once.
import type { Comparison, SeriesChange } from '../../results/comparison.js';
import { onTheLine } from '../../stats/paired-change.js';
import { growthSentence, nearestText } from '../growth-text.js';
import { counted, formatBytes, formatCount, formatEstimate, formatPercentChange } from '../wording.js';
import { grouped, nameOf, namesOf, someOf } from './names.js';
import { verdictsOf } from './overview.js';

const mostOfAKind = 3;

function firstFew(lines: readonly string[]): string[] {
  const rest = lines.length - mostOfAKind;
  return rest <= 1
    ? [...lines]
    : [
        ...lines.slice(0, mostOfAKind),
        `And ${formatCount(rest)} more like those, which --format json lists.`,
      ];
}

/** Remarks on single series that differ only in their figures become one. */
function notesOf(comparison: Comparison): string[] {
  const { changes, notes } = comparison;
  const own = verdictsOf(changes).flatMap(({ test, series, doubt, bursts, verdict }) => [
    ...(doubt === onTheLine ? [`${test} ${series}: ${doubt}.`] : []),
    ...(bursts !== undefined && verdict !== 'unchanged' ? [`${test} ${series}: ${bursts}.`] : []),
  ]);
  const parts = [...notes, ...own].map((note) => {
    const about = changes.find(({ test, series }) => note.startsWith(`${test} ${series}: `));
    return { about, text: about ? note.slice(`${about.test} ${about.series}: `.length) : note };
  });
  const ofSeries = grouped(
    parts.filter(({ about }) => about),
    ({ text }) => text.replace(/^in the base, |\d[\d.]*/g, '').slice(0, 30),
  );
  return [
    ...parts.flatMap(({ about, text }) => (about ? [] : [text])),
    ...ofSeries.map(([{ about, text }, ...rest]) => {
      const others = new Set(rest.map((one) => one.about).filter((one) => one !== about)).size;
      return `${nameOf(comparison, about!)}${others > 0 ? `, and likewise ${formatCount(others)} more` : ''}: ${text}`;
    }),
  ];
}

function reachRemarks(comparison: Comparison): string[] {
  const { changes, unreached = [] } = comparison;
  const functions = unreached.map(({ name, file, line }) => `${name} (${file}:${line})`);
  const chosen = grouped(
    changes.filter(({ chosenFor }) => chosenFor !== undefined),
    ({ chosenFor }) => chosenFor!,
  );
  return [
    ...firstFew(
      chosen.map(
        (group) =>
          `Measured because ${group[0].chosenFor!}: ${group.length > 1 ? counted(group.length, 'series', 'series') : nameOf(comparison, group[0])}.`,
      ),
    ),
    ...(functions.length > 0
      ? [
          `No benchmark was seen to reach ${counted(functions.length, 'changed function')}: ${someOf(functions)}.`,
        ]
      : []),
  ];
}

function ranOutRemark(comparison: Comparison, change: SeriesChange): string[] {
  const { ranOut, stuckIn, scopes, values } = change;
  if (ranOut === undefined) return [];
  const [finished] = scopes;
  const where = stuckIn ? `, busy in ${stuckIn.name} (${stuckIn.file}:${stuckIn.line})` : '';
  const rest = finished
    ? ` Up to size ${formatCount(values!.size)}, it changed by ${formatEstimate(finished.ratio, formatPercentChange)}.`
    : '';
  return [
    `Slower: ${nameOf(comparison, change)} works in the base, and now ${ranOut.replace(/^(at size \d+), /, '$1 ')}${where}.${rest}`,
  ];
}

export function growthRemarks(comparison: Comparison, verdict: 'worse' | 'unsure'): string[] {
  const checks = comparison.growth?.filter((check) => check.verdict === verdict) ?? [];
  return firstFew(checks.map((check) => `${nameOf(comparison, check)}: ${growthSentence(check)}.`));
}

function steeperRemark(comparison: Comparison, change: SeriesChange): string[] {
  const { base, current } = change.worseGrowth ?? {};
  return base && current
    ? [
        `${nameOf(comparison, change)}: the growth of a call got worse, from ${nearestText(base)} to ${nearestText(current)}.`,
      ]
    : [];
}

function keptRemark(comparison: Comparison, change: SeriesChange): string[] {
  const { retained: { base = 0, current = 0 } = {}, leak } = change;
  if (current === 0) return [];
  const start = `${nameOf(comparison, change)}: each call keeps ${formatBytes(current)} bytes`;
  if (leak) return [`${start}, with no sign of a bound after ${counted(leak.calls, 'call')}.`];
  return [
    base > 0
      ? `${start}, and ${formatBytes(base)} in the base.`
      : `${start}, and none in the base. --leaks tells a leak from a cache that is filling.`,
  ];
}

/** A sentence for each cause that kept series from being measured. */
export function gapRemarks(comparison: Comparison): Record<'broken' | 'uncompared', string[]> {
  const { failures, uncompared = [], added, missing } = comparison;
  const byCause = (word: string, list: typeof failures): string[] =>
    firstFew(
      grouped(list, ({ cause }) => cause).map(
        (group) => `${word}: ${namesOf(comparison, group)}: ${group[0].cause}.`,
      ),
    );
  return {
    broken: byCause('Broken', failures),
    uncompared: [
      ...byCause('Not compared', uncompared),
      ...(added.length > 0 ? [`New, so not compared: ${namesOf(comparison, added)}`] : []),
      ...(missing.length > 0 ? [`Missing, so not compared: ${namesOf(comparison, missing)}`] : []),
    ],
  };
}

export function remarks(comparison: Comparison): string[] {
  const { changes, excluded } = comparison;
  const { broken, uncompared } = gapRemarks(comparison);
  const accepted = grouped(
    verdictsOf(changes).filter((one) => one.accepted),
    (one) => JSON.stringify(one.accepted),
  );
  return [
    ...firstFew(changes.flatMap((change) => ranOutRemark(comparison, change))),
    ...growthRemarks(comparison, 'worse'),
    ...growthRemarks(comparison, 'unsure'),
    ...[steeperRemark, keptRemark].flatMap((remark) =>
      firstFew(changes.flatMap((change) => remark(comparison, change))),
    ),
    ...broken,
    ...uncompared,
    ...accepted.map(
      (group) =>
        `Accepted up to ${group[0].accepted!.upTo}%: ${namesOf(comparison, group)}: ${group[0].accepted!.reason}`,
    ),
    ...(excluded ? [`Left out by gate.exclude: ${someOf(excluded)}.`] : []),
    ...notesOf(comparison),
    ...reachRemarks(comparison),
  ];
}
