import { tag } from '../common/facade.js';
import { MapBase } from '../common/map-base.js';
import { checkCallback, checkOptionNames } from '../common/options.js';
import { SetBase } from '../common/set-base.js';
import type { Entry } from '../common/store.js';
import { iterate, Yield } from '../common/walk-iterator.js';
import { RankCursor, type Cursor } from './cursor.js';
import type { OrderedStore, Span } from './ordered-store.js';

export interface RangeOptions {
  /** Default: true. */
  includeLow?: boolean | undefined;
  /** Default: false. */
  includeHigh?: boolean | undefined;
  /** Walks from the high end. */
  reverse?: boolean | undefined;
}

/** The methods of trees and tries. `Item` is a set's key, or a map's `[key, value]`. */
export interface Ordered<K, Item> {
  firstKey(): K | undefined;
  lastKey(): K | undefined;
  /** The least key at or above `key`. */
  ceilingKey(key: K): K | undefined;
  /** The least key above `key`. */
  higherKey(key: K): K | undefined;
  /** The greatest key at or below `key`. */
  floorKey(key: K): K | undefined;
  /** The greatest key below `key`. */
  lowerKey(key: K): K | undefined;
  /** The number of keys below `key`, which need not be present. */
  orderOfKey(key: K): number;
  /** The item that has `order` keys below it. */
  findByOrder(order: number): Item | undefined;
  /** The items from `low` up to, but without, `high`. An undefined bound is open. */
  range(low?: K, high?: K, options?: RangeOptions): IterableIterator<Item>;
  /** All items, from the greatest key down. */
  reversed(): IterableIterator<Item>;
  /** Moves the keys greater than `key` into a new container, and returns it. */
  split(key: K): this;
  /** Empties `other` into this container. Throws, changing neither, if their key ranges overlap. */
  join(other: this): void;
}

/** Deleting by place, which trees and tries also have. */
export interface OrderedDeletion<K, Item> {
  /** Deletes and returns the item of the least key; undefined if there is none. */
  popFirst(): Item | undefined;
  popLast(): Item | undefined;
  /** Deletes what `range` would give, and returns how many there were. It costs at most as a split and a join do. */
  deleteRange(low?: K, high?: K, options?: RangeOptions): number;
}

/** Ranges by rank, from `from` up to, but without, `to`. Ranks past the end hold nothing, and no `to` means the end. */
export interface OrderedRanks<Item> {
  rangeByOrder(from: number, to?: number): IterableIterator<Item>;
  /** Returns how many went. It costs at most as a split and a join do. */
  deleteRangeByOrder(from: number, to?: number): number;
}

/** Stepping through trees and tries without an array for each entry. A set's value is its key. */
export interface OrderedSteps<K, V> {
  /** Stands on the least key that is not below `key`, or on the first. It costs one search. */
  cursor(key?: K): Cursor<K, V>;
  /** Calls `visit` for what `range` would give, at the same cost. */
  forEachInRange(
    low: K | undefined,
    high: K | undefined,
    visit: (value: V, key: K) => void,
    options?: RangeOptions,
  ): void;
}

function pairOf<K, V>(entry: Entry<K, V> | undefined): [K, V] | undefined {
  return entry && [entry.key, entry.value];
}

const rangeOptionNames = ['includeLow', 'includeHigh', 'reverse'];

function spanOf<K>(low: K | undefined, high: K | undefined, options: RangeOptions | undefined): Span<K> {
  if (options !== undefined) checkOptionNames(options, rangeOptionNames);
  return {
    low: low === undefined ? undefined : { key: low, inclusive: options?.includeLow ?? true },
    high: high === undefined ? undefined : { key: high, inclusive: options?.includeHigh ?? false },
    reverse: options?.reverse,
  };
}

function checkedRanks(from: number, to = Infinity): [number, number] {
  if ([from, to].every((rank) => rank === Infinity || (Number.isInteger(rank) && rank >= 0)))
    return [from, to];
  throw new RangeError(`Ranks are whole numbers from 0 up, not ${from} and ${to}.`);
}

/** Checks the arguments of `forEachInRange`. Programs poll empty containers, for which it makes no span and no walk. */
function hasWork({ size }: { size: number }, visit: unknown, options: RangeOptions | undefined): boolean {
  checkCallback('forEachInRange', visit);
  if (size === 0 && options !== undefined) checkOptionNames(options, rangeOptionNames);
  return size > 0;
}

// A class has one parent, so maps and sets each forward these methods; the logic is in the store.

export abstract class OrderedMapBase<K, V, S extends OrderedStore<K, V>>
  extends MapBase<K, V, S>
  implements Ordered<K, [K, V]>, OrderedDeletion<K, [K, V]>, OrderedRanks<[K, V]>, OrderedSteps<K, V>
{
  protected override get [tag](): string {
    return this.constructor.name;
  }
  firstKey(): K | undefined {
    return this.store.entryAtOrNone(0)?.key;
  }
  lastKey(): K | undefined {
    return this.store.entryAtOrNone(this.size - 1)?.key;
  }
  ceilingKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, true);
  }
  higherKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, false);
  }
  floorKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, true);
  }
  lowerKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, false);
  }
  orderOfKey(key: K): number {
    return this.store.rank(key, false);
  }
  findByOrder(order: number): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(order));
  }
  firstEntry(): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(0));
  }
  lastEntry(): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(this.size - 1));
  }
  ceilingEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, true, true));
  }
  higherEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, true, false));
  }
  floorEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, false, true));
  }
  lowerEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, false, false));
  }
  popFirst(): [K, V] | undefined {
    return this.store.takeAt(0);
  }
  popLast(): [K, V] | undefined {
    return this.store.takeAt(this.size - 1);
  }
  deleteRange(low?: K, high?: K, options?: RangeOptions): number {
    return this.store.deleteSpan(spanOf(low, high, options));
  }
  range(low?: K, high?: K, options?: RangeOptions): MapIterator<[K, V]> {
    return iterate(this.store.walk(spanOf(low, high, options)), Yield.Entries);
  }
  rangeByOrder(from: number, to?: number): MapIterator<[K, V]> {
    return iterate(this.store.walk(this.store.spanOfRanks(...checkedRanks(from, to))), Yield.Entries);
  }
  deleteRangeByOrder(from: number, to?: number): number {
    return this.store.deleteRanks(...checkedRanks(from, to));
  }
  cursor(key?: K): Cursor<K, V> {
    return new RankCursor(this.store, key, false);
  }
  forEachInRange(
    low: K | undefined,
    high: K | undefined,
    visit: (value: V, key: K) => void,
    options?: RangeOptions,
  ): void {
    const { store } = this;
    if (hasWork(store, visit, options)) store.forEachIn(spanOf(low, high, options), visit, false);
  }
  reversed(): MapIterator<[K, V]> {
    return iterate(this.store.walk({ reverse: true }), Yield.Entries);
  }
  split(key: K): this {
    const greater = this.emptyCopy();
    this.store.splitInto(key, greater.store);
    return greater;
  }
  join(other: this): void {
    if (!(other instanceof OrderedMapBase)) throw new TypeError('Only containers of one class can join.');
    this.store.join(other.store);
  }
}

export abstract class OrderedSetBase<K, S extends OrderedStore<K, undefined>>
  extends SetBase<K, S>
  implements Ordered<K, K>, OrderedDeletion<K, K>, OrderedRanks<K>, OrderedSteps<K, K>
{
  protected override get [tag](): string {
    return this.constructor.name;
  }
  firstKey(): K | undefined {
    return this.findByOrder(0);
  }
  lastKey(): K | undefined {
    return this.findByOrder(this.size - 1);
  }
  ceilingKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, true);
  }
  higherKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, false);
  }
  floorKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, true);
  }
  lowerKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, false);
  }
  orderOfKey(key: K): number {
    return this.store.rank(key, false);
  }
  findByOrder(order: number): K | undefined {
    return this.store.entryAtOrNone(order)?.key;
  }
  popFirst(): K | undefined {
    return this.store.takeAt(0)?.[0];
  }
  popLast(): K | undefined {
    return this.store.takeAt(this.size - 1)?.[0];
  }
  deleteRange(low?: K, high?: K, options?: RangeOptions): number {
    return this.store.deleteSpan(spanOf(low, high, options));
  }
  range(low?: K, high?: K, options?: RangeOptions): SetIterator<K> {
    return iterate(this.store.walk(spanOf(low, high, options)), Yield.Keys);
  }
  rangeByOrder(from: number, to?: number): SetIterator<K> {
    return iterate(this.store.walk(this.store.spanOfRanks(...checkedRanks(from, to))), Yield.Keys);
  }
  deleteRangeByOrder(from: number, to?: number): number {
    return this.store.deleteRanks(...checkedRanks(from, to));
  }
  cursor(key?: K): Cursor<K, K> {
    return new RankCursor(this.store, key, true);
  }
  forEachInRange(
    low: K | undefined,
    high: K | undefined,
    visit: (value: K, key: K) => void,
    options?: RangeOptions,
  ): void {
    const { store } = this;
    if (hasWork(store, visit, options))
      store.forEachIn(spanOf(low, high, options), visit as (value: unknown, key: K) => void, true);
  }
  reversed(): SetIterator<K> {
    return iterate(this.store.walk({ reverse: true }), Yield.Keys);
  }
  split(key: K): this {
    const greater = this.emptyCopy();
    this.store.splitInto(key, greater.store);
    return greater;
  }
  join(other: this): void {
    if (!(other instanceof OrderedSetBase)) throw new TypeError('Only containers of one class can join.');
    this.store.join(other.store);
  }
}
