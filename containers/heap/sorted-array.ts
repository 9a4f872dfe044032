import type { HeapArray } from './heap-array.js';
import { ranksAbove, type HeapOrder } from './heap-order.js';

/** Up to here, keeping the values sorted takes about as many comparisons as a heap does, and far fewer wrong guesses. */
export const mostSorted = 12;

/**
 * The store of a small heap. Values in order are in heap order too, and a pop compares nothing. A heap of ten takes
 * 1.6 to 2 times as long.
 */
export class SortedArray<T> implements HeapArray<T> {
  version = 0;
  /** The top is last. */
  private items: T[] = [];

  constructor(
    readonly order: HeapOrder<T>,
    values: readonly T[],
  ) {
    for (let index = 0; index < values.length; index++) this.push(values[index] as T);
    // What is left of an emptied heap. A pushed array has room for 17, and its copy has none to spare.
    if (values.length === 1) this.items = this.items.slice();
  }

  get size(): number {
    return this.items.length;
  }

  at(index: number): T {
    return this.items[this.items.length - 1 - index] as T;
  }

  push(value: T, priority?: unknown, array?: unknown): boolean {
    if (this.items.length === mostSorted) return false;
    const { items, order } = this;
    const { compare, sign } = order;
    const end = items.length;
    if (end === 0) order.admit(value, priority, array);
    items.push(value);
    let hole = end;
    try {
      for (; hole > 0 && !ranksAbove(order, compare, sign, value, items[hole - 1] as T); hole--)
        items[hole] = items[hole - 1] as T;
    } catch (error) {
      items.splice(hole, 1);
      throw error;
    }
    items[hole] = value;
    this.version++;
    return true;
  }

  pop(): T {
    return this.items.pop() as T;
  }

  replace(index: number, value: T): void {
    const { items } = this;
    this.removeAt(index);
    try {
      this.push(value);
    } catch (error) {
      this.items = items;
      throw error;
    }
  }

  /** Makes a new array, so that `replace` can go back to the old one. */
  removeAt(index: number): void {
    const place = this.items.length - 1 - index;
    this.items = this.items.filter((_, other) => other !== place);
  }

  findIndex(predicate: (value: T) => boolean): number {
    return this.toArray().findIndex((value) => predicate(value));
  }

  toArray(count?: number): T[] {
    return this.items.slice().reverse().slice(0, count);
  }
}
