import type { GroupKey, MapEntries } from '../common/map-base.js';
import type { SetKeys } from '../common/set-base.js';
import { TupleTable, type Tuple } from './tuple-table.js';
import { WordMap, type Change } from './word-map.js';
import { WordSet } from './word-set.js';
import { firstLayout } from './word-table.js';

// Each class has its own hottest methods, for the reason that hash/hash-containers.ts gives.

/**
 * A hash map whose keys are arrays or typed arrays of numbers, all of one length, and compared by value. A key is
 * copied when it is inserted, so one array can be reused for every call. Iteration gives new arrays, in no
 * particular order. Each operation takes expected constant time.
 */
export class TupleMap<V> extends WordMap<Tuple, V> {
  declare static groupBy: <T>(items: Iterable<T>, keyOf: GroupKey<Tuple, T>) => TupleMap<T[]>;
  declare keys: () => MapIterator<number[]>;
  declare entries: () => MapIterator<[number[], V]>;
  declare [Symbol.iterator]: () => MapIterator<[number[], V]>;

  constructor(entries?: MapEntries<Tuple, V>) {
    super(new TupleTable(firstLayout(true)), entries, TupleMap);
  }

  override has(key: Tuple): boolean {
    return this.store.find(key) >= 0;
  }

  override get(key: Tuple): V | undefined {
    const { store } = this;
    const slot = store.find(key);
    return slot < 0 ? undefined : store.valueAt(slot);
  }

  override set(key: Tuple, value: V): this {
    const { store } = this;
    const slot = store.find(key);
    if (slot < 0 || !store.trySetValue(slot, value)) store.insert(slot >= 0, key, value);
    return this;
  }

  override getOrInsertComputed(key: Tuple, compute: (key: number[]) => V): V {
    return this.computeIfAbsent(key, compute);
  }

  /** Stores and returns `change(value)`, with one search if the key is present. `change` must not modify the map. */
  update(key: Tuple, change: Change<V>): V {
    const { store } = this;
    const slot = store.find(key);
    if (slot < 0 || typeof change !== 'function') return this.updateAbsent(key, change);
    const { version } = store;
    const value = change(store.valueAt(slot));
    if (store.version !== version) return this.store.put(key, value, true);
    return store.trySetValue(slot, value) ? value : store.put(store.keyAt(slot), value, true);
  }
}

/** A hash set of arrays or typed arrays of numbers, which are compared by value as the keys of a `TupleMap` are. */
export class TupleSet extends WordSet<Tuple> {
  declare keys: () => SetIterator<number[]>;
  declare values: () => SetIterator<number[]>;
  declare [Symbol.iterator]: () => SetIterator<number[]>;

  constructor(keys?: SetKeys<Tuple>) {
    super(new TupleTable(firstLayout(false)), keys, TupleSet);
  }

  override has(key: Tuple): boolean {
    return this.store.find(key) >= 0;
  }

  override add(key: Tuple): this {
    const { store } = this;
    if (store.find(key) < 0) store.insert(false, key, undefined);
    return this;
  }
}
