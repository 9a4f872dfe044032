import { hasIdentity, identityOf } from './identities.js';
import { mixInt } from './int-mixing.js';

/** FNV-1a over code units, folded so that the low bits, which a mask keeps, depend on all of them. */
export function hashString(text: string, seed: number): number {
  let hash = 0x811c9dc5 ^ seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x21f0aaad);
  return hash ^ (hash >>> 15);
}

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);

export function hashDouble(value: number, seed: number): number {
  // NaN has many bit patterns and is one key.
  if (value !== value) return 0;
  double[0] = value;
  return mixInt(doubleWords[0]! ^ mixInt(doubleWords[1]! ^ seed));
}

const long = new BigInt64Array(double.buffer);

function hashBigInt(value: bigint, seed: number): number {
  long[0] = value;
  // The low 64 bits alone would not tell larger ones apart.
  return long[0] === value
    ? mixInt(doubleWords[0]! ^ mixInt(doubleWords[1]! ^ seed))
    : hashString(value.toString(16), seed);
}

export function seededHash(key: unknown, seed: number): number {
  if (typeof key === 'string') return hashString(key, seed);
  if (typeof key === 'number') return (key | 0) === key ? mixInt(key ^ seed) : hashDouble(key, seed);
  if (typeof key === 'bigint') return hashBigInt(key, seed);
  return hasIdentity(key) ? mixInt(identityOf(key)) : hashString(String(key), seed);
}

/** An int32 hash of any value, consistent with the key equality of `Map`. */
export function defaultHash(key: unknown): number {
  return seededHash(key, 0);
}

/**
 * Uses an int32 as its own hash, as C++ does. This is the fastest hash for uniform keys, but with mask range hashing it
 * is slow if the keys' low bits are skewed.
 */
export function identityHash(key: unknown): number {
  return typeof key === 'number' && (key | 0) === key ? key | 0 : defaultHash(key);
}

function hashFields(fields: ArrayLike<unknown>, count = fields.length): number {
  let hash = count;
  for (let i = 0; i < count; i++) hash = mixInt((Math.imul(hash, 0x9e3779b1) + hashField(fields[i])) | 0);
  return hash;
}

function hashField(field: unknown): number {
  if (typeof field !== 'object' || field === null) return defaultHash(field);
  if (Array.isArray(field) || (ArrayBuffer.isView(field) && 'length' in field))
    return hashFields(field as ArrayLike<unknown>);
  // The tag also knows a date of another realm.
  if (Object.prototype.toString.call(field) === '[object Date]') return defaultHash(Number(field));
  throw new TypeError(
    'combineHashes cannot tell how this object is compared. Pass its fields, or pass defaultHash(object) if it is compared by identity.',
  );
}

/**
 * Combines several fields into one hash, for keys that are compared by value. The order of the fields matters. Dates,
 * arrays and typed arrays are hashed by their contents, and any other object causes a TypeError.
 */
export function combineHashes(...fields: unknown[]): number {
  // As the callback of `reduce`, it also gets an index and the array, which are no fields.
  const last = fields.length === 4 ? fields[3] : undefined;
  const isReducing =
    Array.isArray(last) &&
    typeof fields[2] === 'number' &&
    fields[2] in last &&
    Object.is(last[fields[2]], fields[1]);
  return hashFields(fields, isReducing ? 2 : fields.length);
}

/**
 * A `rangedHash` that scales the default hash to the capacity by multiplication, so that no table size needs a
 * division.
 */
export function multiplyShiftHash(key: unknown, capacity: number): number {
  return ((defaultHash(key) >>> 1) * 2 ** -31 * capacity) | 0;
}
