// What ordered maps and sets share. A class has one parent, so each forwards these methods to its store.
import { checkCallback, checkOptionNames, checkType, shown } from '../common/options.js';
import type { Cursor } from './cursor.js';
import type { Span } from './ordered-store.js';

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
  /**
   * Deletes the items from `low` up to, but not including, `high`, and returns how many there were. An undefined `high`
   * is open. An undefined `low` is not, since `higherKey` and the like return that for "no such key": it deletes
   * nothing, and throws if there is a `high`. To delete from the start, pass `firstKey()`. It costs at most as much
   * as a split and a join.
   */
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

const rangeOptionNames = ['includeLow', 'includeHigh', 'reverse'];

function checkRangeOptions(options: RangeOptions): void {
  checkOptionNames(options, rangeOptionNames);
  checkType('includeLow', options.includeLow, 'boolean');
  checkType('includeHigh', options.includeHigh, 'boolean');
  checkType('reverse', options.reverse, 'boolean');
}

export function spanOf<K>(
  low: K | undefined,
  high: K | undefined,
  options: RangeOptions | undefined,
): Span<K> {
  if (options !== undefined) checkRangeOptions(options);
  return {
    low: low === undefined ? undefined : { key: low, inclusive: options?.includeLow ?? true },
    high: high === undefined ? undefined : { key: high, inclusive: options?.includeHigh ?? false },
    reverse: options?.reverse,
  };
}

export function checkedRanks(from: number, to = Infinity): [number, number] {
  if ([from, to].every((rank) => rank === Infinity || (Number.isInteger(rank) && rank >= 0)))
    return [from, to];
  throw new RangeError(`Ranks are whole numbers from 0 up, not ${shown(from)} and ${shown(to)}.`);
}

/** Checks the arguments of `forEachInRange`. Programs poll empty containers, for which it makes no span and no walk. */
export function hasWork(
  { size }: { size: number },
  visit: unknown,
  options: RangeOptions | undefined,
): boolean {
  checkCallback('forEachInRange', visit);
  if (size === 0 && options !== undefined) checkRangeOptions(options);
  return size > 0;
}
