// All that a comparison says besides its table.
import type { Comparison, SeriesChange, SeriesName } from '../../results/comparison.js';
import { onTheLine } from '../../stats/paired-change.js';
import { counted, formatCount, formatEstimate, formatPercentChange } from '../wording.js';
import { verdictsOf } from './overview.js';

/** Of a list that may have a thousand entries, and of which the JSON has all. */
const mostListed = 12;

function shortened(items: readonly string[], separator: string): string {
  const rest = items.length - mostListed;
  return (
    items.slice(0, mostListed).join(separator) +
    (rest > 0 ? `${separator}and ${formatCount(rest)} more, which --format json lists` : '')
  );
}

/** For each test, its id and its series. */
function byTest(names: readonly SeriesName[]): string[] {
  return [...new Set(names.map(({ test }) => test))].map(
    (test) => `${test} ${names.flatMap((name) => (name.test === test ? [name.series] : [])).join(', ')}`,
  );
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

function reachRemarks({ changes, unaffected = [], unreached = [] }: Comparison): string[] {
  const reasons = [...new Set(changes.flatMap(({ chosenFor }) => chosenFor ?? []))];
  const functions = unreached.map(({ name, file, line }) => `${name} (${file}:${line})`);
  return [
    ...reasons.map(
      (reason) =>
        `Measured because ${reason}: ${shortened(byTest(changes.filter(({ chosenFor }) => chosenFor === reason)), '; ')}.`,
    ),
    ...(unaffected.length > 0
      ? [`Unaffected, so not measured: ${shortened(byTest(unaffected), '; ')}.`]
      : []),
    ...(functions.length > 0
      ? [
          `No benchmark was seen to reach ${counted(functions.length, 'changed function')}: ${shortened(functions, ', ')}.`,
        ]
      : []),
  ];
}

function ranOutRemark({ test, series, ranOut, stuckIn, scopes, values }: SeriesChange): string[] {
  if (ranOut === undefined) return [];
  const [finished] = scopes;
  const where = stuckIn ? `, busy in ${stuckIn.name} (${stuckIn.file}:${stuckIn.line})` : '';
  const rest = finished
    ? ` Up to size ${formatCount(values!.size)}, it changed by ${formatEstimate(finished.ratio, formatPercentChange)}.`
    : '';
  return [
    `Slower: ${test} ${series} works in the base, and now ${ranOut.replace(/^(at size \d+), /, '$1 ')}${where}.${rest}`,
  ];
}

export function remarks(comparison: Comparison): string[] {
  const { changes, failures, uncompared = [], added, missing, excluded, notes } = comparison;
  return [
    ...changes.flatMap(ranOutRemark),
    ...failures.map(({ test, series, cause }) => `Failed: ${test} ${series}: ${cause}.`),
    ...[...new Set(uncompared.map(({ cause }) => cause))].map(
      (cause) =>
        `Not compared: ${shortened(byTest(uncompared.filter((one) => one.cause === cause)), '; ')}: ${cause}.`,
    ),
    ...byTest(added).map((names) => `New, so not compared: ${names}`),
    ...byTest(missing).map((names) => `Missing, so not compared: ${names}`),
    ...(excluded ? [`Left out by gate.exclude: ${shortened(excluded, ', ')}.`] : []),
    ...notes,
    ...verdictsOf(changes).flatMap(({ test, series, doubt }) =>
      doubt === onTheLine ? [`${test} ${series}: ${doubt}.`] : [],
    ),
    ...burstRemarks(changes),
    ...reachRemarks(comparison),
  ];
}
