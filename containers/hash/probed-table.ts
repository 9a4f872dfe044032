// Open addressing: entries lie in flat arrays, and a collision moves on to another slot. Nothing is
// allocated for an entry; in return the load stays under 1, and deletes leave marks until the next rehash.
import { allocateSlots } from '../common/allocate.js';
import { withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { hashString } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import { Hashing, HashTable } from './hash-table.js';
import {
  Code,
  fitsInCode,
  isOccupied,
  listOccupiedSlots,
  occupiedSlots,
  ProbedSlots,
} from './probed-slots.js';
import { smallestLevel } from './size-policy.js';

function wrap(slot: number, capacity: number): number {
  return slot < capacity ? slot : slot - capacity;
}

export class ProbedTable<K, V> extends HashTable<K> implements Store<K, V> {
  slots: ProbedSlots<K, V>;
  /** Invariant: size + erased <= growAbove, so every probe sequence meets an empty slot. */
  erased = 0;
  /**
   * What each step adds to the next: 0 is linear, 1 quadratic. The quadratic offsets are the triangular
   * numbers, which reach all of a power-of-two table and more than half of a prime one.
   */
  private readonly acceleration: number;

  constructor(
    policy: HashPolicy<K>,
    private readonly hasValues: boolean,
  ) {
    super(policy);
    this.acceleration = policy.probe === 'quadratic' ? 1 : 0;
    this.slots = this.newSlots(this.capacity, false);
  }

  /** The key's slot; or, if it is absent, the complement (~) of the empty slot that ended the search. */
  find(key: K): number {
    if (this.hashing !== Hashing.Custom) {
      if (fitsInCode(key)) return this.findInt(key | 0);
      if (typeof key === 'string') return this.findString(key, hashString(key));
    }
    return this.findBoxed(key, this.hashOf(key));
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.slots.values![slot];
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const custom = this.hashing === Hashing.Custom;
    if (custom || !fitsInCode(key)) return this.putBoxed(key, value, overwrite, this.hashOf(key));
    const { codes, values, hashes } = this.slots;
    const slot = this.findInt(key | 0);
    if (slot >= 0) return overwrite ? (values![slot] = value) : (values?.[slot] as V);
    if (this.erased !== 0 || this.size >= this.growAbove || hashes !== undefined) {
      return this.insert(key ^ Code.SignBit, key, value, this.hashInt(key | 0));
    }
    codes[~slot] = key ^ Code.SignBit;
    if (values !== undefined) values[~slot] = value;
    this.size++;
    return value;
  }

  delete(key: K): boolean {
    let slot = this.find(key);
    if (slot < 0) return false;
    if (this.size <= this.shrinkBelow && this.shrinkForDelete()) slot = this.find(key);
    this.slots.erase(slot);
    this.size--;
    this.erased++;
    return true;
  }

  clear(): void {
    this.slots = this.newSlots(this.capacityAt(smallestLevel), false);
    this.adoptLevel(smallestLevel);
    this.size = this.erased = 0;
  }

  cursor(): Cursor<K, V> {
    return new SlotCursor(this);
  }

  emptyCopy(): ProbedTable<K, V> {
    return new ProbedTable(this.policy, this.hasValues);
  }

  copyInto(target: this): void {
    target.slots = this.spread(this.capacity);
    target.adoptLevel(this.level);
    target.size = this.size;
  }

  protected rehash(level: number): void {
    this.slots = this.spread(this.capacityAt(level));
    this.adoptLevel(level);
    this.erased = 0;
  }

  private spread(capacity: number): ProbedSlots<K, V> {
    const { codes, keys, hashes } = this.slots;
    const target = this.newSlots(capacity, keys !== undefined);
    if (keys === undefined && hashes === undefined) {
      for (let start = 0; start < codes.length; start += occupiedSlots.length) {
        this.spreadInts(target, listOccupiedSlots(codes, start));
      }
      return target;
    }
    for (let from = 0; from < codes.length; from++) {
      if (!isOccupied(codes[from]!)) continue;
      const key = this.slots.keyAt(from);
      const hash = hashes === undefined ? this.hashOf(key) : hashes[from]!;
      const slot = this.firstFreeSlot(target.codes, this.homeSlot(key, hash, capacity), capacity);
      target.fill(slot, codes[from]!, key, this.slots.valueAt(from), hash);
    }
    return target;
  }

  /** Moves the first `count` of `occupiedSlots`, in a table that has only unboxed keys. */
  private spreadInts({ codes, values }: ProbedSlots<K, V>, count: number): void {
    const { codes: oldCodes, values: oldValues } = this.slots;
    const capacity = codes.length | 0;
    for (let i = 0; i < count; i++) {
      const from = occupiedSlots[i]!;
      const code = oldCodes[from]!;
      const slot = this.firstFreeSlot(
        codes,
        this.slotOfHash(this.hashInt(code ^ Code.SignBit), capacity),
        capacity,
      );
      codes[slot] = code;
      if (values !== undefined) values[slot] = oldValues![from];
    }
  }

  private findInt(key: number): number {
    const { codes } = this.slots;
    const wanted = key ^ Code.SignBit;
    let slot = this.slotOfHash(this.hashInt(key), this.capacity);
    for (let step = 1; ; step += this.acceleration) {
      const code = codes[slot];
      if (code === wanted) return slot;
      if (code === Code.Empty) return ~slot;
      slot = wrap(slot + step, this.capacity);
    }
  }

  // Apart from findBoxed so that `===` meets only strings here.
  private findString(key: string, hash: number): number {
    const { codes, keys, hashes } = this.slots;
    let slot = this.slotOfHash(hash, this.capacity);
    for (let step = 1; codes[slot] !== Code.Empty; step += this.acceleration) {
      const candidate = codes[slot] === Code.Boxed && (hashes === undefined || hashes[slot] === hash);
      if (candidate && keys![slot] === key) return slot;
      slot = wrap(slot + step, this.capacity);
    }
    return ~slot;
  }

  private findBoxed(key: K, hash: number): number {
    const { codes, keys, hashes } = this.slots;
    let slot = this.homeSlot(key, hash, this.capacity);
    for (let step = 1; codes[slot] !== Code.Empty; step += this.acceleration) {
      const candidate = codes[slot] === Code.Boxed && (hashes === undefined || hashes[slot] === hash);
      if (candidate && this.sameKey(keys![slot] as K, key)) return slot;
      slot = wrap(slot + step, this.capacity);
    }
    return ~slot;
  }

  private firstFreeSlot(codes: Int32Array, home: number, capacity: number): number {
    let slot = home;
    for (let step = 1; isOccupied(codes[slot]!); step += this.acceleration)
      slot = wrap(slot + step, capacity);
    return slot;
  }

  private putBoxed(key: K, value: V, overwrite: boolean, hash: number): V {
    const isString = typeof key === 'string' && this.hashing !== Hashing.Custom;
    const slot = isString ? this.findString(key, hash) : this.findBoxed(key, hash);
    if (slot < 0) return this.insert(Code.Boxed, key, value, hash);
    return overwrite ? (this.slots.values![slot] = value) : this.slots.valueAt(slot);
  }

  /** Stores an absent key, reusing an erased slot or rehashing as needed. */
  private insert(code: number, key: K, value: V, hash: number): V {
    if (code === Code.Boxed) this.slots.keys ??= allocateSlots(this.capacity);
    let slot = this.firstFreeSlot(this.slots.codes, this.homeSlot(key, hash, this.capacity), this.capacity);
    if (this.slots.codes[slot] === Code.Erased) {
      this.erased--;
    } else if (this.size + this.erased >= this.growAbove) {
      // A rehash in place must win back a good share of the slots, or churn would rehash at every step.
      const inPlace = this.erased * 4 > this.growAbove;
      const level = inPlace ? this.level : this.levelFor(this.size + 1, this.level + 1);
      const home = this.homeSlot(key, hash, this.capacityAt(level));
      this.rehash(level);
      slot = this.firstFreeSlot(this.slots.codes, home, this.capacity);
    }
    this.slots.fill(slot, code, withoutNegativeZero(key), value, hash);
    this.size++;
    return value;
  }

  private newSlots(capacity: number, hasKeys: boolean): ProbedSlots<K, V> {
    return new ProbedSlots(capacity, this.hasValues, this.policy.storeHash, hasKeys);
  }
}

/** Walks the slots that it started on. Once the table has left them, it looks each key up again. */
class SlotCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  private next = 0;
  private readonly slots: ProbedSlots<K, V>;

  constructor(private readonly table: ProbedTable<K, V>) {
    this.slots = table.slots;
  }

  advance(): boolean {
    const { codes } = this.slots;
    const live = this.table.slots;
    for (let slot = this.next; slot < codes.length; slot++) {
      if (!isOccupied(codes[slot]!)) continue;
      const liveSlot = live === this.slots ? slot : this.table.find(this.slots.keyAt(slot));
      if (liveSlot < 0) continue;
      this.key = live.keyAt(liveSlot);
      this.value = live.valueAt(liveSlot);
      this.next = slot + 1;
      return true;
    }
    return false;
  }
}
