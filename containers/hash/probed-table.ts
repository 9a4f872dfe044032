// Open addressing: entries lie in flat arrays, and a collision moves on to another slot. Nothing is
// allocated for an entry; in return the load stays under 1, and deletes leave marks until the next rehash.
import { withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { hashString, mixInt } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import { Hashing, HashTable } from './hash-table.js';
import { smallestLevel } from './size-policy.js';
import { Code, fitsInCode, isOccupied, stringCode } from './slot-codes.js';
import { SlotCursor } from './slot-cursor.js';
import { isInt32, Slots, Values } from './slots.js';

function wrap(slot: number, capacity: number): number {
  return slot < capacity ? slot : slot - capacity;
}

/** The rehash of a table that has only unboxed keys, under the default hash and a mask. */
function spreadPlainInts<K, V>(source: Slots<K, V>, target: Slots<K, V>, acceleration: number): void {
  const { codes: oldCodes, values: oldValues, length } = source;
  const { codes, values } = target;
  const mask = (target.length - 1) | 0;
  for (let from = 0; from < length; from++) {
    const code = oldCodes[from]!;
    if (!isOccupied(code)) continue;
    let slot = mixInt(code ^ Code.SignBit) & mask;
    for (let step = 1; codes[slot] !== Code.Empty; step += acceleration) slot = (slot + step) & mask;
    codes[slot] = code;
    if (values !== undefined && oldValues !== undefined) values[slot] = oldValues[from];
    else target.setValue(slot, source.valueAt(from));
  }
}

export class ProbedTable<K, V> extends HashTable<K> implements Store<K, V> {
  slots: Slots<K, V>;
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
    this.slots = this.firstSlots();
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
    return slot < 0 ? undefined : this.slots.valueAt(slot);
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const custom = this.hashing === Hashing.Custom;
    if (custom || !fitsInCode(key)) return this.putBoxed(key, value, overwrite, this.hashOf(key));
    const { slots } = this;
    const slot = this.findInt(key | 0);
    if (slot >= 0) return overwrite ? slots.setValue(slot, value) : slots.valueAt(slot);
    if (this.erased !== 0 || this.size >= this.growAbove || slots.hashes !== undefined) {
      return this.insert(key ^ Code.SignBit, key, value, this.hashInt(key | 0));
    }
    slots.setValue(~slot, value);
    slots.codes[~slot] = key ^ Code.SignBit;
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
    this.slots = this.firstSlots();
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
    target.slots = this.spread(this.capacity, true);
    target.adoptLevel(this.level);
    target.size = this.size;
  }

  protected rehash(level: number, mayUnbox = true): void {
    this.slots = this.spread(this.capacityAt(level), mayUnbox);
    this.adoptLevel(level);
    this.erased = 0;
  }

  private spread(capacity: number, mayUnbox: boolean): Slots<K, V> {
    const { codes, keys, hashes } = this.slots;
    const target = this.slots.successor(capacity, 0, mayUnbox);
    if (keys === undefined && hashes === undefined && this.plainMask !== 0) {
      spreadPlainInts(this.slots, target, this.acceleration);
      return target;
    }
    for (let from = 0; from < this.slots.length; from++) {
      if (!isOccupied(codes[from]!)) continue;
      const key = this.slots.keyAt(from);
      const hash = hashes === undefined ? this.hashOf(key) : hashes[from]!;
      const slot = this.firstFreeSlot(target.codes, this.homeSlot(key, hash, capacity), capacity);
      target.fill(slot, codes[from]!, key, this.slots.valueAt(from), hash);
    }
    return target;
  }

  private findInt(key: number): number {
    const { codes } = this.slots;
    const wanted = key ^ Code.SignBit;
    let slot = this.homeOfInt(key);
    for (let step = 1; ; step += this.acceleration) {
      const code = codes[slot];
      if (code === wanted) return slot;
      if (code === Code.Empty) return ~slot;
      slot = wrap(slot + step, this.capacity);
    }
  }

  // Apart from findBoxed so that `===` meets only strings here.
  private findString(key: string, hash: number): number {
    const { codes, keys } = this.slots;
    const wanted = stringCode(hash);
    let slot = this.slotOfHash(hash, this.capacity);
    for (let step = 1; ; step += this.acceleration) {
      const code = codes[slot];
      if (code === wanted && keys![slot] === key) return slot;
      if (code === Code.Empty) return ~slot;
      slot = wrap(slot + step, this.capacity);
    }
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
    if (slot >= 0) return overwrite ? this.slots.setValue(slot, value) : this.slots.valueAt(slot);
    this.slots.admitBoxedKeys();
    return this.insert(this.boxedCode(key, hash), withoutNegativeZero(key), value, hash);
  }

  /** Stores an absent key, reusing an erased slot or rehashing as needed. */
  private insert(code: number, key: K, value: V, hash: number): V {
    let slot = this.firstFreeSlot(this.slots.codes, this.homeSlot(key, hash, this.capacity), this.capacity);
    const reuses = this.slots.codes[slot] === Code.Erased;
    if (!reuses && this.size + this.erased >= this.growAbove) {
      // A rehash in place must win back a good share of the slots, or churn would rehash at every step.
      const inPlace = this.erased * 4 > this.growAbove;
      const level = inPlace ? this.level : this.levelFor(this.size + 1, this.level + 1);
      const home = this.homeSlot(key, hash, this.capacityAt(level));
      this.rehash(level, isInt32(value));
      slot = this.firstFreeSlot(this.slots.codes, home, this.capacity);
    }
    this.slots.fill(slot, code, key, value, hash);
    if (reuses) this.erased--;
    this.size++;
    return value;
  }

  private firstSlots(): Slots<K, V> {
    const values = this.hasValues ? Values.Boxed : Values.None;
    return new Slots(this.capacityAt(smallestLevel), 0, values, this.policy.storeHash);
  }
}
