import { allocateInts, allocateSlots } from '../common/allocate.js';
import { fewestUnboxedSlots } from './size-policy.js';
import { Code, isBoxed, isOccupied } from './slot-codes.js';

/** Whether a value comes back from an `Int32Array` as it went in. -0 does not. */
export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && (value !== 0 || 1 / value > 0);
}

export const enum Values {
  None,
  Boxed,
  Unboxed,
}

/** A hash table's entries, in parallel arrays. A large map from ints to ints takes 8 bytes a slot, and a set 4. */
export class Slots<K, V> {
  /** The slots' codes, `extraInts` for the table's own use, and any unboxed values: typed arrays are slow to make. */
  readonly codes: Int32Array;
  /** Absent until the first boxed key. */
  keys: (K | undefined)[] | undefined = undefined;
  /** Absent in a set, and while values are unboxed. */
  values: (V | undefined)[] | undefined;
  /** Where in `codes` the unboxed values start, or 0. */
  valuesStart: number;
  /** Absent unless the table stores hashes. */
  readonly hashes: Int32Array | undefined;

  constructor(
    readonly length: number,
    extraInts: number,
    values: Values,
    hasHashes: boolean,
  ) {
    // The tables index these with int32 arithmetic.
    if (length + extraInts > 2 ** 31) throw new RangeError(`A hash table cannot have ${length} slots.`);
    this.codes = allocateInts(length + extraInts + (values === Values.Unboxed ? length : 0));
    this.values = values === Values.Boxed ? allocateSlots(length) : undefined;
    this.valuesStart = values === Values.Unboxed ? length + extraInts : 0;
    this.hashes = hasHashes ? allocateInts(length) : undefined;
  }

  /** Empty slots that take these entries with no further allocation, and any value at all unless `mayUnbox`. */
  successor(length: number, extraInts: number, mayUnbox: boolean): Slots<K, V> {
    let values = Values.Boxed;
    if (this.values === undefined && this.valuesStart === 0) values = Values.None;
    else if (mayUnbox && length >= fewestUnboxedSlots && this.hasOnlyInt32Values()) values = Values.Unboxed;
    const successor = new Slots<K, V>(length, extraInts, values, this.hashes !== undefined);
    if (this.keys !== undefined) successor.admitBoxedKeys();
    return successor;
  }

  /** Call before a boxed key's insert changes anything. */
  admitBoxedKeys(): void {
    this.keys ??= allocateSlots(this.length);
  }

  keyAt(slot: number): K {
    const code = this.codes[slot]!;
    return (isBoxed(code) ? this.keys![slot] : code ^ Code.SignBit) as K;
  }

  valueAt(slot: number): V {
    const { valuesStart } = this;
    return (valuesStart !== 0 ? this.codes[valuesStart + slot] : this.values?.[slot]) as V;
  }

  /** Returns `value`. May allocate, so call it before any other change. */
  setValue(slot: number, value: V): V {
    const { valuesStart, values } = this;
    if (values !== undefined) {
      values[slot] = value;
    } else if (valuesStart !== 0) {
      if (isInt32(value)) this.codes[valuesStart + slot] = value;
      else this.boxValues()[slot] = value;
    }
    return value;
  }

  /** May allocate, as `setValue` does. */
  fill(slot: number, code: number, key: K, value: V, hash: number): void {
    this.setValue(slot, value);
    if (isBoxed(code)) this.keys![slot] = key;
    if (this.hashes !== undefined) this.hashes[slot] = hash;
    this.codes[slot] = code;
  }

  erase(slot: number): void {
    if (this.keys !== undefined) this.keys[slot] = undefined;
    if (this.values !== undefined) this.values[slot] = undefined;
    this.codes[slot] = Code.Erased;
  }

  private hasOnlyInt32Values(): boolean {
    const { codes, values } = this;
    return values === undefined || values.every((value, slot) => isInt32(value) || !isOccupied(codes[slot]!));
  }

  private boxValues(): (V | undefined)[] {
    const values = allocateSlots<V>(this.length);
    for (let slot = 0; slot < this.length; slot++) {
      if (isOccupied(this.codes[slot]!)) values[slot] = this.valueAt(slot);
    }
    this.valuesStart = 0;
    return (this.values = values);
  }
}
