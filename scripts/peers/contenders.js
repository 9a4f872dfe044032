// Each container behind the same few functions, called in its fastest ordinary way. A contender is made
// inside its own process, so each function meets one class, and the optimiser inlines it.
import { createRequire } from 'node:module';
import * as ours from 'pbds-bench/containers';

const require = createRequire(import.meta.url);

/** For containers that follow `Map`. */
function mapLike(create, more) {
  return {
    create,
    set: (map, key, value) => map.set(key, value),
    get: (map, key) => map.get(key),
    delete: (map, key) => map.delete(key),
    size: (map) => map.size,
    sum(map) {
      let sum = 0;
      map.forEach((value) => void (sum = (sum + value) | 0));
      return sum;
    },
    ...more,
  };
}

function sdslLike(create, more) {
  return {
    create,
    set: (map, key, value) => map.setElement(key, value),
    get: (map, key) => map.getElementByKey(key),
    delete: (map, key) => map.eraseElementByKey(key),
    size: (map) => map.length,
    sum(map) {
      let sum = 0;
      map.forEach((entry) => void (sum = (sum + entry[1]) | 0));
      return sum;
    },
    ...more,
  };
}

/** Ascending, in the form that suits the keys best. */
export const comparatorFor = (keys) =>
  keys === 'int' ? (a, b) => a - b : (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const hashMaps = {
  Map: () => mapLike(() => new Map()),
  CcHashMap: () => mapLike(() => new ours.CcHashMap()),
  GpHashMap: () => mapLike(() => new ours.GpHashMap()),
  'js-sdsl': () => {
    const { HashMap } = require('js-sdsl');
    return sdslLike(() => new HashMap());
  },
  'data-structure-typed': () => {
    const { HashMap } = require('data-structure-typed/hash');
    return mapLike(() => new HashMap());
  },
};

function typedTree(isMapMode) {
  return (keys, withRanks) => {
    const { RedBlackTree } = require('data-structure-typed/binary-tree');
    const options = { isMapMode, enableOrderStatistic: withRanks, comparator: comparatorFor(keys) };
    return mapLike(() => new RedBlackTree([], options), { rank: (tree, key) => tree.getRank(key) });
  };
}

export const treeMaps = {
  'js-sdsl': (keys, withRanks) => {
    const { OrderedMap } = require('js-sdsl');
    const compare = comparatorFor(keys);
    return sdslLike(() => new OrderedMap([], compare, withRanks), {
      rank: (tree, key) => tree.find(key).index,
    });
  },
  RbTreeMap: () => mapLike(() => new ours.RbTreeMap(), { rank: (tree, key) => tree.orderOfKey(key) }),
  'sorted-btree': (keys) => {
    const { default: BTree } = require('sorted-btree');
    const compare = comparatorFor(keys);
    return mapLike(() => new BTree(undefined, compare), {
      sum(tree) {
        let sum = 0;
        tree.forEachPair((key, value) => void (sum = (sum + value) | 0));
        return sum;
      },
    });
  },
  'data-structure-typed': typedTree(false),
  // Its default: a Map beside the tree answers finds.
  'data-structure-typed with Map': typedTree(true),
};

export const tries = {
  mnemonist: () => {
    const { TrieMap } = require('mnemonist');
    return mapLike(() => new TrieMap());
  },
  PatTrieMap: () => mapLike(() => new ours.PatTrieMap()),
};

const pushAndPop = (create) => ({
  create,
  push: (heap, value) => heap.push(value),
  pop: (heap) => heap.pop(),
});

/** Heaps whose top is the least value under `compare`, or the value that is `isBefore` all others. */
export const comparingHeaps = {
  fastpriorityqueue: ({ isBefore }) => {
    const Queue = require('fastpriorityqueue');
    return {
      create: () => new Queue(isBefore),
      push: (heap, value) => heap.add(value),
      pop: (heap) => heap.poll(),
    };
  },
  'js-sdsl': ({ compare }) => {
    const { PriorityQueue } = require('js-sdsl');
    return pushAndPop(() => new PriorityQueue([], compare, false));
  },
  mnemonist: ({ compare }) => {
    const { Heap } = require('mnemonist');
    return pushAndPop(() => new Heap(compare));
  },
  'data-structure-typed': ({ compare }) => {
    const { Heap } = require('data-structure-typed/heap');
    const create = () => new Heap([], { comparator: compare });
    return { create, push: (heap, value) => heap.add(value), pop: (heap) => heap.pop() };
  },
  'BinaryHeap with compare': ({ reversed }) =>
    pushAndPop(() => new ours.BinaryHeap([], { compare: reversed })),
};

export const defaultBinaryHeap = () => pushAndPop(() => new ours.BinaryHeap());
