// The tables of all ratios, and the chart of the main ones.
import type { ChartData } from '../../src/report/charts/chart-config.js';
import { markdownTable } from '../../src/report/table.js';
import { formatCount, formatEstimate, formatNumber } from '../../src/report/wording.js';
import { medium } from './keys.js';
import type { Ratio } from './ratios.js';

/** Those whose names do not say what they compare. */
const families: Record<string, string> = {
  policy: 'Our hash tables against minimal ones with a single policy, which shows what the options cost.\n\n',
  split: 'No other library splits and joins, so this is against our own time at the smallest size.\n\n',
  small: 'Many small containers, refills, and changes around ten keys.\n\n',
  window: 'An ordered map that slides over rising keys, and ranges of five entries.\n\n',
  mixed:
    'A container in a program that also uses other kinds and keys, against the same container alone.\n\n',
};

export function ratioTables(ratios: readonly Ratio[]): string {
  const familyOf = ({ test }: Ratio): string => test.split('.')[0]!;
  const head = ['test', 'ours', 'size', 'ns or bytes', 'ratio', 'to'];
  const rowOf = (entry: Ratio): string[] => [
    entry.test.split('.')[1]!.replaceAll('_', ' '),
    entry.ours,
    formatCount(entry.size),
    formatNumber(entry.value),
    formatEstimate(entry.ratio, (value) => value.toFixed(2))
      .replace('[', '(')
      .replace(']', ')'),
    entry.peer,
  ];
  return [...new Set(ratios.map(familyOf))]
    .map(
      (family) =>
        `### ${family}\n\n${families[family] ?? ''}${markdownTable({ head, rows: ratios.filter((entry) => familyOf(entry) === family).map(rowOf) })}`,
    )
    .join('\n\n');
}

const charted: [test: RegExp, ours: string][] = [
  [/^hash\.(int|text)_(find|insert|iterate)/, 'GpHashMap'],
  [/^btree\.(int|text)_(find|insert|iterate)/, 'BTreeMap'],
  [/^trie\.text_find/, 'PatTrieMap'],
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
