// A walk or a cursor finds its place again by the key that it gave last. An object can be deleted and then changed, and
// would lead it astray. So the store is told of such keys, and notes their neighbours before they leave.

interface Ranked<K> {
  readonly size: number;
  rank(key: K, inclusive: boolean): number;
  entryAt(index: number): { readonly key: K };
}

/** An object, as the keys are, so that `===` on them is one instruction. */
const none = { isNone: true } as const;

/** Refers only to stored keys, so it keeps nothing alive. */
export class Bookmark<K> {
  /** Both are the walk's key while it is stored. After that, the nearest stored keys on each side of its place. */
  below: K | typeof none = none;
  above: K | typeof none = none;
  hasLostKey = false;
  isWatched = false;

  /** The rank nearest to `rank` that lies in the gap which the key left. */
  inGap(store: Ranked<K>, rank: number): number {
    const least = this.below === none ? 0 : store.rank(this.below as K, true);
    const most = this.above === none ? store.size : store.rank(this.above as K, false);
    return Math.min(Math.max(rank, least), most);
  }

  forget(): void {
    this.below = this.above = none;
    this.hasLostKey = this.isWatched = false;
  }
}

/** Nothing says when a walk is abandoned, so only the latest are watched. Eight walks may have three bookmarks each. */
const mostWatched = 24;

export class Bookmarks<K> {
  /** The oldest first. Some may have been forgotten. */
  private watched: Bookmark<K>[] = [];

  constructor(private readonly store: Ranked<K>) {}

  get isIdle(): boolean {
    return !this.watched.some((bookmark) => bookmark.isWatched);
  }

  moveTo(bookmark: Bookmark<K>, key: K): void {
    if (!bookmark.isWatched) {
      this.watched = this.watched.filter((other) => other.isWatched);
      if (this.watched.push(bookmark) > mostWatched) this.watched.shift()!.forget();
    }
    bookmark.below = bookmark.above = key;
    bookmark.hasLostKey = false;
    bookmark.isWatched = true;
  }

  /** Call before the entry of a rank leaves. It compares no keys. */
  beforeDelete(rank: number): void {
    const stored = this.store.entryAt(rank).key;
    for (const bookmark of this.watched)
      this.moveOff(bookmark, bookmark.below === stored, bookmark.above === stored, rank, rank + 1);
  }

  /** Call before the entries of the ranks from `start` up to `end` leave. */
  beforeRemoval(start: number, end: number): void {
    const isAll = end - start === this.store.size;
    const isLeaving = (key: K | typeof none): boolean => {
      if (key === none) return false;
      const rank = isAll ? start : this.store.rank(key as K, false);
      return rank >= start && rank < end;
    };
    // A comparison may throw, so all come before any bookmark moves.
    const leaving = this.watched.map(({ below, above }) => [isLeaving(below), isLeaving(above)] as const);
    this.watched.forEach((bookmark, index) => this.moveOff(bookmark, ...leaving[index]!, start, end));
  }

  /** Moves the sides that are leaving to the keys around the ranks from `start` up to `end`. */
  private moveOff(bookmark: Bookmark<K>, below: boolean, above: boolean, start: number, end: number): void {
    const { store } = this;
    if (below) bookmark.below = start > 0 ? store.entryAt(start - 1).key : none;
    if (above) bookmark.above = end < store.size ? store.entryAt(end).key : none;
    if (below || above) bookmark.hasLostKey = true;
  }
}
