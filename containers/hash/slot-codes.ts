/** A slot's code is one of these, or else an int32 key itself with its sign bit flipped. */
export const enum Code {
  Empty = 0,
  /** Free again. A probe must pass over it. */
  Erased = 1,
  /** The key is in `keys`, as it is for each code up to `LastBoxed`. */
  Boxed = 2,
  LastBoxed = 0x101,
  SignBit = -0x80000000,
}

/** Whether a key can be its own code: any int32 but the few least, whose codes are taken. */
export function fitsInCode(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key && key > Code.SignBit + Code.LastBoxed;
}

/** The code of a string under a built-in hash. A byte of the hash spares nearly all failing comparisons. */
export function stringCode(hash: number): number {
  return Code.Boxed + (hash >>> 24);
}

export function isOccupied(code: number): boolean {
  return code >>> 1 !== 0;
}

/** Needs an occupied slot's code. */
export function isBoxed(code: number): boolean {
  return code >>> 0 <= Code.LastBoxed;
}
