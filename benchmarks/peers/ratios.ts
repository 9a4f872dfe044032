// From the peer suite's results to our ratios, each with its target.
import type { SeriesResult, TestResult } from '../../src/results/format.js';
import { typicalValue, type Estimate } from '../../src/stats/estimate.js';
import { pairedRatio, type Point } from '../../src/stats/series.js';
import { large, medium, small } from './keys.js';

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
  target: number | undefined;
}

/** The first row whose pattern matches "test series" gives the most that a ratio should be, at the sizes listed. */
const targets: [RegExp, number, number[]?][] = [
  [/^small\.map_\w+_make/, 2],
  [/^small\.(tree|queue|heap)_/, 1.5],
  [/^small\./, 1.2],
  [/^window\.range BTree/, 1.2],
  [/^window\.\w+ BTree/, 1],
  [/^policy\./, 1.25],
  [/^hash\.int_find/, 0.6, [small, medium]],
  [/^hash\.int_find Gp/, 0.8],
  [/^hash\.int_insert Gp/, 1, [small]],
  [/^hash\.int_insert Gp/, 0.8],
  [/^hash\.\w+_iterate/, 1.5],
  [/^hash\.int_bytes Gp/, 1],
  [/^hash\.text_find/, 1.3],
  [/^btree\.\w+_(iterate|bytes)/, 1],
  [/^btree\./, 0.8],
  [/^tree\.\w+_rank Rb/, 1, [large]],
  [/^tree\.(\w+_rank|text_find) Rb/, 0.8],
  [/^tree\.(int_find|text_insert|text_delete)/, 0.8, [small]],
  [/^tree\.int_bytes/, 1],
  [/^keys\./, 1.1],
  [/^heap\.\w+_push_pop BinaryHeap$/, 0.9],
  [/^heap\.dijkstra Binary/, 1, [small]],
  [/^queue\.\w+ Priority/, 1],
  [/^split\.median Rb/, 4],
  [/^mixed\./, 1.5],
];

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
      const target = targets.find(
        ([pattern, , sizes]) => pattern.test(`${test} ${name}`) && (sizes?.includes(size) ?? true),
      )?.[1];
      const ratio = pairedRatio([point], [best.point])!;
      return [{ test, ours: name, peer: best.peer, size, ratio, value: valueOf(point), target }];
    }),
  );
}

export function isMissed({ ratio, target }: Ratio): boolean {
  return target !== undefined && Number(ratio.value.toFixed(2)) > target;
}
