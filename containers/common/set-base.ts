import { Collection } from './collection.js';
import { iterate, Yield } from './cursor-iterator.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from './inspect.js';
import type { Store } from './store.js';

export type SetKeys<K> = Iterable<K> | null | undefined;

/** What the set operations need of their argument, as in ES2025. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

function keysOf<T>(set: SetLike<unknown>): Iterable<T> {
  return { [Symbol.iterator]: () => set.keys() as Iterator<T> };
}

/** The interface of ES `Set` over any store. Set operations return a set with this one's policies. */
export abstract class SetBase<K, S extends Store<K, undefined> = Store<K, undefined>>
  extends Collection<K, undefined, S>
  implements Set<K>
{
  protected constructor(store: S, keys: SetKeys<K>) {
    super(store);
    for (const key of keys ?? []) store.put(key, undefined, false);
  }

  add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }

  /** Deletes the keys that match, and returns how many there were. */
  deleteIf(predicate: (key: K) => boolean): number {
    return this.deleteMatches((key) => predicate(key));
  }

  forEach(callback: (value: K, key: K, set: this) => void, thisArg?: unknown): void {
    const visit = thisArg === undefined ? callback : callback.bind(thisArg);
    for (const cursor = this.store.cursor(); cursor.advance();) visit(cursor.key, cursor.key, this);
  }

  values(): SetIterator<K> {
    return this.keys();
  }

  entries(): SetIterator<[K, K]> {
    return iterate(this.store.cursor(), Yield.KeyTwice);
  }

  [Symbol.iterator](): SetIterator<K> {
    return this.keys();
  }

  union<U>(other: SetLike<U>): this {
    const result = this.clone();
    for (const key of keysOf<K>(other)) result.add(key);
    return result;
  }

  intersection<U>(other: SetLike<U>): SetBase<K & U> {
    const result = this.emptyCopy();
    for (const key of this.sharedKeys(other)) result.add(key);
    return result as unknown as SetBase<K & U>;
  }

  difference(other: SetLike<unknown>): this {
    const result = this.clone();
    for (const key of this.sharedKeys(other)) result.delete(key);
    return result;
  }

  symmetricDifference<U>(other: SetLike<U>): this {
    const result = this.clone();
    for (const key of keysOf<K>(other)) {
      if (this.has(key)) result.delete(key);
      else result.add(key);
    }
    return result;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    if (this.size > other.size) return false;
    for (const key of this) if (!other.has(key)) return false;
    return true;
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    if (this.size < other.size) return false;
    for (const key of keysOf<K>(other)) if (!this.has(key)) return false;
    return true;
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.sharedKeys(other).next().done === true;
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, () => new Set(this), context);
  }

  /** Walks the smaller set and asks the larger. */
  private *sharedKeys(other: SetLike<unknown>): Generator<K, void> {
    const [walked, asked] = this.size <= other.size ? [this, other] : [other, this];
    for (const key of keysOf<K>(walked)) if (asked.has(key)) yield key;
  }
}
