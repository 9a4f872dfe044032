import { Collection } from './collection.js';
import { iterate, Yield } from './cursor-iterator.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from './inspect.js';
import type { Store } from './store.js';

export type MapEntries<K, V> = Iterable<readonly [K, V]> | null | undefined;

/** The interface of ES `Map` over any store. */
export abstract class MapBase<K, V, S extends Store<K, V> = Store<K, V>>
  extends Collection<K, V, S>
  implements Map<K, V>
{
  protected constructor(store: S, entries: MapEntries<K, V>) {
    super(store);
    for (const entry of entries ?? []) {
      if (typeof entry !== 'object') throw new TypeError('A map is made from [key, value] pairs.');
      store.put(entry[0], entry[1], true);
    }
  }

  get(key: K): V | undefined {
    return this.store.get(key);
  }

  set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }

  /** The key's value, which is `value` if the key was absent. One search. */
  getOrInsert(key: K, value: V): V {
    return this.store.put(key, value, false);
  }

  /** As `getOrInsert`, but calls `compute` only for an absent key. `compute` may change the map. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    const value = this.store.get(key);
    if (value !== undefined || this.store.has(key)) return value as V;
    return this.store.put(key, compute(key), true);
  }

  /** Deletes the entries that match, and returns how many there were. */
  deleteIf(predicate: (value: V, key: K) => boolean): number {
    return this.deleteMatches((key, value) => predicate(value, key));
  }

  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    const visit = thisArg === undefined ? callback : callback.bind(thisArg);
    for (const cursor = this.store.cursor(); cursor.advance();) visit(cursor.value, cursor.key, this);
  }

  values(): MapIterator<V> {
    return iterate(this.store.cursor(), Yield.Values);
  }

  entries(): MapIterator<[K, V]> {
    return iterate(this.store.cursor(), Yield.Entries);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, () => new Map(this), context);
  }
}
