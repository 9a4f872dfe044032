import type { GroupKey, MapEntries } from '../common/map-base.js';
import type { SetKeys } from '../common/set-base.js';
import { SliceTable, type Slice } from './slice-table.js';
import { WordMap, type Change } from './word-map.js';
import { WordSet } from './word-set.js';
import { firstLayout } from './word-table.js';

// Each class has its own hottest methods, for the reason that hash/hash-containers.ts gives.

/**
 * A hash map whose keys are strings or `Uint8Array`s, compared by content. A string never equals a byte array. Given
 * `start` and `end`, a method uses that part of its `source` as the key, without making a substring. As in `slice`,
 * `end` is exclusive. A key is copied when it is inserted, so it does not keep its source alive. Iteration yields new
 * copies of the keys, in no particular order.
 */
export class SliceMap<V> extends WordMap<Slice, V> {
  declare static groupBy: <T>(items: Iterable<T>, keyOf: GroupKey<Slice, T>) => SliceMap<T[]>;

  constructor(entries?: MapEntries<Slice, V>) {
    super(new SliceTable(firstLayout(true)), entries, SliceMap);
  }

  override has(source: Slice, start?: number, end?: number): boolean {
    return this.store.find(source, start, end) >= 0;
  }

  override get(source: Slice, start?: number, end?: number): V | undefined {
    const { store } = this;
    const slot = store.find(source, start, end);
    return slot < 0 ? undefined : store.valueAt(slot);
  }

  override set(source: Slice, value: V, start?: number, end?: number): this {
    const { store } = this;
    const slot = store.find(source, start, end);
    if (slot < 0 || !store.trySetValue(slot, value)) store.insert(slot >= 0, source, value, start, end);
    return this;
  }

  override delete(source: Slice, start?: number, end?: number): boolean {
    return this.store.delete(source, start, end);
  }

  override getOrInsert(source: Slice, value: V, start?: number, end?: number): V {
    return this.store.put(source, value, false, start, end);
  }

  override getOrInsertComputed(source: Slice, compute: (key: Slice) => V, start?: number, end?: number): V {
    return this.computeIfAbsent(source, compute, start, end);
  }

  /** Stores and returns `change(value)`, with one search if the key is present. `change` must not modify the map. */
  update(source: Slice, change: Change<V>, start?: number, end?: number): V {
    const { store } = this;
    const slot = store.find(source, start, end);
    if (slot < 0 || typeof change !== 'function') return this.updateAbsent(source, change, start, end);
    const { version } = store;
    const value = change(store.valueAt(slot));
    if (store.version !== version) return this.store.put(source, value, true, start, end);
    return store.trySetValue(slot, value) ? value : store.put(store.keyAt(slot), value, true);
  }
}

/** A hash set of strings or `Uint8Array`s, which are compared by content as the keys of a `SliceMap` are. */
export class SliceSet extends WordSet<Slice> {
  constructor(keys?: SetKeys<Slice>) {
    super(new SliceTable(firstLayout(false)), keys, SliceSet);
  }

  override has(source: Slice, start?: number, end?: number): boolean {
    return this.store.find(source, start, end) >= 0;
  }

  override add(source: Slice, start?: number, end?: number): this {
    const { store } = this;
    if (store.find(source, start, end) < 0) store.insert(false, source, undefined, start, end);
    return this;
  }

  override delete(source: Slice, start?: number, end?: number): boolean {
    return this.store.delete(source, start, end);
  }
}
