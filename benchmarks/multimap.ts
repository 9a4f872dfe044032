import { ordersOf, type Inputs } from '../src/define.js';
import { series as s } from './legend/documented.js';
import type { MultimapShape } from './shapes.js';
import { multiples, studyTest, type StudyBenchmark, type StudyTest } from './study-test.js';

const shapes = {
  small: { distinctWords: 400, sizes: multiples(400, 5), label: 'few values a key' },
  large: { distinctWords: 100, sizes: [300, 700, 1100, 1500, 1900], label: 'many values a key' },
};

/** Applies a method to each pair, and counts the true results. */
type PairCounter = (multimap: MultimapShape, method: 'insert' | 'has') => number;

/** The pairs go round-robin over the words. */
function pairCounter(inputs: Inputs): PairCounter {
  const [{ distinctWords, ints }, nextOrder] = [inputs, ordersOf(inputs)];
  const words = ints.map((_, index) => distinctWords[index % distinctWords.length]!);
  return (multimap, method) => {
    const order = nextOrder();
    let count = 0;
    for (let i = 0; i < ints.length; i++) {
      const word = words[order[i]!]!;
      const int = ints[order[i]!]!;
      if (method === 'insert' ? multimap.insert(word, int) : multimap.has(word, int)) count++;
    }
    return count;
  };
}

function filled(create: () => MultimapShape, countPairs: PairCounter): MultimapShape {
  const multimap = create();
  countPairs(multimap, 'insert');
  return multimap;
}

type Operation = Pick<StudyTest<MultimapShape>, 'unit' | 'per' | 'workload'> & {
  title: string;
  action: string;
};

function smallAndLarge(name: string, { title, action, ...operation }: Operation): StudyBenchmark[] {
  return Object.entries(shapes).map(([shape, { distinctWords, sizes, label }]) =>
    studyTest<MultimapShape>({
      ...operation,
      id: `multimap.${name}_${shape}`,
      title: `Multimaps: ${title}, ${label}`,
      description: `${action} n (word, int) pairs that go round-robin over ${distinctWords} distinct words. The checksum is the number of pairs.`,
      sizes,
      needs: { distinctWords },
      takes: { kinds: ['multimap'] },
      charts: [
        {
          file: `pbds_multimap_${name}_${shape}_s2p_tree.png`,
          title: 'tree primary',
          series: [s.nativeTreeMultimap, s.treeOfLists, s.treeOfHashes],
        },
        {
          file: `pbds_multimap_${name}_${shape}_s2p_hash.png`,
          title: 'hash primary',
          series: [s.nativeHashMultimap, s.hashOfLists, s.hashOfHashes],
          documentedAs: { [s.hashOfLists]: s.treeOfLists, [s.hashOfHashes]: s.treeOfHashes },
        },
      ],
    }),
  );
}

export default [
  ...smallAndLarge('text_find', {
    title: 'find pairs',
    action: 'Finds each of',
    per: 'find',
    workload(create, inputs) {
      const countPairs = pairCounter(inputs);
      const multimap = filled(create, countPairs);
      return { ops: inputs.size, run: () => countPairs(multimap, 'has') };
    },
  }),
  ...smallAndLarge('text_insert', {
    title: 'insert pairs',
    action: 'From empty, inserts, unless present, each of',
    per: 'insert',
    workload(create, inputs) {
      const countPairs = pairCounter(inputs);
      return { ops: inputs.size, run: () => countPairs(create(), 'insert') };
    },
  }),
  ...smallAndLarge('text_insert_mem', {
    title: 'memory',
    action: 'Weighs a multimap of',
    unit: 'bytes',
    workload(create, inputs) {
      const countPairs = pairCounter(inputs);
      return {
        build: () => filled(create, countPairs),
        checksum: (multimap: MultimapShape) => countPairs(multimap, 'has'),
      };
    },
  }),
];
