// A cursor finds its place again by the key that it gave last. An object can be deleted and then changed, and
// would lead it astray. So the store is told of such keys, and notes their neighbours before they leave.

interface Ranked<K> {
  readonly size: number;
  rank(key: K, inclusive: boolean): number;
  entryAt(index: number): { readonly key: K };
}

export const none: unique symbol = Symbol('none');

/** Refers only to stored keys, so it keeps nothing alive. */
export class Bookmark<K> {
  /** Both are the cursor's key while it is stored. After that, the nearest stored keys on each side of its place. */
  below: K | typeof none = none;
  above: K | typeof none = none;
  hasLostKey = false;
  /** How many more deletes may pass before the cursor counts as abandoned. 0 if the store has forgotten it. */
  patience = 0;

  forget(): void {
    this.below = this.above = none;
    this.hasLostKey = false;
    this.patience = 0;
  }
}

/** Nothing says when a cursor is abandoned, so only the latest are watched. */
const mostWatched = 8;

export class Bookmarks<K> {
  private watched: Bookmark<K>[] = [];

  constructor(private readonly store: Ranked<K>) {}

  moveTo(bookmark: Bookmark<K>, key: K): void {
    if (bookmark.patience === 0) {
      this.watched = this.watched.filter(({ patience }) => patience > 0);
      if (this.watched.push(bookmark) > mostWatched) this.watched.shift()!.forget();
    }
    bookmark.below = bookmark.above = key;
    bookmark.hasLostKey = false;
    bookmark.patience = 2 * this.store.size;
  }

  /** Returns whether any bookmark is still watched. */
  beforeDelete(key: K): boolean {
    if (this.watched.every(({ patience }) => patience === 0)) return false;
    const end = this.store.rank(key, true);
    if (end > 0) {
      const stored = this.store.entryAt(end - 1).key;
      const isMarked = this.watched.some(({ below, above }) => below === stored || above === stored);
      if (isMarked && this.store.rank(key, false) < end) this.moveOff(end - 1, end, (key) => key === stored);
    }
    for (const bookmark of this.watched)
      if (bookmark.patience > 0 && --bookmark.patience === 0) bookmark.forget();
    return true;
  }

  /** Call before the entries of the ranks from `start` up to `end` leave. */
  beforeRemoval(start: number, end: number): void {
    const isAll = end - start === this.store.size;
    this.moveOff(start, end, (key) => {
      const rank = isAll ? start : this.store.rank(key, false);
      return rank >= start && rank < end;
    });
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
