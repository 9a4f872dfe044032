import type { Cursor, Entry, Store } from '../common/store.js';
import type { NodeUpdate } from './node-update.js';

export interface Bound<K> {
  key: K;
  inclusive: boolean;
}

/** A stretch of keys and the direction to walk it in. A missing bound is open. */
export interface Span<K> {
  low?: Bound<K> | undefined;
  high?: Bound<K> | undefined;
  reverse?: boolean | undefined;
  /** Ends the walk at the first key that fails it. */
  within?: ((key: K) => boolean) | undefined;
}

/** A store in key order. Every structure counts its entries by subtree, so the rest is built on ranks. */
export abstract class OrderedStore<K, V, M = unknown> implements Store<K, V> {
  size = 0;
  /** Changes with the structure's shape. Cursors find their place again when it does. */
  version = 0;

  /** `ordering` is the comparator or the access traits, by which `join` knows a compatible store. */
  constructor(
    protected readonly ordering: unknown,
    readonly nodeUpdate: NodeUpdate<K, V, M> | undefined,
  ) {}

  abstract get(key: K): V | undefined;
  abstract has(key: K): boolean;
  abstract put(key: K, value: V, overwrite: boolean): V;
  abstract delete(key: K): boolean;
  abstract clear(): void;
  abstract emptyCopy(): OrderedStore<K, V, M>;
  abstract copyInto(target: this): void;
  /** The number of keys below `key`, or up to it if `inclusive`. */
  abstract rank(key: K, inclusive: boolean): number;
  /** Needs 0 <= index < size. The entry is good until the next change. */
  abstract entryAt(index: number): Entry<K, V>;
  abstract walk(span: Span<K>): Cursor<K, V>;
  protected abstract compareKeys(a: K, b: K): number;
  /** Moves the entries from `index` on, with 0 < index < size, into the empty `target`. Cannot fail halfway. */
  protected abstract moveTail(index: number, target: this): void;
  /** Takes all entries of `greater`, whose keys are above this store's. Neither is empty. Cannot fail halfway. */
  protected abstract append(greater: this): void;
  /** Exchanges entries, but not sizes, with `other`. */
  protected abstract swapContents(other: this): void;

  cursor(): Cursor<K, V> {
    return this.walk({});
  }

  entryAtOrNone(index: number): Entry<K, V> | undefined {
    return Number.isInteger(index) && index >= 0 && index < this.size ? this.entryAt(index) : undefined;
  }

  /** The nearest key above or below `key`, which counts itself if `inclusive`. */
  neighbour(key: K, above: boolean, inclusive: boolean): K | undefined {
    return this.entryAtOrNone(above ? this.rank(key, !inclusive) : this.rank(key, inclusive) - 1)?.key;
  }

  splitInto(key: K, target: this): void {
    const kept = this.rank(key, true);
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

  join(other: this): void {
    if (other === this) return;
    if (other.constructor !== this.constructor) throw new TypeError('Only containers of one class can join.');
    if (other.ordering !== this.ordering || other.nodeUpdate !== this.nodeUpdate) {
      throw new TypeError(
        'Containers can join only if they share the very same order and nodeUpdate options.',
      );
    }
    if (other.size === 0) return;
    if (this.size === 0) {
      this.swap(other);
    } else if (this.precedes(other)) {
      this.absorb(other);
    } else if (other.precedes(this)) {
      other.absorb(this);
      this.swap(other);
    } else {
      throw new RangeError('Cannot join containers whose key ranges overlap. Insert the entries instead.');
    }
  }

  private precedes(other: this): boolean {
    return this.compareKeys(this.entryAt(this.size - 1).key, other.entryAt(0).key) < 0;
  }

  private absorb(greater: this): void {
    const total = this.size + greater.size;
    this.append(greater);
    this.size = total;
    this.version++;
    greater.clear();
  }

  private swap(other: this): void {
    this.swapContents(other);
    [this.size, other.size] = [other.size, this.size];
    this.version++;
    other.version++;
  }
}

/** Walks a span. After any change to the store, it goes on from the last key that it gave. */
export abstract class OrderedCursor<K, V, S extends OrderedStore<K, V>> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  protected readonly reverse: boolean;
  private started = false;
  private remaining = 0;
  private version = -1;

  constructor(
    protected readonly store: S,
    private readonly span: Span<K>,
  ) {
    this.reverse = span.reverse === true;
  }

  /** Makes the entry at `index` the next. */
  protected abstract seek(index: number): void;
  /** Loads the next entry, which exists, into `key` and `value`. */
  protected abstract step(): void;

  advance(): boolean {
    if (this.version !== this.store.version) this.findPlace();
    if (this.remaining <= 0) return false;
    this.remaining--;
    this.started = true;
    this.step();
    return this.span.within === undefined || this.span.within(this.key);
  }

  private findPlace(): void {
    const { store, reverse } = this;
    const last = this.started ? { key: this.key, inclusive: false } : undefined;
    const low = reverse ? this.span.low : (last ?? this.span.low);
    const high = reverse ? (last ?? this.span.high) : this.span.high;
    const start = low === undefined ? 0 : store.rank(low.key, !low.inclusive);
    const end = high === undefined ? store.size : store.rank(high.key, high.inclusive);
    this.remaining = end - start;
    if (start < end) this.seek(reverse ? end - 1 : start);
    this.version = store.version;
  }
}
