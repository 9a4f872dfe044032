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

// An object has no address that a program can read, and keys must not be written to.
const identities = new WeakMap<object, number>();
let identityCount = 0;

function hashIdentity(key: object): number {
  let hash = identities.get(key);
  if (hash === undefined) identities.set(key, (hash = mixInt(++identityCount | 0)));
  return hash;
}

/** An int32 hash of any value, consistent with the key equality of `Map`. */
export function defaultHash(key: unknown): number {
  if (typeof key === 'string') return hashString(key);
  if (typeof key === 'number') return (key | 0) === key ? mixInt(key | 0) : hashDouble(key);
  if (typeof key === 'function' || (typeof key === 'object' && key !== null)) return hashIdentity(key);
  return hashString(String(key));
}

/** An int32 is its own hash, as in C++: fastest on uniform keys, and slow with a mask on skewed ones. */
export function identityHash(key: unknown): number {
  return typeof key === 'number' && (key | 0) === key ? key | 0 : defaultHash(key);
}

/** Folds one more field into a hash, for keys compared by value. Order matters. */
export function combineHashes(first: number, second: number): number {
  return mixInt((Math.imul(first, 31) + second) | 0);
}

/** A `rangedHash` that scales the default hash to the capacity: no division, whatever the sizes. */
export function multiplyShiftHash(key: unknown, capacity: number): number {
  return ((defaultHash(key) >>> 1) * 2 ** -31 * capacity) | 0;
}
