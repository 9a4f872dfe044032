// Each map behind the same few functions, called in its fastest ordinary way. A contender is made inside its own
// process, so each function meets one class, and the optimiser inlines it.
import type * as Sdsl from 'js-sdsl';
import {
  BTreeMap,
  CcHashMap,
  GpHashMap,
  PatTrieMap,
  RbTreeMap,
  SplayTreeMap,
} from '../../containers/index.js';
import { comparatorFor, type Key, type KeyKind } from './keys.js';
import { loadPeer } from './load-peer.js';

export interface MapApi<M = unknown> {
  create(): M;
  set(map: M, key: Key, value: number): unknown;
  get(map: M, key: Key): number | undefined;
  delete(map: M, key: Key): unknown;
  size(map: M): number;
  /** Of the values, by the container's own callback walk. */
  sum(map: M): number;
  rank?(map: M, key: Key): number;
}

export type MapContender = (kind: KeyKind, withRanks: boolean) => MapApi;

type MapLike = Pick<Map<Key, number>, 'get' | 'size'> & {
  set(key: Key, value: number): unknown;
  delete(key: Key): unknown;
  forEach(visit: (value: number) => void): unknown;
};
type Constructor<T> = new (...args: unknown[]) => T;

export function mapLike<M extends MapLike>(create: () => M, more?: Partial<MapApi<M>>): MapApi {
  const api: MapApi<M> = {
    create,
    set: (map, key, value) => map.set(key, value),
    get: (map, key) => map.get(key),
    delete: (map, key) => map.delete(key),
    size: (map) => map.size,
    sum(map) {
      let sum = 0;
      map.forEach((value) => {
        sum = (sum + value) | 0;
      });
      return sum;
    },
    ...more,
  };
  return api;
}

function sdslLike<M extends Sdsl.HashMap<Key, number> | Sdsl.OrderedMap<Key, number>>(
  create: () => M,
  more?: Partial<MapApi<M>>,
): MapApi {
  const api: MapApi<M> = {
    create,
    set: (map, key, value) => map.setElement(key, value),
    get: (map, key) => map.getElementByKey(key),
    delete: (map, key) => map.eraseElementByKey(key),
    size: (map) => map.length,
    sum(map) {
      let sum = 0;
      map.forEach((entry) => {
        sum = (sum + entry[1]) | 0;
      });
      return sum;
    },
    ...more,
  };
  return api;
}

export const hashMaps = {
  Map: () => mapLike(() => new Map<Key, number>()),
  CcHashMap: () => mapLike(() => new CcHashMap<Key, number>()),
  GpHashMap: () => mapLike(() => new GpHashMap<Key, number>()),
  'js-sdsl': () => {
    const { HashMap } = loadPeer('js-sdsl') as typeof Sdsl;
    return sdslLike(() => new HashMap<Key, number>());
  },
} satisfies Record<string, MapContender>;

export const treeMaps = {
  'js-sdsl': (kind, withRanks) => {
    const { OrderedMap } = loadPeer('js-sdsl') as typeof Sdsl;
    const compare = comparatorFor(kind);
    return sdslLike(() => new OrderedMap<Key, number>([], compare, withRanks), {
      rank: (tree, key) => tree.find(key).index,
    });
  },
  'sorted-btree': (kind) => {
    type Tree = MapLike & { forEachPair(visit: (key: Key, value: number) => void): unknown };
    const { default: BTree } = loadPeer('sorted-btree') as { default: Constructor<Tree> };
    const compare = comparatorFor(kind);
    return mapLike(() => new BTree(undefined, compare), {
      sum(tree) {
        let sum = 0;
        tree.forEachPair((_, value) => {
          sum = (sum + value) | 0;
        });
        return sum;
      },
    });
  },
  // By default, a Map beside its tree answers finds. Here it works as a tree.
  'data-structure-typed': (kind, withRanks) => {
    const { RedBlackTree } = loadPeer('data-structure-typed/binary-tree') as {
      RedBlackTree: Constructor<MapLike & { getRank(key: Key): number }>;
    };
    const options = { isMapMode: false, enableOrderStatistic: withRanks, comparator: comparatorFor(kind) };
    return mapLike(() => new RedBlackTree([], options), { rank: (tree, key) => tree.getRank(key) });
  },
  RbTreeMap: () => mapLike(() => new RbTreeMap<Key, number>(), { rank: (tree, key) => tree.orderOfKey(key) }),
  BTreeMap: () => mapLike(() => new BTreeMap<Key, number>(), { rank: (tree, key) => tree.orderOfKey(key) }),
} satisfies Record<string, MapContender>;

interface SplayTree {
  readonly size: number;
  add(key: Key, value: number): unknown;
  find(key: Key): { data: number } | null;
  remove(key: Key): void;
  forEach(visit: (node: { data: number }) => void): unknown;
}

export const splayMaps = {
  splaytree(kind) {
    const Tree = loadPeer('splaytree') as Constructor<SplayTree>;
    const compare = comparatorFor(kind);
    const api: MapApi<SplayTree> = {
      create: () => new Tree(compare),
      // It keeps a key's first value, so it is given distinct keys.
      set: (tree, key, value) => tree.add(key, value),
      get: (tree, key) => tree.find(key)?.data,
      delete: (tree, key) => tree.remove(key),
      size: (tree) => tree.size,
      sum(tree) {
        let sum = 0;
        tree.forEach(({ data }) => (sum = (sum + data) | 0));
        return sum;
      },
    };
    return api;
  },
  SplayTreeMap: () => mapLike(() => new SplayTreeMap<Key, number>()),
} satisfies Record<string, MapContender>;

export const tries = {
  mnemonist: () => {
    const { TrieMap } = loadPeer('mnemonist') as { TrieMap: Constructor<MapLike> };
    return mapLike(() => new TrieMap());
  },
  PatTrieMap: () => mapLike(() => new PatTrieMap<Key, number>()),
} satisfies Record<string, MapContender>;
