import { hasIdentity, identityOf } from './identities.js';

/** Spreads every bit of an int32 over all the others. A bijection. */
export function mixInt(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

/** FNV-1a over code units, folded so that the low bits, which a mask keeps, depend on all of them. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x21f0aaad);
  return hash ^ (hash >>> 15);
}

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);

export function hashDouble(value: number): number {
  // NaN has many bit patterns and is one key.
  if (value !== value) return 0;
  double[0] = value;
  return mixInt(doubleWords[0]! ^ mixInt(doubleWords[1]!));
}

const long = new BigInt64Array(double.buffer);

function hashBigInt(value: bigint): number {
  long[0] = value;
  // The low 64 bits alone would not tell larger ones apart.
  return long[0] === value
    ? mixInt(doubleWords[0]! ^ mixInt(doubleWords[1]!))
    : hashString(value.toString(16));
}

/** An int32 hash of any value, consistent with the key equality of `Map`. */
export function defaultHash(key: unknown): number {
  if (typeof key === 'string') return hashString(key);
  if (typeof key === 'number') return (key | 0) === key ? mixInt(key | 0) : hashDouble(key);
  if (typeof key === 'bigint') return hashBigInt(key);
  return hasIdentity(key) ? mixInt(identityOf(key)) : hashString(String(key));
}

/** An int32 is its own hash, as in C++: fastest on uniform keys, and slow with a mask on skewed ones. */
export function identityHash(key: unknown): number {
  return typeof key === 'number' && (key | 0) === key ? key | 0 : defaultHash(key);
}

/** One hash of any number of fields of any type, for keys compared by value. Order matters. */
export function combineHashes(...fields: unknown[]): number {
  // As the callback of `reduce`, it also gets an index and the array, which are no fields.
  const last = fields.length === 4 ? fields[3] : undefined;
  const count = Array.isArray(last) && Object.is(last[fields[2] as number], fields[1]) ? 2 : fields.length;
  let hash = count;
  for (let i = 0; i < count; i++) hash = mixInt((Math.imul(hash, 0x9e3779b1) + defaultHash(fields[i])) | 0);
  return hash;
}

/** A `rangedHash` that scales the default hash to the capacity: no division, whatever the sizes. */
export function multiplyShiftHash(key: unknown, capacity: number): number {
  return ((defaultHash(key) >>> 1) * 2 ** -31 * capacity) | 0;
}
