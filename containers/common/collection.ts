import { Facade, snapshot } from './facade.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from './inspect.js';
import { checkCallback } from './options.js';
import { visitRest, type Store, type Visit } from './store.js';

/** What maps and sets have in common. Nothing here calls a method that a subclass may have overridden. */
export abstract class Collection<K, V, S extends Store<K, V>> extends Facade<S> {
  protected constructor(store: S) {
    super(store);
    store.belongTo?.(this as unknown as { store: S });
  }

  /** A `Map` or `Set` of these entries. */
  protected abstract lookalike(entries: [K, V][]): object;

  get size(): number {
    return this.store.size;
  }

  has(key: K): boolean {
    return this.store.has(key);
  }

  /** Returns the stored key that equals `key`, or undefined if there is none. It costs as much as `has`. */
  storedKey(key: K): K | undefined {
    return this.store.storedKey(key);
  }

  delete(key: K): boolean {
    return this.store.delete(key);
  }

  clear(): void {
    this.store.clear();
  }

  /** Returns a shallow copy with the same policies, in O(n). */
  clone(): this {
    return this.fullCopy();
  }

  [snapshot](): object {
    return this.lookalike(this.firstEntries(Infinity));
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, (count) => this.lookalike(this.firstEntries(count)), context);
  }

  private firstEntries(count: number): [K, V][] {
    const entries: [K, V][] = [];
    for (const walk = this.store.walk(); entries.length < count && walk.advance();)
      entries.push([walk.key, walk.value]);
    return entries;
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
    if (store.forEach === undefined) visitRest(store.walk(), visit, this);
    else store.forEach(visit, this);
  }

  /** Asks about every entry before it deletes any, so a predicate that throws changes nothing. */
  protected deleteMatches(matches: (key: K, value: V) => boolean): number {
    const doomed: K[] = [];
    for (const walk = this.store.walk(); walk.advance();) {
      if (matches(walk.key, walk.value)) doomed.push(walk.key);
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
