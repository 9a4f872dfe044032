import { allocateInts, allocateSlots } from '../common/allocate.js';

/** A slot's code is one of these, or else an int32 key itself with its sign bit flipped. */
export const enum Code {
  Empty = 0,
  /** Free, but searches must pass over it. */
  Erased = 1,
  /** The key is in `keys`. */
  Boxed = 2,
  SignBit = -0x80000000,
}

/** Whether a key can be its own code: any int32 but the three least, whose codes are taken. */
export function fitsInCode(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key && key > Code.SignBit + Code.Boxed;
}

export function isOccupied(code: number): boolean {
  return code >>> 1 !== 0;
}

/** Scratch space, filled by `listOccupiedSlots`. No user's code may run while it is in use. */
export const occupiedSlots = new Int32Array(1024);

/** Lists the occupied slots in one stretch from `start`, and returns their number. A branch would be a coin toss. */
export function listOccupiedSlots(codes: Int32Array, start: number): number {
  const end = Math.min(start + occupiedSlots.length, codes.length);
  let count = 0;
  for (let slot = start; slot < end; slot++) {
    occupiedSlots[count] = slot;
    count += Number(isOccupied(codes[slot]!));
  }
  return count;
}

/** A probing table's parallel arrays. A map of int keys takes 12 bytes a slot, and a set of them 4. */
export class ProbedSlots<K, V> {
  readonly codes: Int32Array;
  /** Absent until the first boxed key. */
  keys: (K | undefined)[] | undefined;
  /** Absent in a set. */
  readonly values: (V | undefined)[] | undefined;
  /** Absent unless the table stores hashes. */
  readonly hashes: Int32Array | undefined;

  constructor(capacity: number, hasValues: boolean, hasHashes: boolean, hasKeys: boolean) {
    this.codes = allocateInts(capacity);
    this.keys = hasKeys ? allocateSlots(capacity) : undefined;
    this.values = hasValues ? allocateSlots(capacity) : undefined;
    this.hashes = hasHashes ? allocateInts(capacity) : undefined;
  }

  keyAt(slot: number): K {
    const code = this.codes[slot]!;
    return (code === Code.Boxed ? this.keys![slot] : code ^ Code.SignBit) as K;
  }

  valueAt(slot: number): V {
    return this.values?.[slot] as V;
  }

  fill(slot: number, code: number, key: K, value: V, hash: number): void {
    if (code === Code.Boxed) this.keys![slot] = key;
    if (this.values !== undefined) this.values[slot] = value;
    if (this.hashes !== undefined) this.hashes[slot] = hash;
    this.codes[slot] = code;
  }

  erase(slot: number): void {
    this.fill(slot, this.codes[slot]!, undefined as K, undefined as V, 0);
    this.codes[slot] = Code.Erased;
  }
}
