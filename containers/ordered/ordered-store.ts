import { isSameObject, type Walk, type Entry, type Store } from '../common/store.js';
import { Bookmark, Bookmarks } from './bookmarks.js';
import type { NodeUpdate } from './node-update.js';

export interface Bound<K> {
  key: K;
  inclusive: boolean;
  /** Keeps the place of a stored object, which the caller may delete and then change. */
  bookmark?: Bookmark<K> | undefined;
}

/** A stretch of keys and the direction to walk it in. A missing bound is open. */
export interface Span<K> {
  low?: Bound<K> | undefined;
  high?: Bound<K> | undefined;
  reverse?: boolean | undefined;
  /** Ends the walk at the first key that fails it. */
  within?: ((key: K) => boolean) | undefined;
  /** The bounds were keys of this store, so one that can no longer be compared ends the walk, and is no error. */
  resumes?: boolean;
}

/** Deleting more entries than this is quicker by two splits and a join. */
const longestErasedRun = 24;

/** A store in key order. Every structure counts its entries by subtree, so the rest is built on ranks. */
export abstract class OrderedStore<K, V, M = unknown> implements Store<K, V> {
  size = 0;
  /** Changes with the structure's shape. Walks find their place again when it does. */
  version = 0;
  private bookmarks: Bookmarks<K> | undefined = undefined;

  /** `ordering` is the comparator or the access traits, by which `join` knows a compatible store. */
  constructor(
    protected readonly ordering: unknown,
    readonly nodeUpdate: NodeUpdate<K, V, M> | undefined,
  ) {}

  abstract get(key: K): V | undefined;
  abstract has(key: K): boolean;
  abstract put(key: K, value: V, overwrite: boolean): V;
  abstract keyToStore(key: K): K;
  abstract emptyCopy(): OrderedStore<K, V, M>;
  abstract copyInto(target: this): void;
  /** The number of keys below `key`, or up to it if `inclusive`. */
  abstract rank(key: K, inclusive: boolean): number;
  /** Needs 0 <= index < size. The entry is good until the next change. */
  abstract entryAt(index: number): Entry<K, V>;
  abstract walk(span?: Span<K>): Walk<K, V>;
  protected abstract erase(key: K): boolean;
  /** Needs 0 <= index < size. It compares no keys. */
  protected abstract eraseAt(index: number): void;
  /** Lets go of all entries, and leaves the size as it is. */
  protected abstract dropContents(): void;
  protected abstract compareKeys(a: K, b: K): number;
  /** Moves the entries from `index` on, with 0 < index < size, into the empty `target`. Cannot fail halfway. */
  protected abstract moveTail(index: number, target: this): void;
  /** Takes all entries of `greater`, whose keys are above this store's. Neither is empty. Cannot fail halfway. */
  protected abstract append(greater: this): void;
  /** Exchanges entries, but not sizes, with `other`. */
  protected abstract swapContents(other: this): void;

  /** As `entryAt`, for a cursor, which mostly asks for a neighbour of the last. */
  stepTo(index: number): Entry<K, V> {
    return this.entryAt(index);
  }

  isKeyAt(index: number, key: K): boolean {
    if (index >= this.size) return false;
    const stored = this.entryAt(index).key;
    return isSameObject(key, stored) || this.compareKeys(key, stored) === 0;
  }

  storedKey(key: K): K | undefined {
    const entry = this.neighbour(key, true, true);
    return entry !== undefined && this.compareKeys(key, entry.key) === 0 ? entry.key : undefined;
  }

  entryAtOrNone(index: number): Entry<K, V> | undefined {
    return Number.isInteger(index) && index >= 0 && index < this.size ? this.entryAt(index) : undefined;
  }

  /** The nearest entry above or below `key`, which counts itself if `inclusive`. */
  neighbour(key: K, above: boolean, inclusive: boolean): Entry<K, V> | undefined {
    return this.entryAtOrNone(above ? this.rank(key, !inclusive) : this.rank(key, inclusive) - 1);
  }

  neighbourKey(key: K, above: boolean, inclusive: boolean): K | undefined {
    return this.neighbour(key, above, inclusive)?.key;
  }

  forEachIn(span: Span<K>, visit: (value: V, key: K) => void): void {
    for (const walk = this.walk(span); walk.advance();) visit(walk.value, walk.key);
  }

  /** The rank at which a span starts. */
  startOf({ low }: Span<K>): number {
    return low ? this.rank(low.key, !low.inclusive) : 0;
  }

  endOf({ high }: Span<K>): number {
    return high ? this.rank(high.key, high.inclusive) : this.size;
  }

  /** Undefined where the default order refuses `key`. That order runs no code of the user's, so it hides nothing. */
  rankIfComparable(key: K, inclusive: boolean): number | undefined {
    try {
      return this.rank(key, inclusive);
    } catch (error) {
      if (this.ordering === undefined) return undefined;
      throw error;
    }
  }

  /** Keeps `bookmark` at the place of `key`, which is stored, even if the key leaves. */
  watch(bookmark: Bookmark<K>, key: K): void {
    (this.bookmarks ??= new Bookmarks(this)).moveTo(bookmark, key);
  }

  delete(key: K): boolean {
    if (this.bookmarks === undefined) return this.erase(key);
    const index = this.rank(key, false);
    if (!this.isKeyAt(index, key)) return false;
    this.deleteAt(index);
    return true;
  }

  /** Needs 0 <= index < size. It goes by place, so it works though the key has changed. */
  deleteAt(index: number): void {
    if (this.bookmarks?.isIdle) this.bookmarks = undefined;
    this.bookmarks?.beforeDelete(index);
    this.eraseAt(index);
  }

  clear(): void {
    this.beforeRemoval(0, this.size);
    this.dropContents();
    this.size = 0;
    this.version++;
  }

  /** Deletes and returns the entry of a rank, if there is one. */
  takeAt(index: number): [K, V] | undefined {
    const entry = this.entryAtOrNone(index);
    if (entry === undefined) return undefined;
    const { key, value } = entry;
    this.deleteAt(index);
    return [key, value];
  }

  /** The span of the keys that now have these ranks. */
  spanOfRanks(start: number, end: number): Span<K> {
    const last = Math.min(end, this.size) - 1;
    if (start > last) return { within: () => false };
    const boundAt = (index: number): Bound<K> => {
      const { key } = this.entryAt(index);
      const bookmark = typeof key === 'object' ? new Bookmark<K>() : undefined;
      if (bookmark) this.watch(bookmark, key);
      return { key, inclusive: true, bookmark };
    };
    return { low: boundAt(start), high: end === Infinity ? undefined : boundAt(last) };
  }

  deleteSpan(span: Span<K>): number {
    if (span.low === undefined) {
      if (span.high === undefined || this.size === 0) return 0;
      throw new TypeError(
        'The lower bound of deleteRange is undefined. To delete from the start, pass firstKey().',
      );
    }
    return this.deleteRanks(this.startOf(span), this.endOf(span));
  }

  /** Returns the number of entries that went. */
  deleteRanks(start: number, before: number): number {
    const end = Math.min(before, this.size);
    if (start >= end) return 0;
    this.beforeRemoval(start, end);
    this.eraseRun(start, end);
    return end - start;
  }

  splitInto(key: K, target: this): void {
    const kept = this.rank(key, true);
    this.beforeRemoval(kept, this.size);
    this.splitAt(kept, target);
  }

  join(other: this): void {
    if (other === this) return;
    if (other.constructor !== this.constructor) throw new TypeError('Only containers of one class can join.');
    if (other.ordering !== this.ordering || other.nodeUpdate !== this.nodeUpdate) {
      throw new TypeError(
        'Containers can join only if they share the very same order and nodeUpdate options.',
      );
    }
    if (other.size === 0) return;
    const isBelow = this.size > 0 && this.precedes(other);
    if (this.size > 0 && !isBelow && !other.precedes(this))
      throw new RangeError('Cannot join containers whose key ranges overlap. Insert the entries instead.');
    other.beforeRemoval(0, other.size);
    if (!isBelow) this.swap(other);
    if (other.size > 0) this.absorb(other);
  }

  protected beforeRemoval(start: number, end: number): void {
    if (start < end) this.bookmarks?.beforeRemoval(start, end);
  }

  /** Costs at most two splits and a join, however many entries go. */
  protected eraseRun(start: number, end: number): void {
    if (end - start <= longestErasedRun) {
      for (let index = end - 1; index >= start; index--) this.eraseAt(index);
      return;
    }
    const [tail, doomed] = [this.emptyCopy() as this, this.emptyCopy() as this];
    this.splitAt(end, tail);
    this.splitAt(start, doomed);
    if (this.size === 0) this.swap(tail);
    else if (tail.size > 0) this.absorb(tail);
  }

  private splitAt(kept: number, target: this): void {
    if (kept === this.size) return;
    if (kept === 0) {
      this.swap(target);
      return;
    }
    this.moveTail(kept, target);
    target.size = this.size - kept;
    this.size = kept;
    this.version++;
  }

  private precedes(other: this): boolean {
    return this.compareKeys(this.entryAt(this.size - 1).key, other.entryAt(0).key) < 0;
  }

  private absorb(greater: this): void {
    const total = this.size + greater.size;
    this.append(greater);
    this.size = total;
    this.version++;
    greater.dropContents();
    greater.size = 0;
    greater.version++;
  }

  private swap(other: this): void {
    this.swapContents(other);
    [this.size, other.size] = [other.size, this.size];
    this.version++;
    other.version++;
  }
}
