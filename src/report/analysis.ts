import type { SeriesResult, TestResult } from '../results/format.js';
import { perCall } from '../results/growth.js';
import { isOwnSeries, otherPlatformsOf, prefixOf, runtimesOf } from '../results/platforms.js';
import { leastDifference } from '../stats/claims.js';
import { mean, robustCentre, typicalValue } from '../stats/estimate.js';
import { growthOf } from '../stats/growth.js';
import { logMeansByRound, pairedRatio } from '../stats/series.js';
import { median } from '../system/median.js';
import type { Table } from './table.js';
import {
  formatBytes,
  formatDuration,
  formatMegabytes,
  formatCount,
  formatEstimate,
  formatNumber,
  growthText,
  listed,
  machineText,
  unitLabel,
} from './wording.js';
import { cannotWin } from '../results/stored-warnings.js';

function isMeasuredHere(series: SeriesResult): boolean {
  return series.points.length > 0 && isOwnSeries(series);
}

/**
 * Returns the series that have figures on the CLI's own runtime, best first by their geometric mean over the sizes.
 * Series that stopped early come last.
 */
export function ranked({ series }: TestResult): SeriesResult[] {
  const scored = series.filter(isMeasuredHere).map((entry) => ({
    entry,
    score: robustCentre(
      logMeansByRound(
        entry.points,
        entry.points.map(({ size }) => size),
      ),
    ).value,
  }));
  return scored
    .sort((a, b) => b.entry.points.length - a.entry.points.length || a.score - b.score)
    .map(({ entry }) => entry);
}

/** The series that ratios refer to: the first baseline, or else the first series, that has figures. */
export function referenceSeries({ series }: TestResult): SeriesResult | undefined {
  const measured = series.filter(isMeasuredHere);
  return measured.find(({ baseline }) => baseline) ?? measured[0];
}

/**
 * Returns the best series, and all that are not shown to be over 5% worse. A series cannot win if its time is suspect,
 * or if it was measured on easier terms.
 */
export function winners(result: TestResult): SeriesResult[] {
  const [best, ...others] = ranked(result).filter(
    (series) => !cannotWin(series) && series.role !== 'control',
  );
  if (best === undefined) return [];
  const ties = ({ points }: SeriesResult): boolean =>
    points.length === best.points.length && pairedRatio(points, best.points)!.low <= leastDifference;
  return [best, ...others.filter(ties)];
}

export function winnersTable(results: readonly TestResult[]): Table {
  const rows = results.map((result) => {
    const best = winners(result);
    const reference = referenceSeries(result);
    const ratio =
      best[0] && reference && best[0] !== reference && pairedRatio(best[0].points, reference.points);
    const names = best.map(({ name }) => name).join(', ');
    return [
      result.id,
      best.length > 1 ? `tie: ${names}` : names || 'none measured',
      best[0]?.description ?? '',
      ratio ? `${formatEstimate(ratio)} of ${reference.name}` : best.length > 0 ? 'it is the baseline' : '',
    ];
  });
  return { head: ['workload', 'best', 'what the first is', 'time or memory'], rows };
}

/** Each of these columns is shown only if some series has a value in it. */
const extraColumns: Record<string, (largest: SeriesResult['points'][number]) => string> = {
  'with garbage collection': ({ withPauses }) => (withPauses ? formatNumber(median(withPauses)) : ''),
  'bytes a call': ({ allocated }) => (allocated ? formatBytes(median(allocated)) : ''),
  'CPU time': ({ cpu }) => (cpu ? formatDuration(mean(cpu)) : ''),
  'peak memory': ({ peak }) => (peak ? formatMegabytes(peak) : ''),
  'kept a call': ({ retained }) => (retained ? formatBytes(retained) : ''),
};

export function rankingTable(result: TestResult): Table {
  const reference = referenceSeries(result);
  const order = ranked(result);
  const largest = order[0]?.points.at(-1)?.size ?? 0;
  const others = otherPlatformsOf(result);
  const overTwins = ({ name, points }: SeriesResult): string[] =>
    others.map((platform) => {
      const twin = result.series.find((entry) => entry.name === prefixOf(platform.name) + name);
      const ratio = pairedRatio(points, twin?.points ?? []);
      return ratio ? formatEstimate(ratio) : '';
    });
  const twinColumns = others.map(({ label }) => `${runtimesOf([result])[0]!.label} over ${label}`);
  const extras = Object.entries(extraColumns).filter(([, textAt]) =>
    order.some(({ points }) => textAt(points.at(-1)!) !== ''),
  );
  // A declared growth refers to one call, so the table must not seem to refer to one operation.
  const isOfCall =
    result.growth !== undefined || order.every(({ points }) => points.every(({ ops }) => ops === 1));
  const subject = result.longest
    ? 'the longest step'
    : result.unit === 'bytes' && isOfCall
      ? 'the whole'
      : isOfCall
        ? 'a call'
        : 'an op';
  const rows = order.map((series) => {
    const last = series.points.at(-1)!;
    const ratio = series === reference ? undefined : pairedRatio(series.points, reference!.points);
    return [
      series.name,
      formatEstimate(typicalValue(last.samples), result.command ? formatDuration : formatNumber) +
        (last.size === largest ? '' : ` at ${formatCount(last.size)}`),
      ratio ? formatEstimate(ratio) : series === reference ? '1 (baseline)' : '',
      ...overTwins(series),
      ...extras.map(([, textAt]) => textAt(last)),
      growthText(growthOf(isOfCall ? perCall(series.points) : series.points)),
    ];
  });
  const middle = [...twinColumns, ...extras.map(([head]) => head)];
  if (result.sizeless)
    return {
      head: ['series', result.command ? 'wall time' : unitLabel(result), 'ratio', ...middle],
      rows: rows.map((row) => row.slice(0, -1)),
    };
  return {
    head: [
      'series',
      `${unitLabel(result)}, n = ${formatCount(largest)}`,
      'ratio, all sizes',
      ...middle,
      `growth of ${subject}: log-log slope`,
    ],
    rows,
  };
}

export function numbersTable(result: TestResult): Table {
  const rows = result.series.map(({ name, points }) => [
    name,
    ...result.sizes.map((size) => {
      const point = points.find((candidate) => candidate.size === size);
      return point ? formatEstimate(typicalValue(point.samples)) : '–';
    }),
  ]);
  return {
    head: [
      unitLabel(result),
      ...result.sizes.map((size) => (result.sizeless ? 'value' : `n = ${formatCount(size)}`)),
    ],
    rows,
  };
}

/** One line for each way in which the folder's tests were measured. */
export function provenance(results: readonly TestResult[]): string[] {
  const ids = new Map<string, string[]>();
  for (const result of results) {
    const { runtimes = [], compiler } = result.environment;
    const others = [...runtimes.map(({ version }) => version), ...(compiler ? [compiler] : [])];
    const beside = others.length > 0 ? `, beside ${listed(others)}` : '';
    const text = `${machineText(result, { withRounds: false })}${beside}, seed ${result.seed}, keys in ${result.order === 'random' ? 'random' : 'repeated'} order, text from ${result.corpus.name}`;
    ids.set(text, [...(ids.get(text) ?? []), result.id]);
  }
  return [...ids].map(([text, tests]) => (ids.size === 1 ? `${text}.` : `${text}: ${tests.join(', ')}.`));
}

export const readingGuide =
  'Brackets hold 95% confidence intervals across fresh processes. A ratio is the geometric mean over the sizes, and lower is better. ' +
  'Bytes a call are what one call of the timed work allocates, at the largest size, and kept bytes stay alive after it. ' +
  'A longest step leaves out the pauses of garbage collection, and the column "with garbage collection" includes them. ' +
  'Growth is 0 for a constant cost, 1 for one in proportion to the size, and 2 for a quadratic one. Where it names two classes, or is unclear, ' +
  'these sizes cannot tell them apart.';
