// The same work alone, and in a process that has first made heavy use of every container, policy and key type.
import * as ours from 'pbds-bench/containers';
import { defaultBinaryHeap, hashMaps, treeMaps, tries } from './contenders.js';
import { pushAndPop } from './heap-tests.js';
import { keysOf } from './keys.js';
import { operations } from './map-tests.js';

/** Kept alive, as a real program's containers would be, so that V8 does not forget their classes. */
const inUse = [];

function useCollection(name, keys, options) {
  for (const collection of [new ours[`${name}Map`]([], options), new ours[`${name}Set`]([], options)]) {
    for (const key of keys) void (collection.set?.(key, key) ?? collection.add(key));
    for (const key of keys)
      void (collection.get?.(key), collection.has(key), collection.getOrInsert?.(key, key));
    for (const key of [...collection.keys()].slice(10)) collection.delete(key);
    inUse.push(collection);
  }
}

function useEverything(inputs) {
  const [ints, words] = [inputs.ints.slice(0, 2000), inputs.words.slice(0, 2000)];
  const objects = ints.map((id) => ({ id }));
  const plain = [ints, words, ints.map((int) => int / 7)];
  const compare = (a, b) => a.id - b.id;
  const policies = [{}, { rangeHashing: 'mod' }, { storeHash: true }, { hash: ours.identityHash }];
  for (const [name, own] of [
    ['CcHash', { trigger: 'max-collision' }],
    ['GpHash', { probe: 'quadratic' }],
  ]) {
    for (const keys of [...plain, objects])
      for (const options of [...policies, own]) useCollection(name, keys, options);
    useCollection(name, objects, { hash: ({ id }) => id, equals: (a, b) => a.id === b.id });
  }
  for (const name of ['RbTree', 'SplayTree', 'OvTree']) {
    for (const keys of plain)
      for (const options of [{}, { nodeUpdate: ours.orderStatistics }]) useCollection(name, keys, options);
    useCollection(name, objects, { compare });
  }
  useCollection('PatTrie', words);
  useCollection('ListUpdate', words.slice(0, 100));
  for (const name of ['BinaryHeap', 'BinomialHeap', 'RcBinomialHeap', 'PairingHeap', 'ThinHeap']) {
    for (const values of [...plain, objects]) {
      const heap = new ours[name]([], values === objects ? { compare } : {});
      for (const value of values) heap.push(value);
      while (heap.size > 10) heap.pop();
      inUse.push(heap);
    }
  }
}

const pairingHeap = () => ({ ...defaultBinaryHeap(), create: () => new ours.PairingHeap() });
const maps = { CcHashMap: hashMaps.CcHashMap, GpHashMap: hashMaps.GpHashMap, RbTreeMap: treeMaps.RbTreeMap };

const workloads = [
  ...Object.entries(maps).flatMap(([name, make]) =>
    ['int', 'text'].flatMap((kind) => ['find', 'insert'].map((operation) => [name, make, kind, operation])),
  ),
  ['PatTrieMap', tries.PatTrieMap, 'text', 'find'],
  ...['int', 'text'].flatMap((kind) => [
    ['BinaryHeap', defaultBinaryHeap, kind, 'push_pop'],
    ['PairingHeap', pairingHeap, kind, 'push_pop'],
  ]),
];

export default workloads.map(([name, make, kind, operation]) => {
  const alone = (inputs) => (operations[operation] ?? pushAndPop)(make(), keysOf(kind, inputs), inputs.seed);
  const mixed = (inputs) => {
    useEverything(inputs);
    return alone(inputs);
  };
  return { id: `peers.mixed.${name}_${kind}_${operation}`, sizes: [2000], series: { alone, mixed } };
});
