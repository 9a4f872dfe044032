// What ordered maps and sets share. A class has one parent, so each forwards these methods to its store.
import { checkCallback, checkOptionNames, checkType, shown } from '../common/options.js';
import type { Cursor } from './cursor.js';
import type { Span } from './ordered-store.js';

export interface RangeOptions {
  /** Whether the range includes `low`. The default is true. */
  includeLow?: boolean | undefined;
  /** Whether the range includes `high`. The default is false. */
  includeHigh?: boolean | undefined;
  /** Iterates from the high end down. */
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
  /**
   * Returns the item that has `order` keys below it, so that 0 gives the least. It returns undefined if there is none.
   */
  findByOrder(order: number): Item | undefined;
  /** Iterates over the items from `low` up to, but not including, `high`. A bound that is undefined is open. */
  range(low?: K, high?: K, options?: RangeOptions): IterableIterator<Item>;
  /** Iterates over all items, from the greatest key down. */
  reversed(): IterableIterator<Item>;
  /** Moves the keys greater than `key` into a new container, and returns it. */
  split(key: K): this;
  /** Moves all items of `other` into this container. If their key ranges overlap, it throws and changes neither. */
  join(other: this): void;
}

/** The methods by which trees and tries delete items by their position. */
export interface OrderedDeletion<K, Item> {
  /** Deletes and returns the item with the least key, or returns undefined if the container is empty. */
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

/**
 * Ranges by rank, from `from` up to, but not including, `to`. Ranks past the end hold nothing, and the default of `to`
 * is the end.
 */
export interface OrderedRanks<Item> {
  rangeByOrder(from: number, to?: number): IterableIterator<Item>;
  /** Deletes those items, and returns how many there were. It costs at most as much as a split and a join. */
  deleteRangeByOrder(from: number, to?: number): number;
}

/** Ways to step through trees and tries that allocate no array for each entry. In a set, an entry's value is its key. */
export interface OrderedSteps<K, V> {
  /** Returns a cursor on the least key at or above `key`, or on the first key if none is given. It costs one search. */
  cursor(key?: K): Cursor<K, V>;
  /** Calls `visit` for each entry that `range` would yield, at the same cost. */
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
