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

/** Whether a value comes back from an `Int32Array` as it went in. -0 does not. */
export function fitsInCell(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && (value !== 0 || 1 / value > 0);
}

/** What a table can hold. Each kind takes all that the one before it does. */
export const enum Kind {
  /** Keys that are their own codes, each with an int32 value in the cell after it: one read of memory finds both. */
  IntPairs,
  IntKeys,
  Anything,
}

export function kindFor(key: unknown, value: unknown): Kind {
  if (!fitsInCode(key)) return Kind.Anything;
  return fitsInCell(value) ? Kind.IntPairs : Kind.IntKeys;
}

export function valueCellsFor({ kind }: { kind: Kind }): number {
  return Number(kind === Kind.IntPairs);
}
