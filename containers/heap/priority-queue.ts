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
  /** Which priority comes out first. Default: 'least'. */
  first?: 'least' | 'greatest' | undefined;
  /** Ties leave in the order that they came in, which takes more memory and time. Default: false. */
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

/** Any values, each with a number for its priority. Ties come in no particular order, unless it is `stable`. */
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

  /** The first value, or undefined if there is none. */
  peek(): T | undefined {
    return this.store.valueAt(0);
  }

  peekPriority(): number | undefined {
    const store = this.store;
    return store.size === 0 ? undefined : store.priorityAt(0);
  }

  /** Removes and returns what `peek` gives. O(log n) amortised. */
  pop(): T | undefined {
    return this.store.pop();
  }

  clear(): void {
    this.store.clear();
  }

  /** A shallow copy with the same order. It does not run a subclass's constructor. */
  clone(): this {
    return this.withStore(this.store.copy() as S);
  }

  /** Walks a snapshot of `[value, priority]` pairs, first to last, so the queue may change meanwhile. O(n log n). */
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

/** The quickest queue. */
export class PriorityQueue<T> extends Queue<T, QueueArray<T>> {
  constructor(entries?: Entries<T>, options?: PriorityQueueOptions) {
    super(new PriorityArray(signFor(options), options?.stable ?? false), entries);
  }

  /** Throws unless `priority` is a number other than NaN. O(log n) amortised. */
  push(value: T, priority: number): void {
    this.store.push(value, priority);
  }
}

/** A queue whose values can change their priority, or leave early. A handle is valid until its value leaves. */
export class AddressableQueue<T> extends Queue<T, HandleArray<T>> {
  constructor(entries?: Entries<T>, options?: PriorityQueueOptions) {
    super(new HandleArray(signFor(options), options?.stable ?? false), entries);
  }

  /** Throws unless `priority` is a number other than NaN. O(log n) amortised. */
  push(value: T, priority: number): QueueHandle {
    return this.store.push(value, priority);
  }

  /** Whether the handle's value is in this queue. O(1). */
  has(handle: QueueHandle): boolean {
    return this.store.indexOf(handle) >= 0;
  }

  /** O(1). */
  priorityOf(handle: QueueHandle): number {
    return this.store.priorityAt(liveIndex(this.store, handle));
  }

  /** Lowers or raises it. Among stable ties, the value keeps the turn of its `push`. O(log n). */
  setPriority(handle: QueueHandle, priority: number): void {
    const store = this.store;
    store.setPriorityAt(liveIndex(store, handle), priority);
  }

  /** O(log n) amortised. */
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
