// From the peer suite's results to our ratios.
import type { SeriesResult, TestResult } from '../../src/results/format.js';
import { typicalValue, type Estimate } from '../../src/stats/estimate.js';
import { pairedRatio, type Point } from '../../src/stats/series.js';
import { small } from './keys.js';

export interface Ratio {
  /** The test's id, without `peers.`. */
  test: string;
  ours: string;
  /** The fastest peer at this size, among those that the test is held against. */
  peer: string;
  size: number;
  ratio: Estimate;
  /** Our ns for each operation, or bytes for each entry. */
  value: number;
}

const isOurs = ({ name }: SeriesResult): boolean => /^(mixed|[A-Z]\w+(Map|Set|Heap|Queue))/.test(name);

function rivalsIn(test: string, series: readonly SeriesResult[]): SeriesResult[] {
  const named = test.startsWith('hash.') ? 'Map' : /^tree\.\w+_bytes/.test(test) ? 'js-sdsl' : undefined;
  return series.filter((entry) => (named === undefined ? !isOurs(entry) : entry.name === named));
}

export function ratiosOf({ id, series }: TestResult): Ratio[] {
  const test = id.replace('peers.', '');
  const valueOf = ({ samples }: Point): number => typicalValue(samples).value;
  return series.filter(isOurs).flatMap(({ name, points }) =>
    points.flatMap((point): Ratio[] => {
      const { size } = point;
      // No peer splits and joins, so that cost is held against our own at the smallest size.
      const rivals = test.startsWith('split.')
        ? [{ peer: `itself at ${small}`, point: { ...points[0]!, size } }].filter(() => size !== small)
        : rivalsIn(test, series).flatMap((rival) =>
            rival.points
              .filter((other) => other.size === size)
              .map((other) => ({ peer: rival.name, point: other })),
          );
      const [best] = rivals.sort((a, b) => valueOf(a.point) - valueOf(b.point));
      if (best === undefined) return [];
      const ratio = pairedRatio([point], [best.point])!;
      return [{ test, ours: name, peer: best.peer, size, ratio, value: valueOf(point) }];
    }),
  );
}
