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
  /** Returns the root node with all metadata up to date, or undefined if the map is empty. */
  root(): TreeNodeView<K, V, M> | undefined {
    return this.store.rootView();
  }
}

export abstract class TreeSetBase<K, M> extends OrderedSetBase<K, Tree<K, undefined, M>> {
  /** Returns the root node with all metadata up to date, or undefined if the set is empty. */
  root(): TreeNodeView<K, undefined, M> | undefined {
    return this.store.rootView();
  }
}

// The B-tree and the red-black tree repeat their finds and inserts, as hash tables do. Inherited ones take 1.1 to
// 1.15 times as long.

/**
 * An ordered map on a B-tree. Of the trees with O(log n) inserts, it is the fastest and the smallest. Split and join
 * take O(log n) too.
 */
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

/**
 * An ordered set on a B-tree. Of the trees with O(log n) inserts, it is the fastest and the smallest. Split and join
 * take O(log n) too.
 */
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

/** An ordered map on a red-black tree. Finds, inserts, deletes, splits and joins take O(log n). */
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

/** An ordered set on a red-black tree. Finds, inserts, deletes, splits and joins take O(log n). */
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

/** An ordered map on a splay tree. Operations take O(log n) amortised, and O(1) for the key that was used last. */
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

/** An ordered set on a splay tree. Operations take O(log n) amortised, and O(1) for the key that was used last. */
export class SplayTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new SplayTree(options), keys, SplayTreeSet);
  }
}

/** An ordered map on sorted arrays. A find takes O(log n), and an insert or a delete takes O(n). */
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

/** An ordered set on sorted arrays. A find takes O(log n), and an insert or a delete takes O(n). */
export class OvTreeSet<K, M = unknown> extends TreeSetBase<K, M> {
  constructor(keys?: SetKeys<K>, options?: TreeOptions<K, undefined, M>) {
    super(new OrderedVector(options), keys, OvTreeSet);
  }
}
