// The results of a user's hash functions, checked.
import { shown } from '../common/options.js';
import { defaultHash, hashDouble, identityHash } from './hash-functions.js';
import type { HashPolicy } from './hash-policy.js';
import { mixInt } from './int-mixing.js';

export function checkedSlot(name: string, slot: number, capacity: number): number {
  if (Number.isInteger(slot) && slot >= 0 && slot < capacity) return slot | 0;
  throw new RangeError(
    `The ${name} returned ${shown(slot)}. It must give an integer from 0 to ${capacity - 1}.`,
  );
}

/** A hand-written hash, such as `x << 16 | y`, seldom varies in the low bits alone, so it is mixed. */
export function customHash<K>({ hash, rangedHash, rangedProbe }: HashPolicy<K>, key: K): number {
  if (hash === undefined) return (rangedHash ?? rangedProbe) ? 0 : defaultHash(key);
  const result: unknown = hash(key);
  if (typeof result !== 'number' || result !== result) {
    throw new TypeError(`The hash function returned ${shown(result)}. It must return a number.`);
  }
  if (hash === identityHash) return result;
  return (result | 0) === result || result >>> 0 === result ? mixInt(result | 0) : hashDouble(result, 0);
}

/** Undefined where the range hashing is built in. */
export function customHome<K>(
  policy: HashPolicy<K>,
  key: K,
  hash: number,
  capacity: number,
): number | undefined {
  const { rangedHash, rangedProbe, rangeHashing } = policy;
  if (rangedHash) return checkedSlot('rangedHash', rangedHash(key, capacity), capacity);
  if (rangedProbe) return checkedSlot('rangedProbe', rangedProbe(key, 0, capacity), capacity);
  if (typeof rangeHashing === 'string') return undefined;
  return checkedSlot('rangeHashing', rangeHashing(hash >>> 0, capacity), capacity);
}
