import { bound, Collection } from './collection.js';
import { iterate, Yield } from './walk-iterator.js';
import { fromSnapshot, tag } from './facade.js';
import { checkCallback, checkIterable, isNothing } from './options.js';
import type { Store } from './store.js';

export type MapEntries<K, V> = Iterable<readonly [K, V]> | null | undefined;

/** The callback by which `groupBy` finds an item's key. */
export type GroupKey<K, T> = (item: T, index: number) => K;

function checkEntry(entry: unknown): void {
  if (Object(entry) !== entry) throw new TypeError('A map is made from [key, value] pairs.');
}

/** The interface of ES `Map` over any store. */
export abstract class MapBase<K, V, S extends Store<K, V> = Store<K, V>>
  extends Collection<K, V, S>
  implements Map<K, V>
{
  /**
   * Adds the entries through the `set` of `ownClass`, the library's class. A subclass's `set` is passed over,
   * since the fields that it may need do not exist yet. While that `set` is still `plainSet`, a store may load in bulk.
   */
  protected constructor(
    store: S,
    entries: MapEntries<K, V>,
    ownClass: { prototype: object },
    plainSet: unknown = inheritedSet,
  ) {
    super(store);
    if (isNothing(entries)) return;
    const set = Reflect.get(ownClass.prototype, 'set') as (key: K, value: V) => unknown;
    checkCallback('set', set);
    checkIterable(this, entries);
    const [keys, values]: [K[], V[]] = [[], []];
    const isBulk = store.putAll !== undefined && set === plainSet;
    for (const entry of entries) {
      checkEntry(entry);
      if (isBulk) {
        keys.push(entry[0]);
        values.push(entry[1]);
      } else {
        set.call(this, entry[0], entry[1]);
      }
    }
    if (isBulk) store.putAll!(keys, values);
  }

  /**
   * Groups the items as `Map.groupBy` does, into a map of this class. Each class declares its own types for this
   * method.
   */
  static groupBy<T>(items: Iterable<T>, keyOf: GroupKey<never, T>, options?: never): unknown {
    checkCallback('groupBy', keyOf);
    const groups = new (this as unknown as new (entries: undefined, options?: object) => MapBase<never, T[]>)(
      undefined,
      options,
    );
    let index = 0;
    for (const item of items) groups.getOrInsertComputed(keyOf(item, index++), () => []).push(item);
    return groups;
  }

  /** Jest and vitest ignore the order of entries only under this tag. Ordered maps give their own names. */
  protected override get [tag](): string {
    return 'Map';
  }

  get(key: K): V | undefined {
    return this.store.get(key);
  }

  set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }

  /** Returns the key's value. If the key is absent, it first inserts it with `value`. This takes one search. */
  getOrInsert(key: K, value: V): V {
    return this.store.put(key, value, false);
  }

  /**
   * Does what `getOrInsert` does, but calls `compute` for the value, and only if the key is absent. `compute` may
   * change the map.
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkCallback('getOrInsertComputed', compute);
    const found = this.store.get(key);
    if (found !== undefined || (this.store.contains?.(key) ?? this.store.has(key))) return found as V;
    const value = compute(this.store.keyToStore(key));
    return this.store.put(key, value, true);
  }

  /** Deletes the entries that match, and returns how many there were. */
  deleteIf(predicate: (value: V, key: K) => boolean): number {
    checkCallback('deleteIf', predicate);
    return this.deleteMatches((key, value) => predicate(value, key));
  }

  // eslint-disable-next-line @typescript-eslint/no-useless-default-assignment -- the standard's length is 1
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    this.visitAll(bound(callback, thisArg));
  }

  keys(): MapIterator<K> {
    return iterate(this.store.walk(), Yield.Keys);
  }

  values(): MapIterator<V> {
    return iterate(this.store.walk(), Yield.Values);
  }

  entries(): MapIterator<[K, V]> {
    return iterate(this.store.walk(), Yield.Entries);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** Returns the entries as an array of `[key, value]` pairs. */
  toJSON(): [K, V][] {
    return [...this];
  }

  protected lookalike(entries: [K, V][]): object {
    return new Map(entries);
  }

  protected [fromSnapshot](contents: Map<K, V>): this {
    const copy = this.emptyCopy();
    for (const [key, value] of contents) copy.store.put(key, value, true);
    return copy;
  }
}

const inheritedSet: unknown = Reflect.get(MapBase.prototype, 'set');
