// Everything that a comparison says besides its table. What many series have in common is said once.
import type { Comparison, SeriesChange } from '../../results/comparison.js';
import { warningText } from '../../warnings.js';
import { growthSentence, nearestText } from '../growth-text.js';
import {
  counted,
  formatBytes,
  formatCount,
  formatDuration,
  formatEstimate,
  formatMegabytes,
  formatPercentChange,
  withFullStop,
} from '../wording.js';
import { grouped, nameOf, namesOf, someOf } from './names.js';
import { valuesText, verdictsOf } from './overview.js';

const mostOfAKind = 3;
const tooClose = { kind: 'too-close', cause: 'it is too close to the threshold to be decided', advice: '' };

function firstFew(lines: readonly string[]): string[] {
  const rest = lines.length - mostOfAKind;
  return rest <= 1
    ? [...lines]
    : [
        ...lines.slice(0, mostOfAKind),
        `And ${formatCount(rest)} more like those, which --format json lists.`,
      ];
}

/** The warnings of one kind become one remark, however many series have them. */
function warningRemarks(comparison: Comparison): string[] {
  const all = comparison.changes.flatMap((change) => {
    const { warnings = [], verdict } = change;
    const isTooClose = verdictsOf([change]).some(({ doubt }) => doubt === tooClose.cause);
    const shown = warnings.filter(({ kind }) => kind !== 'bursts' || verdict !== 'unchanged');
    return [...shown, ...(isTooClose ? [tooClose] : [])].map((warning) => ({ change, warning }));
  });
  return grouped(all, ({ warning }) => warning.kind).map((group) => {
    const [{ change, warning }] = group;
    const others = new Set(group.map((one) => one.change)).size - 1;
    return `${nameOf(comparison, change)}${others > 0 ? `, and likewise ${formatCount(others)} more` : ''}: ${withFullStop(warningText(warning))}`;
  });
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
          `No benchmark was seen to run ${counted(functions.length, 'changed function')}: ${someOf(functions)}.`,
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
  return [`Slower: ${nameOf(comparison, change)} works in the base, but now ${ranOut}${where}.${rest}`];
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
  return [base > 0 ? `${start}, and ${formatBytes(base)} in the base.` : `${start}, and none in the base.`];
}

function usageRemark(comparison: Comparison, change: SeriesChange): string[] {
  const { cpu, peak } = change;
  if (cpu === undefined) return [];
  const memory = peak ? `, peak memory ${formatMegabytes(peak.base)} → ${formatMegabytes(peak.current)}` : '';
  const cpuText = `${formatDuration(cpu.base)} → ${formatDuration(cpu.current)}`;
  return [`${nameOf(comparison, change)}: wall time ${valuesText(change)}, CPU time ${cpuText}${memory}.`];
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
    ...[usageRemark, steeperRemark, keptRemark].flatMap((remark) =>
      firstFew(changes.flatMap((change) => remark(comparison, change))),
    ),
    ...broken,
    ...uncompared,
    ...accepted.map(
      (group) =>
        `Accepted up to ${group[0].accepted!.upTo}%: ${namesOf(comparison, group)}: ${group[0].accepted!.reason}`,
    ),
    ...(excluded ? [`Left out by gate.exclude: ${someOf(excluded)}.`] : []),
    ...comparison.notes,
    ...warningRemarks(comparison),
    ...reachRemarks(comparison),
  ];
}
