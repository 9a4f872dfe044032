// Collision chaining: each bucket heads a linked list. A bucket may hold any number of entries, and a delete
// leaves nothing in the way of a search. The lists are linked by index, through densely filled slots.
import { withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { hashString } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import { Hashing, HashTable } from './hash-table.js';
import { smallestLevel } from './size-policy.js';
import { Code, fitsInCode, isOccupied, stringCode } from './slot-codes.js';
import { SlotCursor } from './slot-cursor.js';
import { isInt32, Slots, Values } from './slots.js';

/**
 * With n slots, `slots.codes` holds n codes, then each slot's link, then each bucket's. A link is the index of
 * the next slot's link, which is n + that slot, or 0 at the end of a chain.
 */
export class ChainedTable<K, V> extends HashTable<K> implements Store<K, V> {
  slots: Slots<K, V>;
  /** A link to the chain of erased slots. Without one, the first `size` slots are the occupied ones. */
  private freeLink = 0;
  private readonly checksLoad: boolean;

  constructor(
    policy: HashPolicy<K>,
    private readonly hasValues: boolean,
  ) {
    super(policy);
    this.checksLoad = policy.trigger === 'load-check';
    this.slots = this.firstSlots();
  }

  // `find`, `get` and `has` read as the probing table's do. Shared, their call sites would meet both classes.

  /** The key's slot; or, if it is absent, the complement (~) of the index of its chain's last link. */
  find(key: K): number {
    if (this.hashing !== Hashing.Custom) {
      if (fitsInCode(key)) return this.findInt(key | 0);
      if (typeof key === 'string') return this.findString(key, hashString(key));
    }
    const hash = this.hashOf(key);
    return this.findBoxed(key, hash, this.homeSlot(key, hash, this.capacity));
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.slots.valueAt(slot);
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const custom = this.hashing === Hashing.Custom;
    if (custom || !fitsInCode(key)) return this.putBoxed(key, value, overwrite, this.hashOf(key));
    const { slots, size } = this;
    const slot = this.findInt(key | 0);
    if (slot >= 0) return overwrite ? slots.setValue(slot, value) : slots.valueAt(slot);
    if (this.freeLink !== 0 || !this.hasRoom() || slots.hashes !== undefined) {
      return this.insert(~slot, key ^ Code.SignBit, key, value, this.hashInt(key | 0));
    }
    // The usual insert stays here, so that `insert` is rare and the optimiser leaves it out of a caller's loop.
    slots.setValue(size, value);
    slots.codes[size] = key ^ Code.SignBit;
    slots.codes[~slot] = slots.length + size;
    this.size = size + 1;
    return value;
  }

  delete(key: K): boolean {
    if (this.size <= this.shrinkBelow && this.has(key)) this.shrinkForDelete();
    const hash = this.hashOf(key);
    const bucket = this.homeSlot(key, hash, this.capacity);
    const isInt = this.hashing !== Hashing.Custom && fitsInCode(key);
    const slot = isInt ? this.findInt(key | 0) : this.findHashed(key, hash, bucket);
    if (slot < 0) return false;
    const { codes, length } = this.slots;
    const link = length + slot;
    codes[linkTo(link, codes, 2 * length + bucket)] = codes[link]!;
    codes[link] = this.freeLink;
    this.freeLink = link;
    this.slots.erase(slot);
    this.size--;
    return true;
  }

  clear(): void {
    this.slots = this.firstSlots();
    this.adoptLevel(smallestLevel);
    this.size = this.freeLink = 0;
  }

  cursor(): Cursor<K, V> {
    return new SlotCursor(this);
  }

  emptyCopy(): ChainedTable<K, V> {
    return new ChainedTable(this.policy, this.hasValues);
  }

  copyInto(target: this): void {
    target.slots = this.spread(this.capacity, true);
    target.adoptLevel(this.level);
    target.size = this.size;
  }

  protected rehash(level: number, mayUnbox = true): void {
    this.slots = this.spread(this.capacityAt(level), mayUnbox);
    this.adoptLevel(level);
    this.freeLink = 0;
  }

  /** Packs the entries into new slots, in their order. Goes backwards, so that each chain has its oldest first. */
  private spread(capacity: number, mayUnbox: boolean): Slots<K, V> {
    const { slots } = this;
    const { codes, hashes } = slots;
    const length = this.slotCountFor(this.size, capacity);
    const target = slots.successor(length, length + capacity, mayUnbox);
    const links = target.codes;
    for (let from = slots.length - 1, slot = this.size - 1; slot >= 0; from--) {
      if (!isOccupied(codes[from]!)) continue;
      const key = slots.keyAt(from);
      const hash = hashes === undefined ? this.hashOf(key) : hashes[from]!;
      const head = 2 * length + this.homeSlot(key, hash, capacity);
      target.fill(slot, codes[from]!, key, slots.valueAt(from), hash);
      links[length + slot] = links[head]!;
      links[head] = length + slot--;
    }
    return target;
  }

  private findInt(key: number): number {
    const { codes, length } = this.slots;
    const wanted = key ^ Code.SignBit;
    let last = (2 * length + this.homeOfInt(key)) | 0;
    for (let link = codes[last]!; link !== 0; link = codes[(last = link)]!) {
      const slot = (link - length) | 0;
      if (codes[slot] === wanted) return slot;
    }
    return ~last;
  }

  // Apart from findBoxed so that `===` meets only strings here.
  private findString(key: string, hash: number): number {
    const { codes, keys, length } = this.slots;
    const wanted = stringCode(hash);
    let last = 2 * length + this.slotOfHash(hash, this.capacity);
    for (let link = codes[last]!; link !== 0; link = codes[(last = link)]!) {
      if (codes[link - length] === wanted && keys![link - length] === key) return link - length;
    }
    return ~last;
  }

  private findBoxed(key: K, hash: number, bucket: number): number {
    const { codes, keys, hashes, length } = this.slots;
    let last = 2 * length + bucket;
    for (let link = codes[last]!; link !== 0; link = codes[(last = link)]!) {
      const slot = link - length;
      const candidate = codes[slot] === Code.Boxed && (hashes === undefined || hashes[slot] === hash);
      if (candidate && this.sameKey(keys![slot] as K, key)) return slot;
    }
    return ~last;
  }

  private findHashed(key: K, hash: number, bucket: number): number {
    const isString = typeof key === 'string' && this.hashing !== Hashing.Custom;
    return isString ? this.findString(key, hash) : this.findBoxed(key, hash, bucket);
  }

  private putBoxed(key: K, value: V, overwrite: boolean, hash: number): V {
    const slot = this.findHashed(key, hash, this.homeSlot(key, hash, this.capacity));
    if (slot >= 0) return overwrite ? this.slots.setValue(slot, value) : this.slots.valueAt(slot);
    this.slots.admitBoxedKeys();
    return this.insert(~slot, this.boxedCode(key, hash), withoutNegativeZero(key), value, hash);
  }

  /** Stores an absent key after `last`, the last link of its chain. */
  private insert(last: number, code: number, key: K, value: V, hash: number): V {
    const tail = this.hasRoom() ? last : this.makeRoom(last, key, value, hash);
    const { codes, length } = this.slots;
    const link = this.freeLink === 0 ? length + this.size : this.freeLink;
    this.slots.fill(link - length, code, key, value, hash);
    this.freeLink = codes[link]!;
    codes[link] = 0;
    codes[tail] = link;
    this.size++;
    return value;
  }

  private hasRoom(): boolean {
    return this.checksLoad && this.size < this.growAbove && this.size < this.slots.length;
  }

  /** Grows if the trigger says so or the slots are full. Returns the last link of the key's chain. */
  private makeRoom(last: number, key: K, value: V, hash: number): number {
    let { level } = this;
    if (this.checksLoad) level = this.levelFor(this.size + 1, level);
    else if (this.isCrowded(this.homeSlot(key, hash, this.capacity))) level++;
    if (level === this.level && this.size < this.slots.length) return last;
    const bucket = this.homeSlot(key, hash, this.capacityAt(level));
    this.rehash(level, isInt32(value));
    return linkTo(0, this.slots.codes, 2 * this.slots.length + bucket);
  }

  /**
   * The max-collision trigger. At load a, m uniform buckets seldom have a chain past a + √(2a ln m).
   * A table that is already sparse stays as it is: there the hash is at fault, and growing would not help.
   */
  private isCrowded(bucket: number): boolean {
    const { maxLoad } = this.policy;
    const { codes } = this.slots;
    let length = 0;
    for (let link = codes[2 * this.slots.length + bucket]!; link !== 0; link = codes[link]!) length++;
    if (length <= maxLoad || this.size * 4 < this.growAbove) return false;
    return length + 1 > maxLoad + Math.sqrt(2 * maxLoad * Math.log(this.capacity));
  }

  /** Room for one entry more at least, and for all that the load check allows unless that is far more. */
  private slotCountFor(size: number, capacity: number): number {
    const allowed = this.checksLoad ? capacity * this.policy.maxLoad : Infinity;
    return Math.max(size + 1, Math.min(allowed, 3 * size + 8)) | 0;
  }

  private firstSlots(): Slots<K, V> {
    const capacity = this.capacityAt(smallestLevel);
    const length = this.slotCountFor(0, capacity);
    const values = this.hasValues ? Values.Boxed : Values.None;
    return new Slots(length, length + capacity, values, this.policy.storeHash);
  }
}

/** The index of the link that equals `wanted`, in the chain that the link at `head` starts. */
function linkTo(wanted: number, links: Int32Array, head: number): number {
  let at = head;
  while (links[at] !== wanted) at = links[at]!;
  return at;
}
