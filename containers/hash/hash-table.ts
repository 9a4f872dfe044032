// A table has one capacity and one kind of key for life. To grow, shrink or take another kind of key, it fills a
// successor and then gives way to it. So a failure changes nothing, a cursor keeps a table that no longer changes,
// and a table of ints holds no code for other keys.
import { allocateSlots } from '../common/allocate.js';
import { sameValueZero, withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { defaultHash, hashDouble, hashString, identityHash, mixInt } from './hash-functions.js';
import { withLoadLimits, type HashPolicy, type LoadLimits } from './hash-policy.js';
import { capacityAt, levelFor, shrunkLevel, smallestLevel } from './size-policy.js';
import { Code, fitsInCode } from './slot-codes.js';

export interface TablePlan<K> {
  readonly policy: HashPolicy<K>;
  readonly level: number;
  /** The entries that it is about to take. */
  readonly size: number;
  readonly hasValues: boolean;
  readonly onlyInts: boolean;
  /** Makes a table with this one's way of resolving collisions. */
  readonly create: <V>(plan: TablePlan<K>) => HashTable<K, V>;
}

export function firstTable<K, V>(
  create: TablePlan<K>['create'],
  policy: HashPolicy<K>,
  hasValues: boolean,
): HashTable<K, V> {
  return create({ policy, level: smallestLevel, size: 0, hasValues, onlyInts: !policy.isCustom, create });
}

/** Stands for the keys of a table of ints, and the values of a set. Never written to. */
const noColumn = allocateSlots<never>(1);

/** All that chaining and probing share. Its searches take any key; the tables of ints have their own. */
export abstract class HashTable<K, V> implements Store<K, V> {
  size = 0;
  readonly capacity: number;
  /** The capacity less 1 under mask range hashing, and otherwise 0. */
  protected readonly mask: number;
  protected readonly mixes: boolean;
  /** The most entries that `maxLoad` allows. */
  protected readonly growAbove: number;
  protected readonly hasValues: boolean;
  readonly keys: (K | undefined)[];
  readonly values: (V | undefined)[];
  /** Where the container keeps its current table. */
  holder: { store: HashTable<K, V> } | undefined = undefined;
  isReplaced = false;
  /** A cursor starts here, since all that comes earlier in its order is free. */
  walkStart = 0;

  protected constructor(
    readonly plan: TablePlan<K>,
    slotCount: number,
  ) {
    const { sizes, rangeHashing, hash, maxLoad } = plan.policy;
    // The tables index their arrays with int32 arithmetic.
    if (slotCount >= 2 ** 29) throw new RangeError(`A hash table cannot have ${slotCount} slots.`);
    this.capacity = capacityAt(sizes, plan.level);
    this.mask = rangeHashing === 'mask' ? this.capacity - 1 : 0;
    this.mixes = hash !== identityHash;
    this.growAbove = Math.min(this.capacity * maxLoad, 0x3fffffff) | 0;
    this.hasValues = plan.hasValues;
    this.keys = plan.onlyInts ? noColumn : allocateSlots(slotCount);
    this.values = plan.hasValues ? allocateSlots(slotCount) : noColumn;
  }

  abstract cursor(): Cursor<K, V>;
  abstract codeAt(slot: number): number;
  /** The key's slot, or a negative number. */
  protected abstract search(key: K, code: number, home: number): number;
  /** The level of the successor that an insert at `home` needs; undefined if this table has room. */
  protected abstract levelForInsert(home: number): number | undefined;
  /** Takes a free slot for `code`, counts it, and returns it. There is room. */
  protected abstract claimSlot(code: number, home: number): number;
  protected abstract freeSlot(slot: number, home: number): void;
  /** Calls `copySlot` for each entry. */
  protected abstract copyEntries(target: HashTable<K, V>): void;

  heldBy(holder: { store: unknown }): void {
    this.holder = holder as { store: HashTable<K, V> };
  }

  /** The key's slot, or a negative number. */
  find(key: K): number {
    const hash = this.hashOf(key);
    return this.search(key, this.codeOf(key, hash), this.homeOf(key, hash));
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    return slot < 0 ? this.insert(key, value, hash, home) : this.putExisting(slot, value, overwrite);
  }

  delete(key: K): boolean {
    const { policy, level, onlyInts } = this.plan;
    if (onlyInts && !fitsInCode(key)) return false;
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    if (slot < 0) return false;
    const isSparse = this.size - 1 < this.capacity * policy.minLoad;
    const smaller = isSparse ? shrunkLevel(policy, this.size - 1, level) : level;
    if (smaller < level) {
      const successor = this.successor(smaller);
      if (!successor.delete(key)) return false;
      this.giveWayTo(successor);
      return true;
    }
    if (!onlyInts) this.keys[slot] = undefined;
    if (this.hasValues) this.values[slot] = undefined;
    this.freeSlot(slot, home);
    this.size--;
    return true;
  }

  clear(): void {
    this.giveWayTo(this.emptyCopy());
  }

  emptyCopy(): HashTable<K, V> {
    return firstTable(this.plan.create, this.plan.policy, this.hasValues);
  }

  copyInto(target: this): void {
    target.giveWayTo(this.successor(this.plan.level));
  }

  resize(slots: number): void {
    if (!Number.isInteger(slots) || slots < 0) {
      throw new RangeError(`A capacity must be a whole number of slots, not ${slots}.`);
    }
    const { policy } = this.plan;
    let level = levelFor(policy, this.size);
    while (capacityAt(policy.sizes, level) < slots) level++;
    this.giveWayTo(this.successor(level));
  }

  setLoadLimits(limits: Partial<LoadLimits>): void {
    const policy = withLoadLimits(this.plan.policy, limits);
    const level = Math.max(levelFor(policy, this.size), shrunkLevel(policy, this.size, this.plan.level));
    this.giveWayTo(this.successor(level, this.plan.onlyInts, policy));
  }

  keyAt(slot: number): K {
    return (this.keys === noColumn ? this.codeAt(slot) ^ Code.SignBit : this.keys[slot]) as K;
  }

  valueAt(slot: number): V {
    return (this.hasValues ? this.values[slot] : undefined) as V;
  }

  protected putExisting(slot: number, value: V, overwrite: boolean): V {
    return overwrite && this.hasValues ? (this.values[slot] = value) : this.valueAt(slot);
  }

  /** Stores an absent key, in a successor if this table has no room or is not for its kind. */
  protected insert(key: K, value: V, hash = this.hashOf(key), home = this.homeOf(key, hash)): V {
    const { level, onlyInts } = this.plan;
    const staysInts = onlyInts && fitsInCode(key);
    const nextLevel = this.levelForInsert(home);
    if (nextLevel === undefined && staysInts === onlyInts) {
      this.place(key, value, hash, home);
    } else {
      const successor = this.successor(nextLevel ?? level, staysInts);
      successor.place(key, value, hash, successor.homeOf(key, hash));
      this.giveWayTo(successor);
    }
    return value;
  }

  protected copySlot(slot: number, target: HashTable<K, V>): void {
    const { policy, onlyInts } = this.plan;
    const key = this.keyAt(slot);
    const hash = policy.storeHash && !onlyInts ? this.codeAt(slot) : this.hashOf(key);
    target.place(key, this.valueAt(slot), hash, target.homeOf(key, hash));
  }

  /** Only for the built-in hashes. */
  protected homeOfInt(key: number): number {
    return this.homeOfHash(this.mixes ? mixInt(key) : key);
  }

  protected sameKey(stored: K, key: K): boolean {
    const { equals } = this.plan.policy;
    if (equals !== undefined) return equals(stored, key);
    // Strings have a `===` of their own, which then need not be generic.
    return typeof key === 'string' ? stored === key : sameValueZero(stored, key);
  }

  /** Range hashing. The sign bit counts for nothing, which keeps `%` an integer division, and lets a code be a hash. */
  private homeOfHash(hash: number): number {
    const { mask } = this;
    return mask !== 0 ? hash & mask : ((hash & 0x7fffffff) % this.capacity) | 0;
  }

  private hashOf(key: K): number {
    const { policy } = this.plan;
    if (policy.isCustom) return customHash(policy, key);
    if (typeof key === 'string') return hashString(key);
    return this.mixes ? defaultHash(key) : identityHash(key);
  }

  private codeOf(key: K, hash: number): number {
    const { policy, onlyInts } = this.plan;
    if (onlyInts) return (key as number) ^ Code.SignBit;
    return policy.storeHash ? hash | Code.SignBit : Code.SignBit;
  }

  private homeOf(key: K, hash: number): number {
    const { rangedHash } = this.plan.policy;
    return rangedHash === undefined
      ? this.homeOfHash(hash)
      : checkedSlot(rangedHash(key, this.capacity), this.capacity);
  }

  private place(key: K, value: V, hash: number, home: number): void {
    const slot = this.claimSlot(this.codeOf(key, hash), home);
    if (this.keys !== noColumn) this.keys[slot] = withoutNegativeZero(key);
    if (this.hasValues) this.values[slot] = value;
  }

  private successor(
    level: number,
    onlyInts = this.plan.onlyInts,
    policy = this.plan.policy,
  ): HashTable<K, V> {
    const { create, hasValues } = this.plan;
    const table = create<V>({ policy, level, size: this.size, hasValues, onlyInts, create });
    this.copyEntries(table);
    return table;
  }

  private giveWayTo(successor: HashTable<K, V>): void {
    successor.holder = this.holder;
    this.holder!.store = successor;
    this.isReplaced = true;
  }
}

function checkedSlot(slot: number, capacity: number): number {
  if (Number.isInteger(slot) && slot >= 0 && slot < capacity) return slot | 0;
  throw new RangeError(`The rangedHash returned ${slot}. It must give an integer from 0 to ${capacity - 1}.`);
}

/** A hand-written hash, such as `x << 16 | y`, seldom varies in the low bits alone, so it is mixed. */
function customHash<K>({ hash }: HashPolicy<K>, key: K): number {
  if (hash === undefined) return 0;
  const result: unknown = hash(key);
  if (typeof result !== 'number' || result !== result) {
    throw new TypeError(`The hash function returned ${String(result)}. It must return a number.`);
  }
  if (hash === identityHash) return result;
  return (result | 0) === result || result >>> 0 === result ? mixInt(result | 0) : hashDouble(result);
}
