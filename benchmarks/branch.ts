import { findChecksum, findEach } from './find-workload.js';
import type { Design } from './legend/design.js';
import { series as s } from './legend/documented.js';
import { fill, type Key, type MapShape, type OrderedShape } from './shapes.js';
import { studyTest } from './study-test.js';

const allMaps = [s.nativeMap, s.splayMap, s.rbMap, s.ovMap, s.trieMap];
const localityRepeats = 32;

/** A trie gets each int as ten digits, which order as the ints do. */
function keyMaker({ needsStringKeys }: Design): (int: number) => Key {
  return needsStringKeys ? (int) => String(int + 2 ** 31 + 1e10).slice(1) : (int) => int;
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
    workload: (create, { words, size }) => ({ ops: size, run: () => fill(create(), words).size }),
  }),
  studyTest<MapShape>({
    id: 'branch.text_find',
    title: 'Trees and tries: find words',
    description: `Fills a map with the text's first n words, repeats included, and finds each. ${findChecksum}`,
    per: 'find',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [{ file: 'pbds_tree_text_find.png', series: allMaps }],
    workload: (create, { words }) => findEach(create, words),
  }),
  studyTest<MapShape>({
    id: 'branch.text_lor_find',
    title: 'Trees and tries: find each word many times in a row',
    description: `Fills a map with the text's first n words, and finds each ${localityRepeats} times in a row. ${findChecksum}`,
    per: 'find',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [{ file: 'pbds_tree_text_lor_find.png', series: allMaps }],
    workload: (create, { words }) => findEach(create, words, localityRepeats),
  }),
  studyTest<OrderedShape>({
    id: 'branch.split_join',
    title: 'Trees and tries: split and join',
    description:
      'Splits n ints after the one at sorted index floor(n/2), and joins them again. The baseline erases and ' +
      'inserts; the trie has the ints as ten-digit strings. The checksum is the number moved plus the final size.',
    per: 'split and join',
    takes: { kinds: ['set', 'map'], ordered: true },
    charts: [
      { file: 'pbds_tree_split_join.png', series: [s.nativeSet, s.splaySet, s.rbSet, s.ovSet, s.trieMap] },
    ],
    workload(create, { ints, size }, design) {
      const keyOf = keyMaker(design);
      const tree = fill(create(), ints.map(keyOf));
      const median = keyOf(Int32Array.from(ints).sort()[size >> 1]!);
      return {
        run() {
          const greater = tree.split(median);
          const moved = greater.size;
          tree.join(greater);
          return moved + tree.size;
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
    workload(create, { ints, size }, design) {
      const keys = ints.map(keyMaker(design));
      const tree = fill(create(), keys);
      return {
        ops: size,
        run() {
          let sum = 0;
          for (let i = 0; i < keys.length; i++) sum = (sum + Math.imul(tree.orderOfKey(keys[i]!), i)) | 0;
          return sum;
        },
      };
    },
  }),
];
