import { Facade, fromSnapshot, snapshot } from '../common/facade.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from '../common/inspect.js';
import { checkIterable, checkOptionNames, isNothing } from '../common/options.js';
import { isCompared, noticeComparisons } from '../common/other-libraries.js';
import { HandleArray } from './handle-array.js';
import type { QueueHandle } from './handle-table.js';
import { signOf } from './heap-order.js';
import { PriorityArray } from './priority-array.js';
import { firstEntries, type QueueArray } from './queue-array.js';
import { sortedWithTies } from './tie-order.js';

export interface PriorityQueueOptions {
  /** Which priority comes out first. The default is 'least'. */
  first?: 'least' | 'greatest' | undefined;
  /**
   * Values with equal priorities leave in the order in which they were pushed. This takes more memory and time. The
   * default is false.
   */
  stable?: boolean | undefined;
}

type Entries<T> = Iterable<readonly [value: T, priority: number]> | null | undefined;

const optionNames = ['first', 'stable'];

/** Checks the options, and gives what a priority is multiplied by. */
function signFor(options: PriorityQueueOptions | undefined): number {
  if (options === undefined) return 1;
  checkOptionNames(options, optionNames);
  if (typeof (options.stable ?? false) !== 'boolean')
    throw new TypeError('Option stable must be true or false.');
  return -signOf(options.first ?? 'least');
}

/**
 * A queue of any values, each with a numeric priority. Equal priorities leave in no particular order, unless the queue
 * is `stable`.
 */
export abstract class Queue<T, S extends QueueArray<T>> extends Facade<S> implements Iterable<[T, number]> {
  static {
    noticeComparisons(this.prototype);
  }

  protected constructor(store: S, entries: Entries<T>) {
    super(store);
    if (isNothing(entries)) return;
    checkIterable(this, entries);
    for (const entry of entries) store.push(entry[0], entry[1]);
  }

  get size(): number {
    return this.store.size;
  }

  /** Returns the first value, or undefined if the queue is empty. */
  peek(): T | undefined {
    return this.store.valueAt(0);
  }

  peekPriority(): number | undefined {
    const store = this.store;
    return store.size === 0 ? undefined : store.priorityAt(0);
  }

  /** Removes and returns the first value, or returns undefined if the queue is empty. It takes O(log n) amortised. */
  pop(): T | undefined {
    return this.store.pop();
  }

  clear(): void {
    this.store.clear();
  }

  /** Returns a shallow copy with the same order. It does not run a subclass's constructor. */
  clone(): this {
    return this.withStore(this.store.copy() as S);
  }

  /**
   * Iterates over a snapshot of the `[value, priority]` pairs from first to last, so the queue may be changed
   * meanwhile. It takes O(n log n).
   */
  [Symbol.iterator](): IterableIterator<[T, number]> {
    return (isCompared() ? this[snapshot]() : firstEntries(this.store)).values();
  }

  toJSON(): [T, number][] {
    return firstEntries(this.store);
  }

  [snapshot](): [T, number][] {
    const { sign, isStable } = this.store;
    const entries = firstEntries(this.store);
    return isStable
      ? entries
      : sortedWithTies(
          entries,
          (a, b) => sign * (a[1] - b[1]),
          ([value]) => value,
        );
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, (count) => firstEntries(this.store, count), context);
  }

  protected [fromSnapshot](entries: [T, number][]): this {
    const store = this.store.copy() as S;
    store.clear();
    for (const [value, priority] of entries) store.push(value, priority);
    return this.withStore(store);
  }
}

/**
 * A priority queue of values with numeric priorities. It is the fastest queue here, but cannot change a value's
 * priority.
 */
export class PriorityQueue<T> extends Queue<T, QueueArray<T>> {
  constructor(entries?: Entries<T>, options?: PriorityQueueOptions) {
    super(new PriorityArray(signFor(options), options?.stable ?? false), entries);
  }

  /** Adds a value in O(log n) amortised. Throws unless `priority` is a number other than NaN. */
  push(value: T, priority: number): void {
    this.store.push(value, priority);
  }
}

/**
 * A priority queue whose values can be given another priority, or be removed early. A handle stays valid until its
 * value is removed.
 */
export class AddressableQueue<T> extends Queue<T, HandleArray<T>> {
  constructor(entries?: Entries<T>, options?: PriorityQueueOptions) {
    super(new HandleArray(signFor(options), options?.stable ?? false), entries);
  }

  /** Adds a value in O(log n) amortised, and returns its handle. Throws unless `priority` is a number other than NaN. */
  push(value: T, priority: number): QueueHandle {
    return this.store.push(value, priority);
  }

  /** Returns whether the handle's value is in this queue, in O(1). */
  has(handle: QueueHandle): boolean {
    return this.store.indexOf(handle) >= 0;
  }

  /** Returns the priority of the handle's value, in O(1). */
  priorityOf(handle: QueueHandle): number {
    return this.store.priorityAt(liveIndex(this.store, handle));
  }

  /**
   * Lowers or raises a value's priority, in O(log n). In a stable queue, ties are still broken by the order of the
   * pushes.
   */
  setPriority(handle: QueueHandle, priority: number): void {
    const store = this.store;
    store.setPriorityAt(liveIndex(store, handle), priority);
  }

  /** Removes the handle's value, in O(log n) amortised. */
  erase(handle: QueueHandle): void {
    this.store.removeAt(liveIndex(this.store, handle));
  }
}

function liveIndex<T>(store: HandleArray<T>, handle: QueueHandle): number {
  const index = store.indexOf(handle);
  if (index >= 0) return index;
  throw new RangeError(
    "This handle's value is not in this queue: it has left, or is in another. See has(handle).",
  );
}
