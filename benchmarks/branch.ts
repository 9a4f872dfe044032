import { ordersOf, type Inputs } from '../src/define.js';
import { findChecksum, findEach } from './find-workload.js';
import { insertWords } from './insert-workload.js';
import type { Design } from './legend/design.js';
import { series as s } from './legend/documented.js';
import { fill, type Key, type MapShape, type OrderedShape } from './shapes.js';
import { studyTest } from './study-test.js';

const allMaps = [s.nativeMap, s.splayMap, s.rbMap, s.ovMap, s.trieMap];
const localityBits = 5;

/** A trie gets each int as ten digits, which order as the ints do. */
function keyMaker({ needsStringKeys }: Design): (int: number) => Key {
  return needsStringKeys ? (int) => String(int + 2 ** 31 + 1e10).slice(1) : (int) => int;
}

/** For each call, how many places from the median to split: up to an eighth of the size either way, or always 0. */
function splitOffsets(inputs: Inputs): () => number {
  if (inputs.order !== 'random') return () => 0;
  const nextOrder = ordersOf(inputs);
  let order = nextOrder();
  let at = 0;
  return () => {
    if (at === order.length) [order, at] = [nextOrder(), 0];
    return (order[at++]! >> 2) - (order.length >> 3);
  };
}

export default [
  studyTest<MapShape>({
    id: 'branch.text_insert',
    title: 'Trees and tries: insert words',
    description:
      "Inserts the text's first n words, repeats included, into an empty map. The checksum is the final size.",
    per: 'insert',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [
      {
        file: 'pbds_tree_text_insert_node.png',
        title: 'node trees',
        series: [s.nativeMap, s.splayMap, s.rbMap],
      },
      { file: 'pbds_tree_text_insert_vector.png', title: 'ordered vector', series: [s.nativeMap, s.ovMap] },
      { file: 'pbds_tree_text_insert_trie.png', title: 'trie', series: [s.nativeMap, s.trieMap] },
    ],
    workload: insertWords,
  }),
  studyTest<MapShape>({
    id: 'branch.text_find',
    title: 'Trees and tries: find words',
    description: `Fills a map with the text's first n words, repeats included, and finds each. ${findChecksum}`,
    per: 'find',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [{ file: 'pbds_tree_text_find.png', series: allMaps }],
    workload: (create, inputs) => findEach(create, inputs.words, inputs),
  }),
  studyTest<MapShape>({
    id: 'branch.text_lor_find',
    title: 'Trees and tries: find each word many times in a row',
    description: `Fills a map with the text's first n words, and finds each ${2 ** localityBits} times in a row. ${findChecksum}`,
    per: 'find',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [{ file: 'pbds_tree_text_lor_find.png', series: allMaps }],
    workload: (create, inputs) => findEach(create, inputs.words, inputs, localityBits),
  }),
  studyTest<OrderedShape>({
    id: 'branch.split_join',
    title: 'Trees and tries: split and join',
    description:
      'Splits n ints after one near sorted index floor(n/2), or just that one under --order repeat, and joins them ' +
      'again. The baseline erases and inserts; the trie has the ints as ten-digit strings. The checksum is the ' +
      'final size plus the number that a split at floor(n/2) moves.',
    per: 'split and join',
    takes: { kinds: ['set', 'map'], ordered: true },
    charts: [
      { file: 'pbds_tree_split_join.png', series: [s.nativeSet, s.splaySet, s.rbSet, s.ovSet, s.trieMap] },
    ],
    workload(create, inputs, design) {
      const [{ ints, size }, nextOffset] = [inputs, splitOffsets(inputs)];
      const keyOf = keyMaker(design);
      const tree = fill(create(), ints.map(keyOf));
      const sorted = ints.toSorted((a, b) => a - b).map(keyOf);
      return {
        run() {
          const offset = nextOffset();
          const greater = tree.split(sorted[(size >> 1) + offset]!);
          const moved = greater.size;
          tree.join(greater);
          return moved + offset + tree.size;
        },
      };
    },
  }),
  studyTest<OrderedShape>({
    id: 'branch.order_statistics',
    title: 'Trees: the rank of a key',
    description:
      'Fills a set with n uniform ints, and asks the rank of each. The baseline finds the key, then counts steps ' +
      'from the start. The checksum is the int32 sum of each rank times its index.',
    per: 'query',
    takes: { kinds: ['set', 'map'], ordered: true },
    charts: [{ file: 'pbds_tree_order_statistics.png', series: [s.nativeSet, s.splayRanked, s.rbRanked] }],
    workload(create, inputs, design) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      const keys = ints.map(keyMaker(design));
      const tree = fill(create(), keys);
      return {
        ops: size,
        run() {
          const order = nextOrder();
          let sum = 0;
          for (let i = 0; i < keys.length; i++)
            sum = (sum + Math.imul(tree.orderOfKey(keys[order[i]!]!), order[i]!)) | 0;
          return sum;
        },
      };
    },
  }),
];
