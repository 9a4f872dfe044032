import { holdStore, snapshot } from './facade.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from './inspect.js';
import { checkCallback } from './options.js';
import { visitRest, type Store, type Visit } from './store.js';

/** What maps and sets have in common. Nothing here calls a method that a subclass may have replaced. */
export abstract class Collection<K, V, S extends Store<K, V>> {
  /** A hash table replaces itself as it grows, so read this afresh after each change. */
  declare protected readonly store: S;

  protected constructor(store: S) {
    holdStore(this, store);
    store.heldBy?.(this as unknown as { store: S });
  }

  /** A `Map` or `Set` of the same contents. */
  abstract [snapshot](): object;

  get size(): number {
    return this.store.size;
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

  /** A shallow copy with the same policies. O(n). */
  clone(): this {
    return this.fullCopy();
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, () => this[snapshot](), context);
  }

  /** Skips the constructor, whose parameters a subclass may have changed. */
  protected emptyCopy(): this {
    return Reflect.construct(Collection, [this.store.emptyCopy()], this.constructor) as this;
  }

  protected fullCopy(): this {
    const copy = this.emptyCopy();
    this.store.copyInto(copy.store);
    return copy;
  }

  protected visitAll(visit: Visit<K, V, this>): void {
    const { store } = this;
    if (store.forEach === undefined) visitRest(store.cursor(), visit, this);
    else store.forEach(visit, this);
  }

  /** Asks about every entry before it deletes any, so a predicate that throws changes nothing. */
  protected deleteMatches(matches: (key: K, value: V) => boolean): number {
    const doomed: K[] = [];
    for (const cursor = this.store.cursor(); cursor.advance();) {
      if (matches(cursor.key, cursor.value)) doomed.push(cursor.key);
    }
    return this.deleteKeys(doomed);
  }

  protected deleteKeys(keys: readonly K[]): number {
    return this.store.deleteAll?.(keys) ?? keys.filter((key) => this.store.delete(key)).length;
  }
}

/** `callback` as `forEach` calls it. */
export function bound<F extends (...args: never[]) => void>(callback: F, thisArg: unknown): F {
  checkCallback('forEach', callback);
  return thisArg === undefined ? callback : (callback.bind(thisArg) as F);
}
