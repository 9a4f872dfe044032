// The generated page of all ratios, and the chart of the main ones.
import type { ChartData } from '../../src/report/charts/chart-config.js';
import { markdownTable } from '../../src/report/table.js';
import { formatCount, formatEstimate, formatNumber } from '../../src/report/wording.js';
import { medium } from './keys.js';
import { isMissed, type Ratio } from './ratios.js';

export function ratioTables(ratios: readonly Ratio[]): string {
  const familyOf = ({ test }: Ratio): string => test.split('.')[0]!;
  const head = ['test', 'ours', 'size', 'ns or bytes', 'ratio', 'to', 'target'];
  const rowOf = (entry: Ratio): string[] => [
    entry.test.split('.')[1]!.replaceAll('_', ' '),
    entry.ours,
    formatCount(entry.size),
    formatNumber(entry.value),
    formatEstimate(entry.ratio, (value) => value.toFixed(2))
      .replace('[', '(')
      .replace(']', ')'),
    entry.peer,
    entry.target === undefined ? '' : `${entry.target}, ${isMissed(entry) ? 'MISSED' : 'met'}`,
  ];
  return [...new Set(ratios.map(familyOf))]
    .map(
      (family) =>
        `## ${family}\n\n${markdownTable({ head, rows: ratios.filter((entry) => familyOf(entry) === family).map(rowOf) })}`,
    )
    .join('\n\n');
}

const charted: [test: RegExp, ours: string][] = [
  [/^hash\.(int|text)_(find|insert|iterate)/, 'GpHashMap'],
  [/^btree\.(int|text)_(find|insert|iterate)/, 'BTreeMap'],
  [/^tree\.int_(find|insert|rank)/, 'RbTreeMap'],
  [/^trie\.text_find/, 'PatTrieMap'],
  [/^heap\.\w+_push_pop/, 'BinaryHeap'],
  [/^queue\.(int|dijkstra)/, 'PriorityQueue'],
];

export function ratioChart(ratios: readonly Ratio[], machine: string): ChartData {
  const shown = charted.flatMap(([pattern, name]) =>
    ratios.filter(({ test, ours, size }) => pattern.test(test) && ours === name && size === medium),
  );
  const [blue, orange] = [5, 4];
  return {
    title: `Our time over the peer's, with ${formatCount(medium)} keys: blue is a win, orange a loss`,
    subtitle: machine,
    key: 'Under 1, ours is faster. Lines are 95% intervals.',
    yLabel: "our time / the peer's time",
    ...{ logX: false, logY: false, isBars: true },
    lines: shown.map(({ test, ours, peer, ratio: { value, low, high } }) => ({
      label: `${ours} ${test.split('.')[1]!.replaceAll('_', ' ')} / ${peer}`,
      style: 0,
      barStyle: value <= 1 ? blue : orange,
      baseline: false,
      points: [{ x: 1, y: value, low, high }],
    })),
  };
}
