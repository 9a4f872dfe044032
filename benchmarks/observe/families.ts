// Hash tables against trees, tries and lists.
import { ordersOf, type StepCase } from '../../src/define.js';
import { findChecksum, findEach } from '../find-workload.js';
import { insertWords } from '../insert-workload.js';
import { series as s } from '../legend/documented.js';
import { phraseNeeds, phrases } from '../phrases.js';
import { fill, type MapShape, type OrderedShape } from '../shapes.js';
import { observeTest } from './observe-test.js';
import { hashMaps, more, oneByOne, orderedMaps } from './series.js';

const onWords = {
  needs: { words: true },
  sizes: [250, 1000, 4000, 16_000],
  series: [...hashMaps, s.rbMap, more.bTreeMap, s.trieMap],
};

export default [
  observeTest<MapShape>('longest_insert', {
    title: 'Maps: the longest insert',
    description:
      "Inserts n distinct phrases of two words into an empty map, and times each insert. The checksum is the final size. GNU's ordered vector is left out of the C++ series: it copies every string at each insert, and would take minutes.",
    longest: true,
    per: 'insert',
    needs: phraseNeeds,
    sizes: [2000, 8000, 32_000],
    series: [...hashMaps, ...orderedMaps],
    takes: { kinds: ['map'] },
    workload(create, inputs): StepCase<MapShape> {
      const keys = phrases(inputs);
      return {
        setup: create,
        step: (map, index) => map.set(keys[index]!, index),
        checksum: (map) => map.size,
      };
    },
  }),
  observeTest<MapShape>('entry_bytes', {
    title: 'Maps: bytes for each entry',
    description:
      'Maps n distinct phrases of two words to small ints. On Node, the phrases themselves are not counted. The checksum is the size.',
    unit: 'bytes',
    per: 'entry',
    needs: phraseNeeds,
    sizes: [100, 300, 900, 2000, 5000],
    series: [...hashMaps, ...orderedMaps, more.listMap],
    takes: { kinds: ['map'] },
    workload(create, inputs) {
      const keys = phrases(inputs);
      return { ops: keys.length, build: () => fill(create(), keys), checksum: (map: MapShape) => map.size };
    },
  }),
  observeTest<MapShape>('family_find', {
    title: 'Hash table, tree or trie: find words',
    description: `Fills a map with the text's first n words, repeats included, and finds each. ${findChecksum}`,
    per: 'find',
    ...onWords,
    takes: { kinds: ['map'] },
    workload: (create, inputs) => findEach(create, inputs.words, inputs),
  }),
  observeTest<MapShape>('family_insert', {
    title: 'Hash table, tree or trie: insert words',
    description:
      "Inserts the text's first n words, repeats included, into an empty map. The checksum is the final size.",
    per: 'insert',
    ...onWords,
    takes: { kinds: ['map'] },
    workload: insertWords,
  }),
  observeTest<OrderedShape>('erase_range', {
    title: 'Trees: erase a range',
    description:
      'Erases the middle half of n ints, by two splits and a join, or key by key. The checksum is the final size.',
    per: 'range',
    warmUpSize: 16,
    sizes: [250, 1000, 4000],
    series: [
      s.nativeSet + oneByOne,
      ...[s.rbSet, s.splaySet, 'b_tree_set'].flatMap((name) => [name, name + oneByOne]),
    ],
    variant: { suffix: oneByOne, description: 'Erases key by key' },
    takes: { kinds: ['set', 'map'], ordered: true, intKeys: true },
    workload(create, inputs, { isVariant }) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      const range = ints.toSorted((a, b) => a - b).slice(size >> 2, size - (size >> 2));
      return {
        setup: () =>
          fill(
            create(),
            Array.from(nextOrder(), (index) => ints[index]!),
          ),
        run(tree: OrderedShape) {
          if (isVariant) for (const key of range) tree.delete(key);
          else tree.join(tree.split(range[0]! - 1).split(range.at(-1)!));
          return tree.size;
        },
      };
    },
  }),
];
