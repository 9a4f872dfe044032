import { allocateSlots } from '../common/allocate.js';
import { Flag, flagOf } from '../common/flag.js';
import { isNegativeZero, sameValueZero, type Walk } from '../common/store.js';
import { checkedSlot, customHash } from './custom-hashing.js';
import { defaultHash, hashString, identityHash, mixInt } from './hash-functions.js';
import { withLoadLimits, type HashPolicy, type LoadLimits } from './hash-policy.js';
import { install, type HashContainer, type HashStore, type TableSpec } from './hash-store.js';
import { capacityFor, isSmallest, nextCapacity, shrunkCapacity } from './size-policy.js';
import { Code, fitsInCell, fitsInCode, Kind, kindFor, valueCellsFor } from './slot-codes.js';
import { firstTable } from './small-table.js';
import { giveUpCells, takeCells } from './spare-cells.js';

// V8 folds a module's own constant into compiled code, but loads and checks an import at each call.
const mix = mixInt;

/** Stands for the keys or the values, where the cells hold them or there are none. Never written to. */
const noColumn = allocateSlots<never>(1);

/** All that chaining and probing share. Its searches take any key; the tables of ints have their own. */
export abstract class HashTable<K, V> implements HashStore<K, V> {
  size = 0;
  readonly policy: HashPolicy<K>;
  readonly capacity: number;
  /** The capacity less 1 under mask range hashing, and otherwise 0. */
  protected readonly mask: number;
  protected readonly mixes: Flag;
  private readonly isCustom: Flag;
  /** The bits of a hash that a code keeps: all, or none. */
  private readonly keptBits: number;
  /** The most entries that `maxLoad` allows. */
  protected readonly growAbove: number;
  /** Above this size, a delete cannot shrink the table. */
  protected readonly shrinkAt: number;
  protected readonly hasIntKeys: Flag;
  /** 1 if the values are in the cells, and otherwise 0. */
  protected readonly valueCells: number;
  /** Whether they are in `values`. A set has them in neither. */
  protected readonly boxesValues: Flag;
  /** The slots' codes, among whatever else the table keeps as ints: typed arrays are slow to make. */
  readonly cells: Int32Array;
  readonly keys: (K | undefined)[];
  readonly values: (V | undefined)[];
  container: HashContainer<K, V> | undefined = undefined;
  isReplaced = false;
  /** The walks that may still read the cells. */
  openWalks = 0;
  /** A walk starts here, since all that comes earlier in its order is free. */
  walkStart = 0;

  protected constructor(
    readonly spec: TableSpec<K>,
    slotCount: number,
    cellCount: number,
  ) {
    const { rangeHashing, hash, minLoad, maxLoad } = (this.policy = spec.policy);
    // The tables index their arrays with int32 arithmetic.
    if (slotCount >= 2 ** 29 || cellCount >= 2 ** 31)
      throw new RangeError(`A hash table cannot have ${slotCount} slots.`);
    this.capacity = spec.capacity;
    this.mask = rangeHashing === 'mask' ? this.capacity - 1 : 0;
    this.mixes = flagOf(hash !== identityHash);
    this.isCustom = flagOf(spec.policy.isCustom);
    this.keptBits = spec.policy.storeHash && spec.kind === Kind.Anything ? -1 : 0;
    this.growAbove = Math.min(this.capacity * maxLoad, 0x3fffffff) | 0;
    this.shrinkAt = Math.min(this.capacity * minLoad + 1, 0x3fffffff) | 0;
    this.hasIntKeys = flagOf(spec.kind !== Kind.Anything);
    this.valueCells = valueCellsFor(spec);
    this.boxesValues = flagOf(spec.hasValues && this.valueCells === 0);
    this.keys = this.hasIntKeys === Flag.Yes ? noColumn : allocateSlots(slotCount);
    this.values = this.boxesValues === Flag.Yes ? allocateSlots(slotCount) : noColumn;
    this.cells = takeCells(cellCount);
  }

  abstract walk(): Walk<K, V>;
  /** The index of a slot's code. */
  protected abstract cellOf(slot: number): number;
  /** The key's slot, or a negative number. */
  protected abstract search(key: K, code: number, home: number): number;
  /** The capacity of the successor that an insert at `home` needs; undefined if this table has room. */
  protected abstract capacityForInsert(home: number): number | undefined;
  /** Takes a free slot for `code`, counts it, and returns it. There is room. */
  protected abstract claimSlot(code: number, home: number): number;
  protected abstract freeSlot(slot: number, home: number): void;
  /** Calls `copySlot` for each entry. */
  protected abstract copyEntries(target: HashTable<K, V>): void;

  belongTo(container: { store: unknown }): void {
    this.container = container as HashContainer<K, V>;
  }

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

  storedKey(key: K): K | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.keyAt(slot);
  }

  keyToStore(key: K): K {
    return isNegativeZero(key) && this.sameKey(0 as K, key) ? (0 as K) : key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    if (slot < 0) return this.insert(key, value, hash, home);
    return overwrite ? this.setValue(slot, value) : this.valueAt(slot);
  }

  delete(key: K): boolean {
    if (this.hasIntKeys === Flag.Yes && !fitsInCode(key)) return false;
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    if (slot < 0) return false;
    const capacity =
      this.size > this.shrinkAt
        ? this.capacity
        : shrunkCapacity(this.policy, Math.max(this.size - 1, this.spec.reserved), this.capacity);
    if (capacity < this.capacity) {
      const successor = this.successor(capacity);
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
    const { spec, policy } = this;
    const capacity = capacityFor(policy, spec.reserved);
    this.giveWayTo(spec.reserved > 0 ? spec.create({ ...spec, capacity, size: 0 }) : this.emptyCopy());
  }

  emptyCopy(): HashStore<K, V> {
    return firstTable(this.spec.create, this.policy, this.spec.hasValues);
  }

  copyInto(target: this): void {
    install(this.successor(this.capacity), target.container!);
  }

  resize(slots: number): void {
    let capacity = capacityFor(this.policy, Math.max(this.size, this.spec.reserved));
    while (capacity < slots) capacity = nextCapacity(this.policy.sizes, capacity);
    this.giveWayTo(this.successor(capacity));
  }

  reserve(count: number): void {
    const capacity = capacityFor(this.policy, count, this.capacity);
    this.giveWayTo(this.successor(capacity, this.leastKind(), this.policy, count));
  }

  setLoadLimits(limits: Partial<LoadLimits>): void {
    const policy = withLoadLimits(this.policy, limits);
    const size = Math.max(this.size, this.spec.reserved);
    const capacity = Math.max(capacityFor(policy, size), shrunkCapacity(policy, size, this.capacity));
    this.giveWayTo(this.successor(capacity, this.leastKind(), policy));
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
    const stored = this.keyToStore(key);
    const needed = kindFor(key, value);
    const capacity = this.capacityForInsert(home);
    if (capacity === undefined && needed <= this.spec.kind) {
      this.place(stored, value, hash, home);
    } else {
      const least = this.leastKind();
      const successor = this.successor(capacity ?? this.capacity, needed > least ? needed : least);
      successor.place(stored, value, hash, successor.homeOf(key, hash));
      this.giveWayTo(successor);
    }
    return value;
  }

  /** `put`, for a table of ints that has been given an entry of another kind. */
  protected putOtherKind(key: K, value: V, overwrite: boolean): V {
    const slot = this.find(key);
    if (slot < 0) return this.insert(key, value);
    if (!overwrite) return this.valueAt(slot);
    const successor = this.successor(this.capacity, Kind.IntKeys);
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
    const equals = this.isCustom === Flag.Yes ? this.policy.equals : undefined;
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
    if (this.isCustom === Flag.Yes) return customHash(this.policy, key);
    if (typeof key === 'string') return hashString(key);
    return this.mixes === Flag.Yes ? defaultHash(key) : identityHash(key);
  }

  private codeOf(key: K, hash: number): number {
    if (this.hasIntKeys === Flag.Yes) return (key as number) ^ Code.SignBit;
    return (hash & this.keptBits) | Code.SignBit;
  }

  private homeOf(key: K, hash: number): number {
    const rangedHash = this.isCustom === Flag.Yes ? this.policy.rangedHash : undefined;
    return rangedHash === undefined
      ? this.homeOfHash(hash)
      : checkedSlot(rangedHash(key, this.capacity), this.capacity);
  }

  private place(key: K, value: V, hash: number, home: number): void {
    const slot = this.claimSlot(this.codeOf(key, hash), home);
    if (this.hasIntKeys === Flag.No) this.keys[slot] = key;
    this.setValue(slot, value);
  }

  /** Only the smallest table checks whether its values would fit in cells. */
  private leastKind(): Kind {
    const { kind, hasValues } = this.spec;
    const mayPair = kind === Kind.IntKeys && hasValues && isSmallest(this.capacity);
    return mayPair && this.values.filter(fitsInCell).length === this.size ? Kind.IntPairs : kind;
  }

  private successor(
    capacity: number,
    kind = this.leastKind(),
    policy = this.policy,
    reserved = this.spec.reserved,
  ): HashTable<K, V> {
    const { create, hasValues } = this.spec;
    const spec = { policy, capacity, kind, hasValues, size: this.size, reserved, create };
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- `create` made this table too
    const table = create<V>(spec) as HashTable<K, V>;
    this.copyEntries(table);
    return table;
  }

  private giveWayTo(successor: HashStore<K, V>): void {
    install(successor, this.container!);
    this.isReplaced = true;
    // A callback that changes its own container leaves a search running in these cells.
    if (this.openWalks === 0 && this.isCustom === Flag.No) giveUpCells(this.cells);
  }
}
