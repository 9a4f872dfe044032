import { sameValueZero } from '../common/store.js';
import { defaultHash, hashDouble, hashString, identityHash, mixInt } from './hash-functions.js';
import { withLoadLimits, type HashPolicy, type LoadLimits } from './hash-policy.js';
import { capacityAt, smallestLevel } from './size-policy.js';
import { Code, stringCode } from './slot-codes.js';

// The built-in policies are numbers that the hot paths branch on. As callbacks, they would slow every
// table in a program as soon as it used a second policy.
export const enum Hashing {
  Mixed,
  Identity,
  /** The user's hash, equality or ranged hash: any of them may throw. */
  Custom,
}

function hashingOf<K>({ hash, equals, rangedHash }: HashPolicy<K>): Hashing {
  if (equals ?? rangedHash) return Hashing.Custom;
  if (hash === undefined || hash === defaultHash) return Hashing.Mixed;
  return hash === identityHash ? Hashing.Identity : Hashing.Custom;
}

/** Hashing, range hashing and resizing: all that chaining and probing share. */
export abstract class HashTable<K> {
  size = 0;
  capacity = 0;
  protected level = smallestLevel;
  /** The most entries that `maxLoad` allows. */
  protected growAbove = 0;
  /** The fewest entries that `minLoad` allows. */
  protected shrinkBelow = 0;
  /** The capacity less 1 under the default hash and a mask, and otherwise 0: one test for the usual policies. */
  protected plainMask = 0;
  protected readonly hashing: Hashing;
  private readonly masks: boolean;

  constructor(public policy: HashPolicy<K>) {
    this.hashing = hashingOf(policy);
    this.masks = policy.rangeHashing === 'mask';
    this.adoptLevel(smallestLevel);
  }

  /** Moves every entry into new storage. If it throws, nothing has changed. */
  protected abstract rehash(level: number): void;

  resize(slots: number): void {
    if (!Number.isInteger(slots) || slots < 0) {
      throw new RangeError(`A capacity must be a whole number of slots, not ${slots}.`);
    }
    let level = this.levelFor(this.size);
    while (this.capacityAt(level) < slots) level++;
    this.rehash(level);
  }

  setLoadLimits(limits: Partial<LoadLimits>): void {
    const previous = this.policy;
    this.policy = withLoadLimits(previous, limits);
    try {
      this.rehash(Math.max(this.levelFor(this.size), this.shrunkLevel(this.size)));
    } catch (error) {
      this.policy = previous;
      throw error;
    }
  }

  protected adoptLevel(level: number): void {
    const { minLoad, maxLoad, trigger } = this.policy;
    const capacity = this.capacityAt(level);
    this.level = level;
    this.capacity = capacity;
    this.plainMask = this.hashing === Hashing.Mixed && this.masks ? capacity - 1 : 0;
    this.growAbove = Math.min(capacity * maxLoad, 0x3fffffff) | 0;
    this.shrinkBelow =
      level > smallestLevel && trigger === 'load-check' ? Math.ceil(capacity * minLoad) | 0 : 0;
  }

  protected capacityAt(level: number): number {
    return capacityAt(this.policy.sizes, level);
  }

  /** The lowest level, from `level` up, that holds `size` entries. */
  protected levelFor(size: number, level = smallestLevel): number {
    while (this.capacityAt(level) * this.policy.maxLoad < size) level++;
    return level;
  }

  /** The level to shrink to when `size` entries are left. */
  protected shrunkLevel(size: number): number {
    const { minLoad, maxLoad, trigger } = this.policy;
    let level = this.level;
    while (
      trigger === 'load-check' &&
      level > smallestLevel &&
      size < this.capacityAt(level) * minLoad &&
      // The entry being deleted is still in the table when it shrinks.
      size + 1 <= this.capacityAt(level - 1) * maxLoad
    ) {
      level--;
    }
    return level;
  }

  /** Shrinks ahead of a delete, so that a failure deletes nothing. Returns whether the entries moved. */
  protected shrinkForDelete(): boolean {
    const level = this.shrunkLevel(this.size - 1);
    if (level === this.level) return false;
    this.rehash(level);
    return true;
  }

  /** Only for the built-in hashes. */
  protected hashInt(key: number): number {
    return this.hashing === Hashing.Mixed ? mixInt(key) : key;
  }

  protected hashOf(key: K): number {
    if (this.hashing === Hashing.Custom) return this.customHash(key);
    if (typeof key === 'number' && (key | 0) === key) return this.hashInt(key | 0);
    return typeof key === 'string' ? hashString(key) : defaultHash(key);
  }

  /** Range hashing. Dropping the sign bit keeps `%` an integer division. */
  protected slotOfHash(hash: number, capacity: number): number {
    return this.masks ? hash & (capacity - 1) : ((hash & 0x7fffffff) % capacity) | 0;
  }

  /** Only for the built-in hashes. */
  protected homeOfInt(key: number): number {
    const { plainMask } = this;
    return plainMask !== 0 ? mixInt(key) & plainMask : this.slotOfHash(this.hashInt(key), this.capacity);
  }

  protected homeSlot(key: K, hash: number, capacity: number): number {
    if (this.hashing !== Hashing.Custom || !this.policy.rangedHash) return this.slotOfHash(hash, capacity);
    const slot = this.policy.rangedHash(key, capacity);
    if (Number.isInteger(slot) && slot >= 0 && slot < capacity) return slot | 0;
    throw new RangeError(
      `The rangedHash returned ${slot}. It must give an integer from 0 to ${capacity - 1}.`,
    );
  }

  /** The code of a key that does not fit in one. */
  protected boxedCode(key: K, hash: number): number {
    return typeof key === 'string' && this.hashing !== Hashing.Custom ? stringCode(hash) : Code.Boxed;
  }

  protected sameKey(a: K, b: K): boolean {
    const { equals } = this.policy;
    return equals === undefined ? sameValueZero(a, b) : equals(a, b);
  }

  private customHash(key: K): number {
    const { hash } = this.policy;
    if (hash === undefined) return 0;
    const result: unknown = hash(key);
    if (typeof result !== 'number' || result !== result) {
      throw new TypeError(`The hash function returned ${String(result)}. It must return a number.`);
    }
    return (result | 0) === result || result >>> 0 === result ? result | 0 : hashDouble(result);
  }
}
