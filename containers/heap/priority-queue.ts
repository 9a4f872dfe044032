import { holdStore, snapshot } from '../common/facade.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from '../common/inspect.js';
import { checkIterable, checkOptionNames } from '../common/options.js';
import { fieldsOf, signOf } from './heap-order.js';
import { PriorityArray } from './priority-array.js';

export interface PriorityQueueOptions {
  /** Which priority comes out first. Default: 'least'. */
  first?: 'least' | 'greatest' | undefined;
}

/** Any values, each with a number for its priority. Push and pop are O(log n). Ties come in no particular order. */
export class PriorityQueue<T> implements Iterable<[T, number]> {
  declare private readonly store: PriorityArray<T>;

  constructor(
    entries?: Iterable<readonly [value: T, priority: number]> | null,
    options?: PriorityQueueOptions,
  ) {
    if (options !== undefined) checkOptionNames(options, ['first']);
    holdStore(this, new PriorityArray(-signOf(options?.first ?? 'least')));
    if (entries === undefined || entries === null) return;
    checkIterable(this, entries);
    for (const entry of entries) this.store.push(entry[0], entry[1]);
  }

  get size(): number {
    return this.store.size;
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** Throws unless `priority` is a number other than NaN. */
  push(value: T, priority: number): void {
    this.store.push(value, priority);
  }

  /** The first value, or undefined if there is none. */
  peek(): T | undefined {
    return this.store.values[0];
  }

  peekPriority(): number | undefined {
    return this.store.size === 0 ? undefined : this.store.priorityAt(0);
  }

  /** Removes and returns what `peek` gives. */
  pop(): T | undefined {
    return this.store.pop();
  }

  clear(): void {
    this.store.clear();
  }

  /** A shallow copy with the same order. It does not run a subclass's constructor. */
  clone(): this {
    const { store } = this;
    const options: PriorityQueueOptions = { first: store.sign > 0 ? 'least' : 'greatest' };
    return Reflect.construct(PriorityQueue, [store.entries(), options], this.constructor) as this;
  }

  /** Walks a snapshot of `[value, priority]` pairs, first to last, so the queue may change meanwhile. O(n log n). */
  [Symbol.iterator](): IterableIterator<[T, number]> {
    return this[snapshot]().values();
  }

  toJSON(): [T, number][] {
    return this[snapshot]();
  }

  /** Ties are ordered by their own fields, so that the result does not depend on the queue's history. */
  [snapshot](): [T, number][] {
    const { sign } = this.store;
    return this.store.entries().sort(([a, priorityOfA], [b, priorityOfB]) => {
      if (priorityOfA !== priorityOfB) return sign * (priorityOfA - priorityOfB);
      const [fieldsOfA, fieldsOfB] = [fieldsOf(a), fieldsOf(b)];
      return Number(fieldsOfA > fieldsOfB) - Number(fieldsOfA < fieldsOfB);
    });
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, () => this[snapshot](), context);
  }
}
