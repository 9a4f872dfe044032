import type { ReferenceFigures } from '../define-claim.js';
import type { Evidence } from './claims.js';
import { mean, safeLog, sum } from './estimate.js';
import { growthOf, slopeWeights } from './growth.js';
import { pairedRatio, type Point } from './series.js';

/** Evidence from one of our own runs: ratios paired by round. */
export function runEvidence(series: readonly { name: string; points: Point[] }[]): Evidence {
  const pointsOf = (name: string): Point[] =>
    series.find((candidate) => candidate.name === name)?.points ?? [];
  return {
    ratio: (a, b) => pairedRatio(pointsOf(a), pointsOf(b)),
    slope: (name) => growthOf(pointsOf(name))?.slope,
  };
}

type Row = ReferenceFigures['tests'][string][string][number];
const [median, least, greatest] = [1, 2, 3] as const;

/**
 * Evidence from figures that have only a median and a range at each size. Nothing is known of how the sizes vary
 * together, so each bound takes the worst end of every range at once.
 */
export function referenceEvidence(series: ReferenceFigures['tests'][string] = {}): Evidence {
  return {
    ratio(a, b) {
      const pairs = (series[a] ?? []).flatMap((row): [Row, Row][] => {
        const other = series[b]?.find(([size]) => size === row[0]);
        return other ? [[row, other]] : [];
      });
      const ratioOf = (top: 1 | 2 | 3, bottom: 1 | 2 | 3): number =>
        Math.exp(mean(pairs.map(([row, other]) => safeLog(row[top]) - safeLog(other[bottom]))));
      if (pairs.length === 0) return undefined;
      return {
        value: ratioOf(median, median),
        low: ratioOf(least, greatest),
        high: ratioOf(greatest, least),
      };
    },
    slope(name) {
      const rows = series[name] ?? [];
      if (rows.length < 3) return undefined;
      const weights = slopeWeights(rows.map(([size]) => size));
      const slopeOf = (small: 1 | 2 | 3, large: 1 | 2 | 3): number =>
        sum(weights.map((weight, i) => weight * safeLog(rows[i]![weight < 0 ? small : large])));
      return {
        value: slopeOf(median, median),
        low: slopeOf(greatest, least),
        high: slopeOf(least, greatest),
      };
    },
  };
}
