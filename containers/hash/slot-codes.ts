/**
 * Each slot has an int32 code. An occupied slot's is its key with the sign bit flipped, in a table of ints, and
 * otherwise the sign bit with what the table keeps of the key's hash.
 */
export const enum Code {
  Empty = 0,
  /** Free again. A probe must pass over it. */
  Erased = 1,
  SignBit = -0x80000000,
}

/** Whether a key can be its own code: any int32 but the two least, whose codes are taken. */
export function fitsInCode(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key && key > Code.SignBit + Code.Erased;
}

export function isOccupied(code: number): boolean {
  return code >>> 1 !== 0;
}
