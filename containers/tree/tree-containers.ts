import type { GroupKey, MapEntries } from '../common/map-base.js';
import type { SetKeys } from '../common/set-base.js';
import { OrderedMapBase } from '../ordered/ordered-map.js';
import { OrderedSetBase } from '../ordered/ordered-set.js';
import { BTree } from './b-tree.js';
import { OrderedVector } from './ordered-vector.js';
import { RedBlackTree } from './red-black-tree.js';
import { SplayTree } from './splay-tree.js';
import type { Tree, TreeNodeView, TreeOptions } from './tree.js';

/** `M` is the type of the node update's metadata. */
export abstract class TreeMapBase<K, V, M> extends OrderedMapBase<K, V, Tree<K, V, M>> {
  /** The root node, with all metadata up to date; undefined if the map is empty. */
  root(): TreeNodeView<K, V, M> | undefined {
    return this.store.rootView();
  }
}

export abstract class TreeSetBase<K, M> extends OrderedSetBase<K, Tree<K, undefined, M>> {
  /** The root node, with all metadata up to date; undefined if the set is empty. */
  root(): TreeNodeView<K, undefined, M> | undefined {
    return this.store.rootView();
  }
}

// The B-tree and the red-black tree repeat their finds and inserts, as hash tables do. Inherited ones take 1.1 to
// 1.15 times as long.

/** An ordered map on a B-tree: the quickest and smallest of the trees that change. O(log n), split and join too. */
export class BTreeMap<K, V, M = unknown> extends TreeMapBase<K, V, M> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: TreeOptions<K, T[], unknown>,
  ) => BTreeMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: TreeOptions<K, V, M>) {
    super(new BTree(options, true), entries, BTreeMap, plainBTreeMapSet);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override get(key: K): V | undefined {
    return this.store.get(key);
  }
  override set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }
}

const plainBTreeMapSet: unknown = /* @__PURE__ */ (() => Reflect.get(BTreeMap.prototype, 'set'))();

/** An ordered set on a B-tree: the quickest and smallest of the trees that change. O(log n), split and join too. */
export class BTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new BTree(options, false), keys, BTreeSet, plainBTreeSetAdd);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }
}

const plainBTreeSetAdd: unknown = /* @__PURE__ */ (() => Reflect.get(BTreeSet.prototype, 'add'))();

/** An ordered map on a red-black tree. O(log n), split and join too. */
export class RbTreeMap<K, V, M = unknown> extends TreeMapBase<K, V, M> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: TreeOptions<K, T[], unknown>,
  ) => RbTreeMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: TreeOptions<K, V, M>) {
    super(new RedBlackTree(options), entries, RbTreeMap, plainRbTreeMapSet);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override get(key: K): V | undefined {
    return this.store.get(key);
  }
  override set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }
}

const plainRbTreeMapSet: unknown = /* @__PURE__ */ (() => Reflect.get(RbTreeMap.prototype, 'set'))();

/** An ordered set on a red-black tree. O(log n), split and join too. */
export class RbTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new RedBlackTree(options), keys, RbTreeSet, plainRbTreeSetAdd);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }
}

const plainRbTreeSetAdd: unknown = /* @__PURE__ */ (() => Reflect.get(RbTreeSet.prototype, 'add'))();

/** An ordered map on a splay tree. O(log n) amortised, and O(1) for the key last used. */
export class SplayTreeMap<K, V, M = unknown> extends TreeMapBase<K, V, M> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: TreeOptions<K, T[], unknown>,
  ) => SplayTreeMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: TreeOptions<K, V, M>) {
    super(new SplayTree(options), entries, SplayTreeMap);
  }
}

/** An ordered set on a splay tree. O(log n) amortised, and O(1) for the key last used. */
export class SplayTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new SplayTree(options), keys, SplayTreeSet);
  }
}

/** An ordered map on sorted arrays. O(log n) to find, O(n) to change. */
export class OvTreeMap<K, V, M = unknown> extends TreeMapBase<K, V, M> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: TreeOptions<K, T[], unknown>,
  ) => OvTreeMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: TreeOptions<K, V, M>) {
    super(new OrderedVector(options), entries, OvTreeMap);
  }
}

/** An ordered set on sorted arrays. O(log n) to find, O(n) to change. */
export class OvTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new OrderedVector(options), keys, OvTreeSet);
  }
}
