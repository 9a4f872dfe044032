import type { Cursor } from '../common/store.js';
import { Bookmark, none } from './bookmarks.js';
import type { OrderedStore, Span } from './ordered-store.js';

/** Walks a span. After any change to the store, it goes on from the place of the last key that it gave. */
export abstract class OrderedCursor<K, V, S extends OrderedStore<K, V>> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  protected readonly reverse: boolean;
  private started = false;
  private remaining = 0;
  private version = -1;
  private bookmark: Bookmark<K> | undefined = undefined;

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
    if (this.remaining <= 0) return this.finish();
    this.remaining--;
    this.started = true;
    this.step();
    if (typeof this.key === 'object') this.store.watch((this.bookmark ??= new Bookmark()), this.key);
    return this.span.within === undefined || this.span.within(this.key) || this.finish();
  }

  private finish(): false {
    this.bookmark?.forget();
    return false;
  }

  private findPlace(): void {
    const { store, span } = this;
    const [start, end] = this.started || span.resumes ? this.ranksLeft() : store.ranksOf(span);
    this.remaining = end - start;
    if (start < end) this.seek(this.reverse ? end - 1 : start);
    this.version = store.version;
  }

  private ranksLeft(): [number, number] {
    const { store, reverse } = this;
    const [low, high] = [this.span.low, this.span.high];
    const rankOr = (bound: typeof low, isLow: boolean): number | undefined =>
      bound ? store.rankIfComparable(bound.key, bound.inclusive !== isLow) : isLow ? 0 : store.size;
    const start = this.started && !reverse ? this.ownRank() : rankOr(low, true);
    const end = this.started && reverse ? this.ownRank() : rankOr(high, false);
    // The store was emptied, and now holds keys of another type. None of them lies ahead.
    return start === undefined || end === undefined ? [0, 0] : [start, end];
  }

  /** The number of keys below the place that the cursor has reached. */
  private ownRank(): number | undefined {
    const { store, bookmark, reverse } = this;
    const rank = store.rankIfComparable(this.key, !reverse);
    if (!bookmark?.hasLostKey) return rank;
    const least = bookmark.below === none ? 0 : store.rank(bookmark.below, true);
    const most = bookmark.above === none ? store.size : store.rank(bookmark.above, false);
    return Math.min(Math.max(rank ?? (reverse ? least : most), least), most);
  }
}
