import type { Walk } from '../common/store.js';
import { Bookmark } from './bookmarks.js';
import type { OrderedStore, Span } from './ordered-store.js';

/** Walks a span. After any change to the store, it goes on from the place of the last key that it gave. */
export abstract class OrderedWalk<K, V, S extends OrderedStore<K, V>> implements Walk<K, V> {
  key = undefined as K;
  value = undefined as V;
  protected readonly reverse: boolean;
  private started = false;
  private isAtEnd = false;
  private remaining = 0;
  protected version = -1;
  private bookmark: Bookmark<K> | undefined = undefined;

  constructor(
    protected readonly store: S,
    protected readonly span: Span<K>,
  ) {
    this.reverse = span.reverse === true;
  }

  /** Makes the entry at `index` the next. */
  protected abstract seek(index: number): void;
  /** Loads the next entry, which exists, into `key` and `value`. */
  protected abstract step(): void;

  advance(): boolean {
    if (this.version !== this.store.version) this.findPlace();
    if (this.remaining <= 0) return this.finish();
    this.remaining--;
    this.started = true;
    this.step();
    if (typeof this.key === 'object') this.watchKey();
    return this.span.within === undefined || this.span.within(this.key) || this.finish();
  }

  /** Makes the span's first entry the next, and returns the number of its entries. */
  protected enterSpan(): number {
    return this.enterRanks(this.store.startOf(this.span), this.store.endOf(this.span));
  }

  private watchKey(): void {
    const { key, span } = this;
    this.store.watch((this.bookmark ??= new Bookmark()), key);
    // The caller may now delete the span's last key and change it, after which it would bound nothing.
    this.isAtEnd = key === (this.reverse ? span.low : span.high)?.key;
  }

  private finish(): false {
    this.bookmark?.forget();
    this.span.low?.bookmark?.forget();
    this.span.high?.bookmark?.forget();
    return false;
  }

  private findPlace(): void {
    const { store, span } = this;
    this.remaining =
      this.started || span.resumes || span.low?.bookmark
        ? this.enterRanks(...this.ranksLeft())
        : this.enterSpan();
    this.version = store.version;
  }

  private enterRanks(start: number, end: number): number {
    if (start < end) this.seek(this.reverse ? end - 1 : start);
    return end - start;
  }

  private ranksLeft(): [number, number] {
    const { store, reverse } = this;
    const { low, high } = this.span;
    if (this.isAtEnd) return [0, 0];
    const rankOr = (bound: typeof low, isLow: boolean): number | undefined => {
      if (bound === undefined) return isLow ? 0 : store.size;
      if (bound.bookmark?.hasLostKey) return bound.bookmark.inGap(store, isLow ? store.size : 0);
      return store.rankIfComparable(bound.key, bound.inclusive !== isLow);
    };
    const start = this.started && !reverse ? this.ownRank() : rankOr(low, true);
    const end = this.started && reverse ? this.ownRank() : rankOr(high, false);
    // The store was emptied, and now holds keys of another type. None of them lies ahead.
    return start === undefined || end === undefined ? [0, 0] : [start, end];
  }

  /** The number of keys below the place that the walk has reached. */
  private ownRank(): number | undefined {
    const { store, bookmark, reverse } = this;
    const rank = store.rankIfComparable(this.key, !reverse);
    return bookmark?.hasLostKey ? bookmark.inGap(store, rank ?? (reverse ? 0 : store.size)) : rank;
  }
}
