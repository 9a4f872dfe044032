// A walk or a cursor finds its place again by the key that it gave last. An object can be deleted and then changed, and
// would lead it astray. So the store is told of such keys, and notes their neighbours before they leave.

interface Ranked<K> {
  readonly size: number;
  rank(key: K, inclusive: boolean): number;
  entryAt(index: number): { readonly key: K };
}

const none: unique symbol = Symbol('none');

/** Refers only to stored keys, so it keeps nothing alive. */
export class Bookmark<K> {
  /** Both are the walk's key while it is stored. After that, the nearest stored keys on each side of its place. */
  below: K | typeof none = none;
  above: K | typeof none = none;
  hasLostKey = false;
  /** How many more deletes may pass before the walk counts as abandoned. 0 if the store has forgotten it. */
  patience = 0;

  /** The rank nearest to `rank` that lies in the gap which the key left. */
  inGap(store: Ranked<K>, rank: number): number {
    const least = this.below === none ? 0 : store.rank(this.below, true);
    const most = this.above === none ? store.size : store.rank(this.above, false);
    return Math.min(Math.max(rank, least), most);
  }

  forget(): void {
    this.below = this.above = none;
    this.hasLostKey = false;
    this.patience = 0;
  }
}

/** Nothing says when a walk is abandoned, so only the latest are watched. */
const mostWatched = 8;

export class Bookmarks<K> {
  /** The oldest first. */
  private readonly watched: Bookmark<K>[] = [];

  constructor(private readonly store: Ranked<K>) {}

  moveTo(bookmark: Bookmark<K>, key: K): void {
    if (bookmark.patience === 0) this.admit(bookmark);
    bookmark.below = bookmark.above = key;
    bookmark.hasLostKey = false;
    bookmark.patience = 2 * this.store.size;
  }

  /** Call before the entry of a rank leaves. It compares no keys. Returns whether any bookmark is still watched. */
  beforeDelete(rank: number): boolean {
    const stored = this.store.entryAt(rank).key;
    let isMarked = false;
    let isWatched = false;
    for (const bookmark of this.watched) {
      if (bookmark.patience > 0 && --bookmark.patience === 0) bookmark.forget();
      isWatched ||= bookmark.patience > 0;
      isMarked ||= bookmark.below === stored || bookmark.above === stored;
    }
    if (isMarked) this.moveOff(rank, rank + 1, (key) => key === stored);
    return isWatched;
  }

  /** Call before the entries of the ranks from `start` up to `end` leave. */
  beforeRemoval(start: number, end: number): void {
    const isAll = end - start === this.store.size;
    this.moveOff(start, end, (key) => {
      const rank = isAll ? start : this.store.rank(key, false);
      return rank >= start && rank < end;
    });
  }

  private admit(bookmark: Bookmark<K>): void {
    const { watched } = this;
    let free = 0;
    // A bookmark that was forgotten may still have its old place.
    while (free < watched.length && watched[free] !== bookmark) free++;
    if (free === mostWatched) {
      free = Math.max(
        watched.findIndex(({ patience }) => patience === 0),
        0,
      );
      watched[free]!.forget();
    }
    for (; free + 1 < watched.length; free++) watched[free] = watched[free + 1]!;
    watched[free] = bookmark;
  }

  private moveOff(start: number, end: number, isLeaving: (key: K) => boolean): void {
    const { store } = this;
    const below = start > 0 ? store.entryAt(start - 1).key : none;
    const above = end < store.size ? store.entryAt(end).key : none;
    for (const bookmark of this.watched) {
      const losesBelow = bookmark.below !== none && isLeaving(bookmark.below);
      const losesAbove = bookmark.above !== none && isLeaving(bookmark.above);
      if (losesBelow) bookmark.below = below;
      if (losesAbove) bookmark.above = above;
      bookmark.hasLostKey ||= losesBelow || losesAbove;
    }
  }
}
