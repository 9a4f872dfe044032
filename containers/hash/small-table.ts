// Up to eight entries in one plain array, searched in turn. A hash table of five takes 5 times as long to make.
import { allocateSlots } from '../common/allocate.js';
import { isNegativeZero, sameValueZero, type Walk } from '../common/store.js';
import type { LoadLimits, Optional } from './hash-options.js';
import { isDefault, type HashPolicy } from './hash-policy.js';
import type { HashStats } from './hash-stats.js';
import { install, type HashContainer, type HashStore, type TableSpec } from './hash-store.js';
import { capacityFor } from './size-policy.js';
import { Kind, kindFor } from './slot-codes.js';

const mostEntries = 8;

/** The most entries that a refill makes room for at once. It bounds what a smaller refill wastes. */
const mostExpected = 4096;

/** Never written to. */
const noItems = allocateSlots<unknown>(1);

/** The store of an empty container. One that was given a policy is that policy's table from its first entry. */
export function firstTable<K, V>(
  create: TableSpec<K>['create'],
  policy: HashPolicy<K>,
  hasValues: boolean,
  clearedSize = 0,
): HashStore<K, V> {
  if (isDefault(policy)) return new SmallTable(create, policy, hasValues ? 2 : 1, clearedSize);
  // Not pairs yet: their cells would be too many for V8 to keep inside the typed array's own object.
  const kind = policy.isCustom || !policy.packInts ? Kind.Anything : Kind.IntKeys;
  return create({ policy, capacity: capacityFor(policy, 0), kind, hasValues, size: 0, reserved: 0, create });
}

/** Here a slot is the index of a key in `items`. */
class SmallTable<K, V> implements HashStore<K, V> {
  size = 0;
  /** Each key and, in a map, its value. Undefined past the last. */
  items = noItems;
  container: HashContainer<K, V> | undefined = undefined;

  constructor(
    private readonly create: TableSpec<K>['create'],
    readonly policy: HashPolicy<K>,
    /** The items of one entry. */
    readonly stride: number,
    /**
     * The entries that `clear` has just removed. A refill is likely to bring as many, and takes 2.5 times as long if
     * it grows by steps.
     */
    private clearedSize: number,
  ) {}

  get capacity(): number {
    return capacityFor(this.policy, this.size);
  }

  belongTo(container: { store: unknown }): void {
    this.container = container as HashContainer<K, V>;
  }

  find(key: K): number {
    const { items, stride } = this;
    for (let slot = 0, end = this.size * stride; slot < end; slot += stride)
      if (sameValueZero(items[slot], key)) return slot;
    return -1;
  }

  keyAt(slot: number): K {
    return this.items[slot] as K;
  }

  valueAt(slot: number): V {
    return (this.stride === 2 ? this.items[slot + 1] : undefined) as V;
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.valueAt(slot);
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  storedKey(key: K): K | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.keyAt(slot);
  }

  keyToStore(key: K): K {
    return isNegativeZero(key) ? (0 as K) : key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    let slot = this.find(key);
    if (slot < 0) {
      if (this.size === mostEntries) return this.outgrow(kindFor(key, value)).put(key, value, overwrite);
      if (this.items === noItems) this.items = allocateSlots(mostEntries * this.stride);
      slot = this.size++ * this.stride;
      this.items[slot] = this.keyToStore(key);
    } else if (!overwrite) {
      return this.valueAt(slot);
    }
    if (this.stride === 2) this.items[slot + 1] = value;
    return value;
  }

  /** The last entry takes the slot. */
  delete(key: K): boolean {
    const slot = this.find(key);
    if (slot < 0) return false;
    const { items, stride } = this;
    const last = --this.size * stride;
    for (let i = 0; i < stride; i++) {
      items[slot + i] = items[last + i];
      items[last + i] = undefined;
    }
    return true;
  }

  clear(): void {
    this.items = noItems;
    this.size = this.clearedSize = 0;
  }

  walk(): Walk<K, V> {
    return new KeyListWalk(this.items.slice(0, this.size * this.stride), this.stride, this.container!);
  }

  emptyCopy(): HashStore<K, V> {
    return new SmallTable(this.create, this.policy, this.stride, 0);
  }

  copyInto(target: this): void {
    if (this.size > 0) target.items = this.items.slice();
    target.size = this.size;
  }

  resize(slots: number): void {
    this.outgrow().resize(slots);
  }

  reserve(count: number): void {
    this.outgrow().reserve(count);
  }

  setLoadLimits(limits: Optional<LoadLimits>): void {
    this.outgrow().setLoadLimits(limits);
  }

  stats(): HashStats {
    return this.outgrow().stats();
  }

  /** Gives way to a hash table of the same entries. With `nextKind`, that has room for one more, of this kind. */
  private outgrow(nextKind?: Kind): HashStore<K, V> {
    const { create, policy, size, stride, clearedSize } = this;
    const hasValues = stride === 2;
    let kind = nextKind ?? (hasValues ? Kind.IntPairs : Kind.IntKeys);
    for (let slot = 0; slot < size * stride; slot += stride) {
      const needed = kindFor(this.keyAt(slot), this.valueAt(slot));
      if (needed > kind) kind = needed;
    }
    const expected = nextKind === undefined ? size : Math.max(size + 1, Math.min(clearedSize, mostExpected));
    const capacity = capacityFor(policy, expected);
    const table = create<V>({ policy, capacity, kind, hasValues, size: expected, reserved: 0, create });
    for (let slot = 0; slot < size * stride; slot += stride)
      table.put(this.keyAt(slot), this.valueAt(slot), true);
    install(table, this.container!);
    return table;
  }
}

/** Looks up, in the container's store of the moment, each key that it had at the start. */
class KeyListWalk<K, V> implements Walk<K, V> {
  key = undefined as K;
  value = undefined as V;
  private next = 0;

  constructor(
    private readonly items: unknown[],
    private readonly stride: number,
    private readonly container: HashContainer<K, V>,
  ) {}

  advance(): boolean {
    const { store } = this.container;
    while (this.next < this.items.length) {
      const key = this.items[this.next] as K;
      const isInPlace =
        store instanceof SmallTable && this.next < store.size * this.stride && store.items[this.next] === key;
      const slot = isInPlace ? this.next : store.find(key);
      this.next += this.stride;
      if (slot < 0) continue;
      this.key = key;
      this.value = store.valueAt(slot);
      return true;
    }
    return false;
  }
}
