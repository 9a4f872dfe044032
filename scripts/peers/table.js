// Prints the tables of docs/performance.md from the results of `npm run bench:peers`.
import { ranked } from '../../dist/src/report/analysis.js';
import { formatCount, formatNumber } from '../../dist/src/report/wording.js';
import { readResults } from '../../dist/src/results/read.js';
import { typicalValue } from '../../dist/src/stats/estimate.js';
import { pairedRatio } from '../../dist/src/stats/series.js';

const results = readResults(process.argv[2] ?? 'results/peers');
const isOurs = ({ name }) => /^(CcHash|GpHash|RbTree|PatTrie|Binary|Pairing|Thin)/.test(name);
const sizes = [2000, 100_000, 1_000_000];

/** The goal for a ratio, by test, series and size. Undefined where there is none. */
function targetFor(id, name, size) {
  if (id === 'hash.int_find' || (id === 'hash.int_insert' && name === 'GpHashMap')) return 0.8;
  if (id === 'hash.text_find') return 1.3;
  if (/^tree.*_(find|insert|delete|rank)$/.test(id)) return size < 1e6 ? 0.8 : 1;
  if (id === 'trie.text_find') return 0.5;
  if (id.endsWith('push_pop') && name === 'BinaryHeap') return 0.9;
  if ((id === 'hash.int_bytes' && name === 'GpHashMap') || /^tree.*_bytes$/.test(id)) return 1;
  return id === 'heap.dijkstra' && name === 'BinaryHeap with compare' ? 1 : undefined;
}

/** The peers that a row is held against. */
function rivalsIn(id, series) {
  const only = id.startsWith('hash.') ? 'Map' : /^tree.*_bytes$/.test(id) ? 'js-sdsl' : undefined;
  return series.filter((entry) =>
    only ? entry.name === only : !isOurs(entry) && !/flatqueue|with Map/.test(entry.name),
  );
}

const at = ({ points }, size) => points.filter((point) => point.size === size);
const valueAt = (series, size) => typicalValue(at(series, size)[0].samples).value;
const bestAt = (all, size) => all.toSorted((a, b) => valueAt(a, size) - valueAt(b, size))[0];
const ratioText = ({ value, low, high }) => `${value.toFixed(2)} ±${((high - low) / 2).toFixed(2)}`;
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function printHead(title, ...cells) {
  console.log(`\n### ${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

function cell(id, ours, series, size) {
  if (at(ours, size).length === 0) return '';
  const rival = bestAt(rivalsIn(id, series), size);
  const ratio = pairedRatio(at(ours, size), at(rival, size));
  const target = targetFor(id, ours.name, size);
  const text = `${ratioText(ratio)} of ${rival.name} (${formatNumber(valueAt(ours, size))})`;
  const fastest = bestAt(
    series.filter((entry) => !isOurs(entry)),
    size,
  );
  const beyond =
    fastest === rival
      ? ''
      : `; ${pairedRatio(at(ours, size), at(fastest, size)).value.toFixed(2)} of ${fastest.name}`;
  return (target !== undefined && ratio.value > target ? `**${text}, missed**` : text) + beyond;
}

for (const [family, title] of Object.entries({
  hash: 'Hash maps',
  tree: 'Ordered maps',
  trie: 'Tries',
  heap: 'Heaps',
})) {
  printHead(title, 'test', 'ours', 'target', ...sizes.map(formatCount));
  for (const { id: fullId, series } of results.filter(({ id }) => id.startsWith(`peers.${family}.`))) {
    const id = fullId.replace('peers.', '');
    for (const ours of series.filter(isOurs)) {
      const targets = new Set(ours.points.map(({ size }) => targetFor(id, ours.name, size)));
      printRow(
        id.split('.')[1],
        ours.name,
        [...targets].join(', '),
        ...sizes.map((size) => cell(id, ours, series, size)),
      );
    }
  }
}

printHead(
  'Red-black split and join',
  'split',
  ...sizes.map((size) => `ns at ${formatCount(size)}`),
  'largest over smallest (target 4)',
);
for (const series of results.filter(({ id }) => id.endsWith('split_join')).flatMap(ranked)) {
  const ratio = pairedRatio([{ ...series.points.at(-1), size: 0 }], [{ ...series.points[0], size: 0 }]);
  printRow(
    series.name,
    ...sizes.map((size) => formatNumber(valueAt(series, size))),
    ratio.value > 4 ? `**${ratioText(ratio)}, missed**` : ratioText(ratio),
  );
}

printHead('Mixed use', 'work', 'mixed over alone (target 1.5)');
for (const { id, series } of results.filter((result) => result.id.startsWith('peers.mixed.'))) {
  const ratio = pairedRatio(series[1].points, series[0].points);
  printRow(
    id.replace('peers.mixed.', '').replaceAll('_', ' '),
    ratio.value > 1.5 ? `**${ratioText(ratio)}, missed**` : ratioText(ratio),
  );
}
