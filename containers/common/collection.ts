import { iterate, Yield } from './cursor-iterator.js';
import type { Store } from './store.js';

/** What maps and sets have in common. */
export abstract class Collection<K, V, S extends Store<K, V>> {
  protected constructor(protected readonly store: S) {}

  get size(): number {
    return this.store.size;
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  has(key: K): boolean {
    return this.store.has(key);
  }

  delete(key: K): boolean {
    return this.store.delete(key);
  }

  clear(): void {
    this.store.clear();
  }

  keys(): MapIterator<K> {
    return iterate(this.store.cursor(), Yield.Keys);
  }

  /** A shallow copy with the same policies. O(n). */
  clone(): this {
    const copy = this.emptyCopy();
    this.store.copyInto(copy.store);
    return copy;
  }

  /** Skips the constructor, whose parameters a subclass may have changed. */
  protected emptyCopy(): this {
    return Reflect.construct(Collection, [this.store.emptyCopy()], this.constructor) as this;
  }

  /** Asks about every entry before it deletes any, so a predicate that throws changes nothing. */
  protected deleteMatches(matches: (key: K, value: V) => boolean): number {
    const doomed: K[] = [];
    for (const cursor = this.store.cursor(); cursor.advance();) {
      if (matches(cursor.key, cursor.value)) doomed.push(cursor.key);
    }
    let deleted = 0;
    for (const key of doomed) if (this.store.delete(key)) deleted++;
    return deleted;
  }
}
