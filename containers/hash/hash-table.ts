// A table has one capacity and one kind of entry for life. To grow, shrink or take another kind, it fills a
// successor and then gives way to it. So a failure changes nothing, a cursor keeps a table that no longer changes,
// and a table of ints holds no code for other keys.
import { allocateInts, allocateSlots } from '../common/allocate.js';
import { Flag, flagOf } from '../common/flag.js';
import { sameValueZero, withoutNegativeZero, type Cursor, type Store } from '../common/store.js';
import { checkedSlot, customHash } from './custom-hashing.js';
import { forwardCalls } from './frozen-holder.js';
import { defaultHash, hashString, identityHash, mixInt } from './hash-functions.js';
import { withLoadLimits, type HashPolicy, type LoadLimits } from './hash-policy.js';
import { capacityAt, levelFor, shrunkLevel, smallestLevel } from './size-policy.js';
import { Code, fitsInCell, fitsInCode, Holds, holdsFor } from './slot-codes.js';

// V8 folds a module's own constant into compiled code, but loads and checks an import at each call.
const mix = mixInt;

export interface TablePlan<K> {
  readonly policy: HashPolicy<K>;
  readonly level: number;
  /** The entries that it is about to take. */
  readonly size: number;
  readonly hasValues: boolean;
  readonly holds: Holds;
  /** Makes a table with this one's way of resolving collisions. */
  readonly create: <V>(plan: TablePlan<K>) => HashTable<K, V>;
}

export function firstTable<K, V>(
  create: TablePlan<K>['create'],
  policy: HashPolicy<K>,
  hasValues: boolean,
): HashTable<K, V> {
  // Not pairs yet: their cells would be too many for V8 to keep inside the typed array's own object.
  const holds = policy.isCustom ? Holds.Anything : Holds.IntKeys;
  return create({ policy, level: smallestLevel, size: 0, hasValues, holds, create });
}

export function valueCellsFor<K>({ holds }: TablePlan<K>): number {
  return Number(holds === Holds.IntPairs);
}

/** Stands for the keys or the values, where the cells hold them or there are none. Never written to. */
const noColumn = allocateSlots<never>(1);

/** All that chaining and probing share. Its searches take any key; the tables of ints have their own. */
export abstract class HashTable<K, V> implements Store<K, V> {
  size = 0;
  readonly capacity: number;
  /** The capacity less 1 under mask range hashing, and otherwise 0. */
  protected readonly mask: number;
  protected readonly mixes: Flag;
  private readonly isCustom: Flag;
  /** The bits of a hash that a code keeps: all, or none. */
  private readonly keptBits: number;
  /** The most entries that `maxLoad` allows. */
  protected readonly growAbove: number;
  protected readonly hasIntKeys: Flag;
  /** 1 if the values are in the cells, and otherwise 0. */
  protected readonly valueCells: number;
  /** Whether they are in `values`. A set has them in neither. */
  protected readonly boxesValues: Flag;
  /** The slots' codes, among whatever else the table keeps as ints: typed arrays are slow to make. */
  readonly cells: Int32Array;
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
    cellCount: number,
  ) {
    const { sizes, rangeHashing, hash, maxLoad } = plan.policy;
    // The tables index their arrays with int32 arithmetic.
    if (slotCount >= 2 ** 29 || cellCount >= 2 ** 31)
      throw new RangeError(`A hash table cannot have ${slotCount} slots.`);
    this.capacity = capacityAt(sizes, plan.level);
    this.mask = rangeHashing === 'mask' ? this.capacity - 1 : 0;
    this.mixes = flagOf(hash !== identityHash);
    this.isCustom = flagOf(plan.policy.isCustom);
    this.keptBits = plan.policy.storeHash && plan.holds === Holds.Anything ? -1 : 0;
    this.growAbove = Math.min(this.capacity * maxLoad, 0x3fffffff) | 0;
    this.hasIntKeys = flagOf(plan.holds !== Holds.Anything);
    this.valueCells = valueCellsFor(plan);
    this.boxesValues = flagOf(plan.hasValues && this.valueCells === 0);
    this.cells = allocateInts(cellCount);
    this.keys = this.hasIntKeys === Flag.Yes ? noColumn : allocateSlots(slotCount);
    this.values = this.boxesValues === Flag.Yes ? allocateSlots(slotCount) : noColumn;
  }

  abstract cursor(): Cursor<K, V>;
  /** The index of a slot's code. */
  protected abstract cellOf(slot: number): number;
  /** The key's slot, or a negative number. */
  protected abstract search(key: K, code: number, home: number): number;
  /** The level of the successor that an insert at `home` needs; undefined if this table has room. */
  protected abstract levelForInsert(home: number): number | undefined;
  /** Takes a free slot for `code`, counts it, and returns it. There is room. */
  protected abstract claimSlot(code: number, home: number): number;
  protected abstract freeSlot(slot: number, home: number): void;
  /** Calls `copySlot` for each entry. */
  protected abstract copyEntries(target: HashTable<K, V>): void;

  /** The table that has the container's entries now. */
  get current(): HashTable<K, V> {
    const { store } = this.holder!;
    // In a frozen container, that one only passes calls on.
    return store.isReplaced ? store.holder!.store : store;
  }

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
    if (slot < 0) return this.insert(key, value, hash, home);
    return overwrite ? this.setValue(slot, value) : this.valueAt(slot);
  }

  delete(key: K): boolean {
    const { policy, level } = this.plan;
    if (this.hasIntKeys === Flag.Yes && !fitsInCode(key)) return false;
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
    if (this.hasIntKeys === Flag.No) this.keys[slot] = undefined;
    if (this.boxesValues === Flag.Yes) this.values[slot] = undefined;
    this.freeSlot(slot, home);
    this.size--;
    return true;
  }

  clear(): void {
    this.giveWayTo(this.emptyCopy());
  }

  emptyCopy(): HashTable<K, V> {
    return firstTable(this.plan.create, this.plan.policy, this.plan.hasValues);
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
    this.giveWayTo(this.successor(level, this.leastHolds(), policy));
  }

  codeAt(slot: number): number {
    return this.cells[this.cellOf(slot)]!;
  }

  keyAt(slot: number): K {
    return (this.hasIntKeys === Flag.Yes ? this.codeAt(slot) ^ Code.SignBit : this.keys[slot]) as K;
  }

  valueAt(slot: number): V {
    if (this.valueCells !== 0) return this.cells[(this.cellOf(slot) + 1) | 0] as V;
    return (this.boxesValues === Flag.Yes ? this.values[slot] : undefined) as V;
  }

  /** Needs a value that this table can hold. */
  protected setValue(slot: number, value: V): V {
    if (this.valueCells !== 0) this.cells[(this.cellOf(slot) + 1) | 0] = value as number;
    else if (this.boxesValues === Flag.Yes) this.values[slot] = value;
    return value;
  }

  /** Stores an absent key, in a successor if this table has no room or is not for its kind. */
  protected insert(key: K, value: V, hash = this.hashOf(key), home = this.homeOf(key, hash)): V {
    const { level, holds } = this.plan;
    const needed = holdsFor(key, value);
    const nextLevel = this.levelForInsert(home);
    if (nextLevel === undefined && needed <= holds) {
      this.place(key, value, hash, home);
    } else {
      const least = this.leastHolds();
      const successor = this.successor(nextLevel ?? level, needed > least ? needed : least);
      successor.place(key, value, hash, successor.homeOf(key, hash));
      this.giveWayTo(successor);
    }
    return value;
  }

  /** `put`, for a table of ints that has been given an entry of another kind. */
  protected putOtherKind(key: K, value: V, overwrite: boolean): V {
    const slot = this.find(key);
    if (slot < 0) return this.insert(key, value);
    if (!overwrite) return this.valueAt(slot);
    const successor = this.successor(this.plan.level, Holds.IntKeys);
    this.giveWayTo(successor);
    return successor.put(key, value, true);
  }

  protected copySlot(slot: number, target: HashTable<K, V>): void {
    const key = this.keyAt(slot);
    const hash = this.keptBits !== 0 ? this.codeAt(slot) : this.hashOf(key);
    target.place(key, this.valueAt(slot), hash, target.homeOf(key, hash));
  }

  /** Only for the built-in hashes. */
  protected homeOfInt(key: number): number {
    return this.homeOfHash(this.mixes === Flag.Yes ? mix(key) : key);
  }

  protected sameKey(stored: K, key: K): boolean {
    const equals = this.isCustom === Flag.Yes ? this.plan.policy.equals : undefined;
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
    if (this.isCustom === Flag.Yes) return customHash(this.plan.policy, key);
    if (typeof key === 'string') return hashString(key);
    return this.mixes === Flag.Yes ? defaultHash(key) : identityHash(key);
  }

  private codeOf(key: K, hash: number): number {
    if (this.hasIntKeys === Flag.Yes) return (key as number) ^ Code.SignBit;
    return (hash & this.keptBits) | Code.SignBit;
  }

  private homeOf(key: K, hash: number): number {
    const rangedHash = this.isCustom === Flag.Yes ? this.plan.policy.rangedHash : undefined;
    return rangedHash === undefined
      ? this.homeOfHash(hash)
      : checkedSlot(rangedHash(key, this.capacity), this.capacity);
  }

  private place(key: K, value: V, hash: number, home: number): void {
    const slot = this.claimSlot(this.codeOf(key, hash), home);
    if (this.hasIntKeys === Flag.No) this.keys[slot] = withoutNegativeZero(key);
    this.setValue(slot, value);
  }

  /** Only the smallest table checks whether its values would fit in cells. */
  private leastHolds(): Holds {
    const { holds, level, hasValues } = this.plan;
    const mayPair = holds === Holds.IntKeys && hasValues && level === smallestLevel;
    return mayPair && this.values.filter(fitsInCell).length === this.size ? Holds.IntPairs : holds;
  }

  private successor(level: number, holds = this.leastHolds(), policy = this.plan.policy): HashTable<K, V> {
    const { create, hasValues } = this.plan;
    const table = create<V>({ policy, level, size: this.size, hasValues, holds, create });
    this.copyEntries(table);
    return table;
  }

  private giveWayTo(successor: HashTable<K, V>): void {
    try {
      this.holder!.store = successor;
    } catch {
      forwardCalls(this, (this.holder = { store: successor }));
    }
    successor.holder = this.holder;
    this.isReplaced = true;
  }
}
