import { isNegativeZero, type Walk } from '../common/store.js';
import type { LoadLimits, Optional } from './hash-options.js';
import { withLoadLimits } from './hash-policy.js';
import { Hashing, HashSlots } from './hash-slots.js';
import { statsOf, type HashStats } from './hash-stats.js';
import { install, type HashContainer, type HashStore, type TableSpec } from './hash-store.js';
import { randomSeed } from './int-mixing.js';
import { capacityFor, isSmallest, nextCapacity, shrunkCapacity } from './size-policy.js';
import { fitsInCell, fitsInCode, Kind, kindFor } from './slot-codes.js';
import { firstTable } from './small-table.js';
import { giveUpCells } from './spare-cells.js';

/** An insert that meets no more entries than this is never taken for a sign of chosen keys. */
export const mostUsualCollisions = 64;

/** All that chaining and probing share. Its searches take any key; the tables of ints have their own. */
export abstract class HashTable<K, V> extends HashSlots<K, V> implements HashStore<K, V> {
  size = 0;
  private reserved: number;
  private readonly create: TableSpec<K>['create'];
  /** The most entries that `maxLoad` allows. */
  protected readonly growAbove: number;
  /** Above this size, a delete cannot shrink the table. */
  protected readonly shrinkAt: number;
  container: HashContainer<K, V> | undefined = undefined;
  isReplaced = false;
  /** The walks that may still read the cells. */
  openWalks = 0;
  /** A walk starts here, since all that comes earlier in its order is free. */
  walkStart = 0;

  protected constructor(spec: TableSpec<K>, slotCount: number, cellCount: number) {
    super(spec, slotCount, cellCount);
    const { minLoad, maxLoad, trigger } = spec.policy;
    this.reserved = spec.reserved;
    this.create = spec.create;
    this.growAbove = Math.min(this.capacity * maxLoad, 0x3fffffff) | 0;
    this.shrinkAt =
      Math.min(typeof trigger === 'string' ? this.capacity * minLoad + 1 : Infinity, 0x3fffffff) | 0;
  }

  abstract walk(): Walk<K, V>;
  /** The key's slot, or a negative number. */
  protected abstract search(key: K, code: number, home: number): number;
  /** The capacity of the successor that an insert at `home` needs; undefined if this table has room. */
  protected abstract capacityForInsert(home: number, key: K): number | undefined;
  /** Takes a free slot for `code`, counts it, and returns it. There is room. */
  protected abstract claimSlot(code: number, home: number, key: K): number;
  protected abstract freeSlot(slot: number, home: number): void;
  /** How many entries or slots a search from `home` looks at, to find the key that is in `slot`. */
  protected abstract probesTo(slot: number, home: number, key: K): number;
  /** How many entries a new key at `home` would meet. It is asked only under the built-in policies. */
  protected abstract collisionsAt(home: number): number;
  /** Whether it can take that many entries in all. */
  protected abstract hasRoomFor(count: number): boolean;
  /** Calls `copySlot` for each entry. */
  protected abstract copyEntries(target: HashTable<K, V>): void;

  belongTo(container: { store: unknown }): void {
    this.container = container as HashContainer<K, V>;
  }

  find(key: K): number {
    const hash = this.hashOf(key);
    return this.search(key, this.codeOf(key, hash), this.homeOf(key, hash));
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  storedKey(key: K): K | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.keyAt(slot);
  }

  keyToStore(key: K): K {
    return isNegativeZero(key) && this.sameKey(0 as K, key) ? (0 as K) : key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    if (slot < 0) return this.insert(key, value, hash, home);
    return overwrite ? this.setValue(slot, value) : this.valueAt(slot);
  }

  delete(key: K): boolean {
    if (this.hasIntKeys && !fitsInCode(key)) return false;
    const hash = this.hashOf(key);
    const home = this.homeOf(key, hash);
    const slot = this.search(key, this.codeOf(key, hash), home);
    if (slot < 0) return false;
    const capacity =
      this.size > this.shrinkAt
        ? this.capacity
        : shrunkCapacity(this.policy, Math.max(this.size - 1, this.reserved), this.capacity);
    const successor = capacity < this.capacity ? this.successor(capacity) : this;
    // Under a probe of the user's, the entries may not fit in a smaller one.
    if (successor.capacity < this.capacity) {
      const movedHome = successor.homeOf(key, hash);
      const movedSlot = successor.search(key, successor.codeOf(key, hash), movedHome);
      if (movedSlot < 0) return false;
      successor.erase(movedSlot, movedHome);
      this.giveWayTo(successor);
    } else {
      this.erase(slot, home);
    }
    return true;
  }

  clear(): void {
    const { policy, kind, hasValues, reserved, create } = this;
    const capacity = capacityFor(policy, reserved);
    this.giveWayTo(
      reserved > 0
        ? create({ policy, capacity, kind, hasValues, size: 0, reserved, create })
        : firstTable(create, policy, hasValues, this.size),
    );
  }

  emptyCopy(): HashStore<K, V> {
    return firstTable(this.create, this.policy, this.hasValues);
  }

  copyInto(target: this): void {
    install(this.successor(this.capacity), target.container!);
  }

  resize(slots: number): void {
    let capacity = capacityFor(this.policy, Math.max(this.size, this.reserved));
    while (capacity < slots) capacity = nextCapacity(this.policy, capacity);
    this.giveWayTo(this.successor(capacity));
  }

  reserve(count: number): void {
    const { policy } = this;
    if (this.hasRoomFor(count)) this.reserved = count;
    else
      this.giveWayTo(
        this.successor(capacityFor(policy, count, this.capacity), this.leastKind(), policy, count),
      );
  }

  stats(): HashStats {
    return statsOf(this, (note) => {
      for (const walk = this.walk(); walk.advance();) {
        const home = this.homeOf(walk.key, this.hashOf(walk.key));
        note(home, this.probesTo(this.find(walk.key), home, walk.key));
      }
    });
  }

  setLoadLimits(limits: Optional<LoadLimits>): void {
    const policy = withLoadLimits(this.policy, limits);
    const size = Math.max(this.size, this.reserved);
    const capacity = Math.max(capacityFor(policy, size), shrunkCapacity(policy, size, this.capacity));
    this.giveWayTo(this.successor(capacity, this.leastKind(), policy));
  }

  /** Stores an absent key, in a successor if this table has no room or is not for its kind. */
  protected insert(key: K, value: V, hash = this.hashOf(key), home = this.homeOf(key, hash)): V {
    if (this.isFlooded(home)) {
      const reseeded = this.successor(this.capacity, this.kind, { ...this.policy, seed: randomSeed() });
      this.giveWayTo(reseeded);
      return reseeded.put(key, value, true);
    }
    const stored = this.keyToStore(key);
    const needed = kindFor(key, value);
    const capacity = this.capacityForInsert(home, key);
    if (capacity === undefined && needed <= this.kind) {
      this.place(stored, value, hash, home);
    } else {
      const least = this.leastKind();
      const successor = this.successor(capacity ?? this.capacity, needed > least ? needed : least);
      successor.place(stored, value, hash, successor.homeOf(key, hash));
      this.giveWayTo(successor);
    }
    return value;
  }

  /** `put`, for a table of ints that has been given an entry of another kind. */
  protected putOtherKind(key: K, value: V, overwrite: boolean): V {
    const slot = this.find(key);
    if (slot < 0) return this.insert(key, value);
    if (!overwrite) return this.valueAt(slot);
    const successor = this.successor(this.capacity, Kind.IntKeys);
    this.giveWayTo(successor);
    return successor.put(key, value, true);
  }

  protected copySlot(slot: number, target: HashTable<K, V>): void {
    const key = this.keyAt(slot);
    // A code lacks the hash's sign bit, which only the built-in range hashings do without.
    const isKept =
      this.keptBits !== 0 && target.seed === this.seed && typeof this.policy.rangeHashing === 'string';
    const hash = isKept ? this.codeAt(slot) : target.hashOf(key);
    target.place(key, this.valueAt(slot), hash, target.homeOf(key, hash));
  }

  /** Whether a new key meets so many others that, with random keys, that would happen less than once in 10^10 inserts. */
  private isFlooded(home: number): boolean {
    if (this.hashing !== Hashing.Default || this.seed !== 0) return false;
    const collisions = this.collisionsAt(home);
    if (collisions <= mostUsualCollisions) return false;
    const { probe, maxLoad } = this.policy;
    return collisions > (probe === undefined ? mostUsualCollisions + 4 * maxLoad : 40 / (1 - maxLoad) ** 2);
  }

  private erase(slot: number, home: number): void {
    if (!this.hasIntKeys) this.keys[slot] = undefined;
    if (this.boxesValues) this.values[slot] = undefined;
    this.freeSlot(slot, home);
    this.size--;
  }

  private place(key: K, value: V, hash: number, home: number): void {
    const slot = this.claimSlot(this.codeOf(key, hash), home, key);
    if (!this.hasIntKeys) this.keys[slot] = key;
    this.setValue(slot, value);
  }

  /** Only the smallest table checks whether its values would fit in cells. */
  private leastKind(): Kind {
    const { kind, hasValues } = this;
    const mayPair = kind === Kind.IntKeys && hasValues && isSmallest(this.capacity);
    return mayPair && this.values.filter(fitsInCell).length === this.size ? Kind.IntPairs : kind;
  }

  protected successor(
    capacity: number,
    kind = this.leastKind(),
    policy = this.policy,
    reserved = this.reserved,
  ): HashTable<K, V> {
    const { create, hasValues } = this;
    const spec = { policy, capacity, kind, hasValues, size: this.size, reserved, create };
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- `create` made this table too
    const table = create<V>(spec) as HashTable<K, V>;
    this.copyEntries(table);
    return table;
  }

  protected giveWayTo(successor: HashStore<K, V>): void {
    install(successor, this.container!);
    this.isReplaced = true;
    // A callback that changes its own container leaves a search running in these cells.
    if (this.openWalks === 0 && !this.policy.isCustom) giveUpCells(this.cells);
  }
}
