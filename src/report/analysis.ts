import type { Claim, Conclusions } from '../define-claim.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { evaluate, leastDifference, type Evaluation } from '../stats/claims.js';
import { robustCentre, typicalValue } from '../stats/estimate.js';
import { referenceEvidence, runEvidence } from '../stats/evidence.js';
import { growthOf } from '../stats/growth.js';
import { logMeansByRound, pairedRatio } from '../stats/series.js';
import type { Table } from './table.js';
import { formatCount, formatEstimate, growthText, machineText, unitLabel } from './wording.js';

export interface ClaimOutcome extends Claim {
  node: Evaluation;
  /** On the reference figures, which come from another machine and run. */
  cpp: Evaluation;
}

export function evaluateClaims(
  { claims, reference }: Conclusions,
  results: readonly TestResult[],
): ClaimOutcome[] {
  return claims.map((claim) => ({
    ...claim,
    node: evaluate(claim.check, runEvidence(results.find(({ id }) => id === claim.test)?.series ?? [])),
    cpp: evaluate(claim.check, referenceEvidence(reference.tests[claim.test])),
  }));
}

/** "21 hold, 12 fail, 5 unclear". */
export function tally(evaluations: readonly Evaluation[]): string {
  const words = { holds: 'hold', fails: 'fail', unclear: 'unclear', 'not measured': 'not measured' };
  return Object.entries(words)
    .map(
      ([verdict, word]) =>
        [evaluations.filter((evaluation) => evaluation.verdict === verdict).length, word] as const,
    )
    .filter(([count]) => count > 0)
    .map(([count, word]) => `${count} ${word}`)
    .join(', ');
}

/** The series with figures, best first by geometric mean over sizes. Those that stopped early come after the rest. */
export function ranked({ series }: TestResult): SeriesResult[] {
  const scored = series
    .filter(({ points }) => points.length > 0)
    .map((entry) => ({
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
  const measured = series.filter(({ points }) => points.length > 0);
  return measured.find(({ baseline }) => baseline) ?? measured[0];
}

/** The best series, and all that are not shown to be over 5% worse. A suspect time cannot win. */
export function winners(result: TestResult): SeriesResult[] {
  const [best, ...others] = ranked(result).filter(({ warning }) => warning === undefined);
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

export function rankingTable(result: TestResult): Table {
  const reference = referenceSeries(result);
  const order = ranked(result);
  const largest = order[0]?.points.at(-1)?.size ?? 0;
  const rows = order.map((series) => {
    const last = series.points.at(-1)!;
    const ratio = series === reference ? undefined : pairedRatio(series.points, reference!.points);
    return [
      series.name,
      formatEstimate(typicalValue(last.samples)) +
        (last.size === largest ? '' : ` at ${formatCount(last.size)}`),
      ratio ? formatEstimate(ratio) : series === reference ? '1 (baseline)' : '',
      growthText(growthOf(series.points)),
    ];
  });
  if (result.sizeless)
    return { head: ['series', unitLabel(result), 'ratio'], rows: rows.map((row) => row.slice(0, -1)) };
  return {
    head: [
      'series',
      `${unitLabel(result)}, n = ${formatCount(largest)}`,
      'ratio, all sizes',
      'growth: log-log slope',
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
    const text = `${machineText(result)}, seed ${result.seed}, text from ${result.corpus.name}`;
    ids.set(text, [...(ids.get(text) ?? []), result.id]);
  }
  return [...ids].map(([text, tests]) => (ids.size === 1 ? `${text}.` : `${text}: ${tests.join(', ')}.`));
}

export const readingGuide =
  'Brackets hold 95% intervals across fresh processes. Ratios are geometric means over sizes, paired by round; lower is ' +
  'better. Where growth names two classes, or is unclear, these sizes cannot tell them apart.';
