import { MapBase, type GroupKey, type MapEntries } from '../common/map-base.js';
import { shown } from '../common/options.js';
import { SetBase, type SetKeys } from '../common/set-base.js';
import { createChainedTable } from './chained-int-table.js';
import type { CcHashOptions, GpHashOptions, LoadLimits, Optional } from './hash-options.js';
import { resolveHashPolicy } from './hash-policy.js';
import type { HashStats } from './hash-stats.js';
import type { HashStore } from './hash-store.js';
import { createProbedTable } from './probed-int-table.js';
import { firstTable } from './small-table.js';

function loadLimitsOf({ minLoad, maxLoad }: LoadLimits): LoadLimits {
  return { minLoad, maxLoad };
}

function checkedCount(count: number, rule: string): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new RangeError(`${rule}, not ${shown(count)}.`);
}

const slotsRule = 'A capacity must be a whole number of slots';
const entriesRule = 'Room is reserved for a whole number of entries';

export abstract class HashMapBase<K, V> extends MapBase<K, V, HashStore<K, V>> {
  /** The number of slots in the table. */
  get capacity(): number {
    return this.store.capacity;
  }

  get loadLimits(): LoadLimits {
    return loadLimitsOf(this.store.policy);
  }

  /** Changes the limits on the load factor, and resizes the table to meet them, in O(n). */
  setLoadLimits(limits: Optional<LoadLimits>): void {
    this.store.setLoadLimits(limits);
  }

  /** Resizes the table to the smallest allowed capacity that is at least `slots` and holds all entries, in O(n). */
  resize(slots: number): void {
    this.store.resize(checkedCount(slots, slotsRule));
  }

  /**
   * Makes room for `count` entries. Until the next `reserve`, neither `clear` nor `delete` shrinks the table below
   * that. It takes O(n + count), or O(1) if there is room already.
   */
  reserve(count: number): void {
    this.store.reserve(checkedCount(count, entriesRule));
  }

  /** Reports how evenly the hash function spreads the current keys. It costs as much as finding every key once. */
  stats(): HashStats {
    return this.store.stats();
  }
}

/** The methods are those of `HashMapBase`. */
export abstract class HashSetBase<K> extends SetBase<K, HashStore<K, undefined>> {
  get capacity(): number {
    return this.store.capacity;
  }

  get loadLimits(): LoadLimits {
    return loadLimitsOf(this.store.policy);
  }

  setLoadLimits(limits: Optional<LoadLimits>): void {
    this.store.setLoadLimits(limits);
  }

  resize(slots: number): void {
    this.store.resize(checkedCount(slots, slotsRule));
  }

  reserve(count: number): void {
    this.store.reserve(checkedCount(count, entriesRule));
  }

  stats(): HashStats {
    return this.store.stats();
  }
}

// Each class repeats its hottest methods. V8 keeps type feedback by function, and an inherited one meets every
// container in the program, which makes a find take 1.4 times as long.

/** A hash map with collision chaining. Operations take expected O(1) time, and iteration has no particular order. */
export class CcHashMap<K, V> extends HashMapBase<K, V> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: CcHashOptions<K>,
  ) => CcHashMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: CcHashOptions<K>) {
    super(firstTable<K, V>(createChainedTable, resolveHashPolicy(options, false), true), entries, CcHashMap);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override get(key: K): V | undefined {
    return this.store.get(key);
  }
  override set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }
  override getOrInsert(key: K, value: V): V {
    return this.store.put(key, value, false);
  }
}

/** A hash set with collision chaining. Operations take expected O(1) time, and iteration has no particular order. */
export class CcHashSet<K> extends HashSetBase<K> {
  constructor(keys?: SetKeys<K>, options?: CcHashOptions<K>) {
    super(
      firstTable<K, undefined>(createChainedTable, resolveHashPolicy(options, false), false),
      keys,
      CcHashSet,
    );
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }
}

/**
 * A hash map with open addressing (probing). Operations take expected O(1) time, and iteration has no particular order.
 */
export class GpHashMap<K, V> extends HashMapBase<K, V> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: GpHashOptions<K>,
  ) => GpHashMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: GpHashOptions<K>) {
    super(firstTable<K, V>(createProbedTable, resolveHashPolicy(options, true), true), entries, GpHashMap);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override get(key: K): V | undefined {
    return this.store.get(key);
  }
  override set(key: K, value: V): this {
    this.store.put(key, value, true);
    return this;
  }
  override getOrInsert(key: K, value: V): V {
    return this.store.put(key, value, false);
  }
}

/**
 * A hash set with open addressing (probing). Operations take expected O(1) time, and iteration has no particular order.
 */
export class GpHashSet<K> extends HashSetBase<K> {
  constructor(keys?: SetKeys<K>, options?: GpHashOptions<K>) {
    super(
      firstTable<K, undefined>(createProbedTable, resolveHashPolicy(options, true), false),
      keys,
      GpHashSet,
    );
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }
}
