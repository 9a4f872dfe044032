import { Bookmark } from './bookmarks.js';
import type { OrderedStore } from './ordered-store.js';

/**
 * A position in an ordered container, which can move both ways and stays usable after any change. It is on an entry,
 * before the first, after the last, or in the gap that its deleted entry has left.
 */
export interface Cursor<K, V> {
  /** The entry's key. It is undefined past either end. In a gap, it is the key that was deleted. */
  readonly key: K | undefined;
  /** The entry's current value, which in a set is its key. It is undefined if the cursor is not on an entry. */
  readonly value: V | undefined;
  /** Whether the cursor is on an entry. */
  readonly hasEntry: boolean;
  /**
   * Moves to the next greater key, and returns whether there is one. A step compares no keys. It takes O(1) amortised
   * in a B-tree or an ordered vector, and elsewhere as long as `findByOrder`. The first step after a change also makes
   * one search.
   */
  next(): boolean;
  /** Moves to the next smaller key, as `next` does to the next greater one. */
  prev(): boolean;
}

const enum Side {
  BeforeFirst,
  AtKey,
  AfterLast,
}

/** It refers to no part of the store, so an idle one keeps nothing alive that has left. */
export class RankCursor<K, V> implements Cursor<K, V> {
  key: K | undefined = undefined;
  private side = Side.AtKey;
  // These two hold for one version of the store.
  private keysBelow = 0;
  private isOnEntry = false;
  private version = 0;
  private bookmark: Bookmark<K> | undefined = undefined;

  constructor(
    private readonly store: OrderedStore<K, V>,
    key: K | undefined,
    private readonly isOfSet: boolean,
  ) {
    this.moveTo(key === undefined ? 0 : store.rank(key, false));
  }

  get value(): V | undefined {
    if (!this.hasEntry) return undefined;
    if (this.isOfSet) return this.key as V;
    const { value } = this.store.stepTo(this.keysBelow);
    // That may have reshaped a splay tree.
    this.version = this.store.version;
    return value;
  }

  get hasEntry(): boolean {
    this.catchUp();
    return this.isOnEntry;
  }

  next(): boolean {
    this.catchUp();
    return this.moveTo(this.keysBelow + Number(this.isOnEntry));
  }

  prev(): boolean {
    this.catchUp();
    return this.moveTo(this.keysBelow - 1);
  }

  private moveTo(rank: number): boolean {
    const { store } = this;
    this.isOnEntry = rank >= 0 && rank < store.size;
    if (!this.isOnEntry) {
      this.side = rank < 0 ? Side.BeforeFirst : Side.AfterLast;
      this.keysBelow = rank < 0 ? 0 : rank;
      this.key = undefined;
      this.bookmark?.forget();
    } else {
      const { key } = store.stepTo(rank);
      this.side = Side.AtKey;
      this.keysBelow = rank;
      this.key = key;
      if (typeof key === 'object') store.watch((this.bookmark ??= new Bookmark()), key);
    }
    this.version = store.version;
    return this.isOnEntry;
  }

  private catchUp(): void {
    if (this.version !== this.store.version) this.findPlace();
  }

  private findPlace(): void {
    const { store, bookmark, side } = this;
    const key = this.key as K;
    const rank = side === Side.AtKey ? store.rankIfComparable(key, false) : undefined;
    let keysBelow = rank ?? (side === Side.BeforeFirst ? 0 : store.size);
    if (bookmark?.hasLostKey) keysBelow = bookmark.inGap(store, keysBelow);
    const isStored = keysBelow === rank && store.isKeyAt(rank, key);
    this.isOnEntry = false;
    this.keysBelow = keysBelow;
    this.version = store.version;
    if (isStored) this.moveTo(keysBelow);
  }
}
