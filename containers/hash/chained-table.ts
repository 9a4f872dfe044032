// Collision chaining: each slot heads a linked list. An entry costs an allocation, but a slot may hold
// any number of them, and a delete leaves nothing behind.
import { allocateSlots } from '../common/allocate.js';
import { withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { hashString } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import { Hashing, HashTable } from './hash-table.js';
import { smallestLevel } from './size-policy.js';

type Chain<K, V> = Link<K, V> | undefined;

class Link<K, V> {
  /** Present only where the table stores hashes. */
  declare readonly hash?: number;

  constructor(
    readonly key: K,
    public value: V,
    public next: Chain<K, V>,
  ) {}
}

class HashedLink<K, V> extends Link<K, V> {
  constructor(
    key: K,
    value: V,
    next: Chain<K, V>,
    override readonly hash: number,
  ) {
    super(key, value, next);
  }
}

export class ChainedTable<K, V> extends HashTable<K> implements Store<K, V> {
  buckets: Chain<K, V>[];
  /** Changes whenever a link that a cursor may reach stops being the table's own. */
  removals = 0;
  /** Whether a cursor may be walking the present chains. */
  private walked = false;
  private readonly storesHash: boolean;
  private readonly checksLoad: boolean;

  constructor(policy: HashPolicy<K>) {
    super(policy);
    this.buckets = allocateSlots(this.capacity);
    this.storesHash = policy.storeHash;
    this.checksLoad = policy.trigger === 'load-check';
  }

  /** Ints and strings each have a loop, so that `===` meets one type there and compiles to a plain test. */
  find(key: K): Chain<K, V> {
    if (this.hashing !== Hashing.Custom) {
      if (typeof key === 'number' && (key | 0) === key) return this.findInt(key | 0, this.hashInt(key | 0));
      if (typeof key === 'string') return this.findString(key, hashString(key));
    }
    return this.findAny(key, this.hashOf(key));
  }

  get(key: K): V | undefined {
    return this.find(key)?.value;
  }

  has(key: K): boolean {
    return this.find(key) !== undefined;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const hash = this.hashOf(key);
    const link = this.findHashed(key, hash);
    if (link === undefined) return this.insert(key, value, hash);
    return overwrite ? (link.value = value) : link.value;
  }

  delete(key: K): boolean {
    if (this.size <= this.shrinkBelow && this.has(key)) this.shrinkForDelete();
    const hash = this.hashOf(key);
    const link = this.findHashed(key, hash);
    if (link === undefined) return false;
    const slot = this.homeSlot(key, hash, this.capacity);
    let before = this.buckets[slot]!;
    if (before === link) {
      this.buckets[slot] = link.next;
    } else {
      while (before.next !== link) before = before.next!;
      before.next = link.next;
    }
    this.size--;
    this.removals++;
    return true;
  }

  clear(): void {
    this.buckets = allocateSlots(this.capacityAt(smallestLevel));
    this.adoptLevel(smallestLevel);
    this.size = 0;
    this.removals++;
  }

  cursor(): Cursor<K, V> {
    this.walked = true;
    return new ChainCursor(this);
  }

  emptyCopy(): ChainedTable<K, V> {
    return new ChainedTable(this.policy);
  }

  copyInto(target: this): void {
    target.buckets = this.spread(this.capacity, true);
    target.adoptLevel(this.level);
    target.size = this.size;
  }

  protected rehash(level: number): void {
    // Relinking destroys the old chains, which a cursor still needs, as does the table if a hash throws.
    const keepOldChains = this.walked || (this.hashing === Hashing.Custom && !this.storesHash);
    this.buckets = this.spread(this.capacityAt(level), keepOldChains);
    this.adoptLevel(level);
    this.walked = false;
    this.removals++;
  }

  private spread(capacity: number, copyLinks: boolean): Chain<K, V>[] {
    const buckets = allocateSlots<Link<K, V>>(capacity);
    const old = this.buckets;
    for (let oldSlot = 0; oldSlot < old.length; oldSlot++) {
      for (let link = old[oldSlot]; link !== undefined;) {
        const { key, next } = link;
        const hash = this.storesHash ? link.hash! : this.hashOf(key);
        const slot = this.homeSlot(key, hash, capacity);
        if (copyLinks) link = this.newLink(key, link.value, buckets[slot], hash);
        else link.next = buckets[slot];
        buckets[slot] = link;
        link = next;
      }
    }
    return buckets;
  }

  private findHashed(key: K, hash: number): Chain<K, V> {
    if (this.hashing === Hashing.Custom) return this.findAny(key, hash);
    if (typeof key === 'number' && (key | 0) === key) return this.findInt(key | 0, hash);
    return typeof key === 'string' ? this.findString(key, hash) : this.findAny(key, hash);
  }

  private findInt(key: number, hash: number): Chain<K, V> {
    let link = this.buckets[this.slotOfHash(hash, this.capacity)];
    while (link !== undefined && link.key !== key) link = link.next;
    return link;
  }

  private findString(key: string, hash: number): Chain<K, V> {
    let link = this.buckets[this.slotOfHash(hash, this.capacity)];
    if (this.storesHash)
      while (link !== undefined && (link.hash !== hash || link.key !== key)) link = link.next;
    else while (link !== undefined && link.key !== key) link = link.next;
    return link;
  }

  private findAny(key: K, hash: number): Chain<K, V> {
    let link = this.buckets[this.homeSlot(key, hash, this.capacity)];
    for (; link !== undefined; link = link.next) {
      if ((!this.storesHash || link.hash === hash) && this.sameKey(link.key, key)) break;
    }
    return link;
  }

  private insert(key: K, value: V, hash: number): V {
    const hasRoom = this.checksLoad && this.size < this.growAbove;
    const slot = hasRoom ? this.homeSlot(key, hash, this.capacity) : this.makeRoom(key, hash);
    this.buckets[slot] = this.newLink(withoutNegativeZero(key), value, this.buckets[slot], hash);
    this.size++;
    return value;
  }

  /** Grows if the trigger says so, and returns the key's slot. */
  private makeRoom(key: K, hash: number): number {
    const slot = this.homeSlot(key, hash, this.capacity);
    if (!this.checksLoad && !this.isCrowded(slot)) return slot;
    const level = this.checksLoad ? this.levelFor(this.size + 1, this.level) : this.level + 1;
    const newSlot = this.homeSlot(key, hash, this.capacityAt(level));
    this.rehash(level);
    return newSlot;
  }

  /**
   * The max-collision trigger. At load a, m uniform slots seldom have a chain past a + √(2a ln m).
   * A table that is already sparse stays as it is: there the hash is at fault, and growing would not help.
   */
  private isCrowded(slot: number): boolean {
    const { maxLoad } = this.policy;
    let length = 0;
    for (let link = this.buckets[slot]; link !== undefined; link = link.next) length++;
    if (length <= maxLoad || this.size * 4 < this.growAbove) return false;
    return length + 1 > maxLoad + Math.sqrt(2 * maxLoad * Math.log(this.capacity));
  }

  private newLink(key: K, value: V, next: Chain<K, V>, hash: number): Link<K, V> {
    return this.storesHash ? new HashedLink(key, value, next, hash) : new Link(key, value, next);
  }
}

/** Walks the chains that it started on. Once the table has dropped links, it looks each key up again. */
class ChainCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  private slot = 0;
  private next: Chain<K, V> = undefined;
  private readonly buckets: Chain<K, V>[];
  private readonly removals: number;

  constructor(private readonly table: ChainedTable<K, V>) {
    this.buckets = table.buckets;
    this.removals = table.removals;
  }

  advance(): boolean {
    for (;;) {
      let link = this.next;
      while (link === undefined) {
        if (this.slot === this.buckets.length) return false;
        link = this.buckets[this.slot++];
      }
      this.next = link.next;
      const live = this.removals === this.table.removals ? link : this.table.find(link.key);
      if (live !== undefined) {
        this.key = live.key;
        this.value = live.value;
        return true;
      }
    }
  }
}
