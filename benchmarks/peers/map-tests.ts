import {
  BTreeSet,
  CcHashMap,
  GpHashMap,
  identityHash,
  RbTreeSet,
  type Ordered,
} from '../../containers/index.js';
import { capacityFor } from '../../containers/hash/size-policy.js';
import type { Benchmark, Series, TimedCase } from '../../src/define.js';
import { seededRandom, shuffled } from '../../src/system/random.js';
import { absentKeys, keysOf, large, medium, queriesFrom, small, type Key, type KeyKind } from './keys.js';
import { hashMaps, splayMaps, treeMaps, tries, type MapApi, type MapContender } from './map-contenders.js';
import { only, peerTest } from './peer-test.js';
import { plainChaining, plainProbing, type PlainTable } from './plain-tables.js';

function filled(api: MapApi, keys: readonly Key[]): unknown {
  const map = api.create();
  for (let i = 0; i < keys.length; i++) api.set(map, keys[i]!, i);
  return map;
}

function ask<M, K>(
  map: M,
  question: (map: M, key: K) => number | undefined,
  queries: readonly K[],
): TimedCase {
  return {
    ops: queries.length,
    run() {
      let sum = 0;
      for (let i = 0; i < queries.length; i++) sum = (sum + (question(map, queries[i]!) ?? 1)) | 0;
      return sum;
    },
  };
}

/** The keys in as many orders as a branch predictor cannot learn, one order for each call. */
export function inTurn(keys: readonly Key[], seed: number): () => readonly Key[] {
  const random = seededRandom(seed + 1);
  const orders = Array.from({ length: Math.ceil(65_536 / keys.length) }, () => shuffled(keys, random));
  let turn = 0;
  return () => orders[turn++ % orders.length]!;
}

type Operation = (api: MapApi, keys: Key[], seed: number) => ReturnType<Series>;

export const operations = {
  find: (api, keys, seed) =>
    ask(filled(api, keys), (map, key: Key) => api.get(map, key), queriesFrom(keys, seed)),
  miss: (api, keys, seed) =>
    ask(filled(api, keys), (map, key: Key) => api.get(map, key), queriesFrom(absentKeys(keys), seed)),
  rank: (api, keys, seed) =>
    ask(filled(api, keys), (map, key: Key) => api.rank!(map, key), queriesFrom(keys, seed)),
  insert(api, keys, seed) {
    const next = inTurn(keys, seed);
    return { ops: keys.length, run: () => api.size(filled(api, next())) };
  },
  delete(api, keys, seed) {
    const distinct = [...new Set(keys)];
    const next = inTurn(distinct, seed);
    return {
      ops: distinct.length,
      setup: () => filled(api, keys),
      run(map) {
        const doomed = next();
        for (let i = 0; i < doomed.length; i++) api.delete(map, doomed[i]!);
        return api.size(map);
      },
    };
  },
  iterate(api, keys) {
    const map = filled(api, keys);
    return { ops: api.size(map), run: () => api.sum(map) };
  },
  bytes: (api, keys) => ({
    ops: new Set(keys).size,
    build: () => filled(api, keys),
    checksum: (map) => api.size(map),
  }),
} satisfies Record<string, Operation>;

type OperationName = keyof typeof operations;

function mapTests(
  family: string,
  contenders: Record<string, MapContender>,
  sizesByKind: Partial<Record<KeyKind, number[]>>,
  names: OperationName[],
): Benchmark[] {
  return Object.entries(sizesByKind).flatMap(([kind, sizes]) =>
    names.map((name) =>
      peerTest(
        { id: `${family}.${kind}_${name}`, sizes, ...(name === 'bytes' && { unit: 'bytes', per: 'entry' }) },
        contenders,
        (make, inputs) =>
          operations[name](
            make(kind as KeyKind, name === 'rank'),
            keysOf(kind as KeyKind, inputs),
            inputs.seed,
          ),
      ),
    ),
  );
}

/** Our table of one policy against a plain one, with the same capacity and keys. */
function policyTest(
  table: 'chaining' | 'probing',
  range: 'mask' | 'mod',
  queries: 'repeated' | 'random',
): Benchmark {
  const sizes = range === 'mask' ? 'exponential' : 'prime';
  const capacity = capacityFor(
    { sizes, maxLoad: 0.5, minLoad: 0, growFactor: 2, trigger: 'load-check' },
    small,
  );
  const [name, Table, plain] =
    table === 'chaining' ? ['CcHashMap', CcHashMap, plainChaining] : ['GpHashMap', GpHashMap, plainProbing];
  const makers: Record<string, (keys: number[]) => PlainTable> = {
    'plain table': (keys) => plain(keys, capacity, range),
    [name]: (keys) =>
      new Table(
        keys.map((key, index) => [key, index] as const),
        { hash: identityHash, rangeHashing: range },
      ),
  };
  return peerTest(
    { id: `policy.${table}_${range}_${queries}`, sizes: [small] },
    makers,
    (make, { ints, seed }) =>
      ask(
        make(ints),
        (map, key: number) => map.get(key),
        queries === 'random' ? queriesFrom(ints, seed) : ints,
      ),
  );
}

function splitJoinTest(name: string, pivotsOf: (ints: number[], seed: number) => number[]): Benchmark {
  return peerTest(
    { id: `split.${name}`, sizes: three },
    { RbTreeSet, BTreeSet },
    (Tree, { ints, size, seed }) => {
      const tree: Ordered<number, number> & { size: number } = new Tree(ints);
      const pivots = pivotsOf(ints, seed);
      return {
        ops: pivots.length,
        run() {
          for (const pivot of pivots) tree.join(tree.split(pivot));
          return tree.size - size;
        },
      };
    },
  );
}

const two = [small, medium];
const three = [small, medium, large];
const changes: OperationName[] = ['find', 'insert', 'delete'];
const common: OperationName[] = [...changes, 'iterate', 'bytes'];
const bTrees = only<MapContender>(treeMaps, 'sorted-btree', 'BTreeMap');
const ordinaryKeys = { url: two, path: two, timestamp: two, fraction: two, bigint: two };

export const allMapTests: Benchmark[] = [
  ...(['chaining', 'probing'] as const).flatMap((table) =>
    (['mask', 'mod'] as const).flatMap((range) => [
      policyTest(table, range, 'repeated'),
      policyTest(table, range, 'random'),
    ]),
  ),
  ...mapTests('hash', only<MapContender>(hashMaps, 'Map', 'CcHashMap', 'GpHashMap'), { int: three }, common),
  ...mapTests('hash', hashMaps, { text: two }, common),
  ...mapTests('hash', hashMaps, { int: two, text: two }, ['miss']),
  ...mapTests(
    'hash',
    only<MapContender>(hashMaps, 'Map', 'CcHashMap', 'GpHashMap'),
    { object: [small], bigint: [small], url: [small] },
    ['find'],
  ),
  ...mapTests('btree', bTrees, { int: three, text: two }, common),
  ...mapTests('btree', bTrees, { phrase: [large] }, changes),
  ...mapTests(
    'tree',
    only<MapContender>(treeMaps, 'js-sdsl', 'sorted-btree', 'RbTreeMap'),
    { int: two, text: two },
    common,
  ),
  // sorted-btree has no ranks.
  ...mapTests(
    'tree',
    only<MapContender>(treeMaps, 'js-sdsl', 'data-structure-typed', 'RbTreeMap', 'BTreeMap'),
    { int: three, text: two },
    ['rank'],
  ),
  ...mapTests('keys', only<MapContender>(treeMaps, 'js-sdsl', 'RbTreeMap', 'BTreeMap'), ordinaryKeys, [
    'find',
  ]),
  ...mapTests('splay', splayMaps, { int: two, phrase: [small] }, changes),
  ...mapTests('trie', tries, { text: two }, ['find', 'insert', 'bytes']),
  splitJoinTest('median', (ints) => [Int32Array.from(ints).sort()[ints.length >> 1]!]),
  splitJoinTest('random', (ints, seed) => queriesFrom(ints, seed).slice(0, 5000)),
];
