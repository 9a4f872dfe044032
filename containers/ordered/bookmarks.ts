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
  /** How many more deletes may pass before the walk counts as abandoned. 0 if the store has forgotten it. */
  patience = 0;
  /** How many bookmarks the store had admitted before it. */
  turn = 0;

  /** The rank nearest to `rank` that lies in the gap which the key left. */
  inGap(store: Ranked<K>, rank: number): number {
    const least = this.below === none ? 0 : store.rank(this.below as K, true);
    const most = this.above === none ? store.size : store.rank(this.above as K, false);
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
  private readonly watched: Bookmark<K>[] = [];
  private admitted = 0;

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
    const { watched } = this;
    let isWatched = false;
    for (const bookmark of watched) {
      if (bookmark.patience === 0) continue;
      if (--bookmark.patience === 0) bookmark.forget();
      else isWatched = true;
      if (bookmark.below === stored) this.lowerTo(bookmark, rank);
      if (bookmark.above === stored) this.raiseTo(bookmark, rank + 1);
    }
    return isWatched;
  }

  /** Call before the entries of the ranks from `start` up to `end` leave. */
  beforeRemoval(start: number, end: number): void {
    const isAll = end - start === this.store.size;
    const isLeaving = (key: K | typeof none): boolean => {
      if (key === none) return false;
      const rank = isAll ? start : this.store.rank(key as K, false);
      return rank >= start && rank < end;
    };
    for (const bookmark of this.watched) {
      if (isLeaving(bookmark.below)) this.lowerTo(bookmark, start);
      if (isLeaving(bookmark.above)) this.raiseTo(bookmark, end);
    }
  }

  /** Gives it its own old place, or that of a forgotten bookmark, or a new one, or else that of the oldest. */
  private admit(bookmark: Bookmark<K>): void {
    const { watched } = this;
    bookmark.turn = ++this.admitted;
    let place = watched.length;
    let oldest = place < mostWatched ? 0 : bookmark.turn;
    for (let index = 0; index < watched.length; index++) {
      const other = watched[index]!;
      if (other === bookmark) return;
      const turn = other.patience === 0 ? -1 : other.turn;
      if (turn >= oldest) continue;
      oldest = turn;
      place = index;
    }
    if (place < watched.length) watched[place]!.forget();
    watched[place] = bookmark;
  }

  /** Moves its lower side to the key before the rank `start`. */
  private lowerTo(bookmark: Bookmark<K>, start: number): void {
    bookmark.below = start > 0 ? this.store.entryAt(start - 1).key : none;
    bookmark.hasLostKey = true;
  }

  private raiseTo(bookmark: Bookmark<K>, end: number): void {
    bookmark.above = end < this.store.size ? this.store.entryAt(end).key : none;
    bookmark.hasLostKey = true;
  }
}
