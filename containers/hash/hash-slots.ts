import { allocateSlots } from '../common/allocate.js';
import { sameValueZero } from '../common/store.js';
import { customHash, customHome } from './custom-hashing.js';
import { hashString, identityHash, seededHash } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import type { TableSpec } from './hash-store.js';
import { mixInt } from './int-mixing.js';
import { Code, Kind, valueCellsFor } from './slot-codes.js';
import { takeCells } from './spare-cells.js';

/** Stands for the keys or the values, where the cells hold them or there are none. Never written to. */
const noColumn = allocateSlots<never>(1);

export const enum Hashing {
  Default,
  Identity,
  /** The table calls a function of the user's. */
  Custom,
}

/** A table's slots: where a key's home is, and how a slot holds an entry. */
export abstract class HashSlots<K, V> {
  readonly policy: HashPolicy<K>;
  readonly capacity: number;
  /** The capacity less 1 under mask range hashing, and otherwise 0. */
  protected readonly mask: number;
  protected readonly hashing: Hashing;
  protected readonly seed: number;
  /** The bits of a hash that a code keeps: all, or none. */
  protected readonly keptBits: number;
  protected readonly hasIntKeys: boolean;
  /** 1 if the values are in the cells, and otherwise 0. */
  protected readonly valueCells: number;
  /** Whether they are in `values`. A set has them in neither. */
  protected readonly boxesValues: boolean;
  /** The slots' codes, among whatever else the table keeps as ints: typed arrays are slow to make. */
  readonly cells: Int32Array;
  readonly keys: (K | undefined)[];
  readonly values: (V | undefined)[];

  protected constructor(spec: TableSpec<K>, slotCount: number, cellCount: number) {
    const { rangeHashing, hash, isCustom } = (this.policy = spec.policy);
    // The tables index their arrays with int32 arithmetic.
    if (slotCount >= 2 ** 29 || cellCount >= 2 ** 31)
      throw new RangeError(`A hash table cannot have ${slotCount} slots.`);
    this.capacity = spec.capacity;
    this.mask = rangeHashing === 'mask' ? this.capacity - 1 : 0;
    this.hashing = isCustom ? Hashing.Custom : hash === identityHash ? Hashing.Identity : Hashing.Default;
    this.seed = spec.policy.seed;
    this.keptBits = spec.policy.storeHash && spec.kind === Kind.Anything ? -1 : 0;
    this.hasIntKeys = spec.kind !== Kind.Anything;
    this.valueCells = valueCellsFor(spec);
    this.boxesValues = spec.hasValues && this.valueCells === 0;
    this.keys = this.hasIntKeys ? noColumn : allocateSlots(slotCount);
    this.values = this.boxesValues ? allocateSlots(slotCount) : noColumn;
    this.cells = takeCells(cellCount);
  }

  /** The index of a slot's code. */
  protected abstract cellOf(slot: number): number;

  protected get kind(): Kind {
    if (!this.hasIntKeys) return Kind.Anything;
    return this.valueCells === 0 ? Kind.IntKeys : Kind.IntPairs;
  }

  protected get hasValues(): boolean {
    return this.boxesValues || this.valueCells !== 0;
  }

  codeAt(slot: number): number {
    return this.cells[this.cellOf(slot)]!;
  }

  keyAt(slot: number): K {
    return (this.hasIntKeys ? this.codeAt(slot) ^ Code.SignBit : this.keys[slot]) as K;
  }

  valueAt(slot: number): V {
    if (this.valueCells !== 0) return this.cells[(this.cellOf(slot) + 1) | 0] as V;
    return (this.boxesValues ? this.values[slot] : undefined) as V;
  }

  /** Needs a value that this table can hold. */
  protected setValue(slot: number, value: V): V {
    if (this.valueCells !== 0) this.cells[(this.cellOf(slot) + 1) | 0] = value as number;
    else if (this.boxesValues) this.values[slot] = value;
    return value;
  }

  /** Only for the built-in hashes. */
  protected homeOfInt(key: number): number {
    return this.homeOfHash(this.hashing === Hashing.Default ? mixInt(key ^ this.seed) : key);
  }

  protected sameKey(stored: K, key: K): boolean {
    const equals = this.hashing === Hashing.Custom ? this.policy.equals : undefined;
    if (equals !== undefined) return equals(stored, key);
    // Strings have a `===` of their own, which then need not be generic.
    return typeof key === 'string' ? stored === key : sameValueZero(stored, key);
  }

  /** Range hashing. The sign bit counts for nothing, which keeps `%` an integer division, and lets a code be a hash. */
  protected homeOfHash(hash: number): number {
    const { mask } = this;
    return mask !== 0 ? hash & mask : ((hash & 0x7fffffff) % this.capacity) | 0;
  }

  protected hashOf(key: K): number {
    if (this.hashing === Hashing.Custom) return customHash(this.policy, key);
    if (typeof key === 'string') return hashString(key, this.seed);
    return this.hashing === Hashing.Default ? seededHash(key, this.seed) : identityHash(key);
  }

  protected codeOf(key: K, hash: number): number {
    if (this.hasIntKeys) return (key as number) ^ Code.SignBit;
    return (hash & this.keptBits) | Code.SignBit;
  }

  protected homeOf(key: K, hash: number): number {
    const home =
      this.hashing === Hashing.Custom ? customHome(this.policy, key, hash, this.capacity) : undefined;
    return home ?? this.homeOfHash(hash);
  }
}
