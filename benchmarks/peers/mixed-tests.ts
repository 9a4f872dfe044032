// The same work alone, and in a process that has first made heavy use of every container, policy and key type.
import * as ours from '../../containers/index.js';
import type { Benchmark, Inputs, Series } from '../../src/define.js';
import { pushable } from './heap-contenders.js';
import { pushAndPop } from './heap-tests.js';
import { keysOf, small, type Key, type KeyKind } from './keys.js';
import { hashMaps, treeMaps, tries, type MapApi } from './map-contenders.js';
import { operations } from './map-tests.js';
import { peerTest } from './peer-test.js';

/** Kept alive, as a real program's containers would be, so that V8 does not forget their classes. */
const inUse: unknown[] = [];

function create(name: string, options: object): unknown {
  const Container = (ours as Record<string, unknown>)[name] as new (items: [], options: object) => unknown;
  const container = new Container([], options);
  inUse.push(container);
  return container;
}

function useFamily(family: string, keys: readonly unknown[], options: object = {}): void {
  const map = create(`${family}Map`, options) as ours.GpHashMap<unknown, unknown>;
  const set = create(`${family}Set`, options) as ours.GpHashSet<unknown>;
  for (const key of keys) inUse[0] = [map.set(key, key), set.add(key)];
  for (const key of keys) inUse[0] = [map.get(key), map.has(key), map.getOrInsert(key, key), set.has(key)];
  for (const collection of [map, set])
    for (const key of [...collection.keys()].slice(10)) collection.delete(key);
}

interface Item {
  id: number;
}

function useEverything({ ints, words }: Inputs): void {
  inUse.push(undefined);
  const objects = ints.map((id): Item => ({ id }));
  const plain = [ints, words, ints.map((int) => int / 7)];
  const compare = (a: Item, b: Item): number => a.id - b.id;
  const policies = [{}, { rangeHashing: 'mod' }, { storeHash: false }, { hash: ours.identityHash }];
  for (const [family, own] of Object.entries({
    CcHash: { trigger: 'max-collision' },
    GpHash: { probe: 'quadratic' },
  })) {
    for (const keys of [...plain, objects])
      for (const options of [...policies, own]) useFamily(family, keys, options);
    useFamily(family, objects, { hash: ({ id }: Item) => id, equals: (a: Item, b: Item) => a.id === b.id });
  }
  for (const family of ['BTree', 'RbTree', 'SplayTree', 'OvTree']) {
    for (const keys of plain)
      for (const options of [{}, { nodeUpdate: ours.orderStatistics }]) useFamily(family, keys, options);
    useFamily(family, objects, { compare });
  }
  useFamily('PatTrie', words);
  useFamily('ListUpdate', words.slice(0, 100));
  for (const name of ['BinaryHeap', 'BinomialHeap', 'RcBinomialHeap', 'PairingHeap', 'ThinHeap']) {
    for (const values of [...plain, objects]) {
      const heap = create(name, values === objects ? { compare } : {}) as ours.Heap<unknown>;
      for (const value of values) heap.push(value);
      while (heap.size > 10) heap.pop();
    }
  }
}

function mixedTest(
  name: string,
  kind: KeyKind,
  work: (keys: Key[], seed: number) => ReturnType<Series>,
): Benchmark {
  const before = { alone: () => undefined, mixed: useEverything };
  return peerTest(
    { id: `mixed.${name.replace('_', `_${kind}_`)}`, sizes: [small] },
    before,
    (prepare, inputs) => {
      prepare(inputs);
      return work(keysOf(kind, inputs), inputs.seed);
    },
  );
}

const maps: Record<string, () => MapApi> = {
  CcHashMap: hashMaps.CcHashMap,
  GpHashMap: hashMaps.GpHashMap,
  BTreeMap: treeMaps.BTreeMap,
  RbTreeMap: treeMaps.RbTreeMap,
};

export const allMixedTests: Benchmark[] = (['int', 'text'] as const).flatMap((kind) => [
  ...Object.entries(maps).flatMap(([name, make]) =>
    (['find', 'insert'] as const).map((operation) =>
      mixedTest(`${name}_${operation}`, kind, (keys, seed) => operations[operation](make(), keys, seed)),
    ),
  ),
  ...[ours.BinaryHeap, ours.PairingHeap].map((Heap) =>
    mixedTest(`${Heap.name}_push_pop`, kind, (keys, seed) =>
      pushAndPop(
        pushable(() => new Heap<Key>()),
        keys,
        seed,
      ),
    ),
  ),
  ...(kind === 'text'
    ? [mixedTest('PatTrieMap_find', kind, (keys, seed) => operations.find(tries.PatTrieMap(), keys, seed))]
    : []),
]);
