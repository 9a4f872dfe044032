import { MapBase } from '../common/map-base.js';
import { checkCallback } from '../common/options.js';
import type { WordTable } from './word-table.js';

/** Receives a key's value, or undefined if the key is absent, and returns its new value. */
export type Change<V> = (value: V | undefined) => V;

/** A callback may reuse the caller's buffer, so these methods copy a new key before they call one. */
export abstract class WordMap<K, V> extends MapBase<K, V, WordTable<K, V>> {
  protected computeIfAbsent(key: K, compute: (key: never) => V, start?: number, end?: number): V {
    checkCallback('getOrInsertComputed', compute);
    const { store } = this;
    const slot = store.find(key, start, end);
    if (slot >= 0) return store.valueAt(slot);
    const own = store.keyToStore(key, start, end);
    const value = compute(store.keyToStore(own) as never);
    return this.store.put(own, value, true);
  }

  protected updateAbsent(key: K, change: Change<V>, start?: number, end?: number): V {
    checkCallback('update', change);
    const own = this.store.keyToStore(key, start, end);
    const value = change(undefined);
    return this.store.put(own, value, true);
  }
}
