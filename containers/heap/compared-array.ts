import type { HeapArray } from './heap-array.js';
import { ranksAbove, type HeapOrder } from './heap-order.js';

/**
 * Among this many items at the top, a child is chosen by arithmetic, since a branch would be mispredicted half of the
 * time. Below them, memory latency dominates, and a branch lets the processor fetch the next objects speculatively.
 * Either way alone takes 1.2 times as long.
 */
const cachedItems = 1024;

/** What V8 gives an array at its first push, so no copy would be smaller. */
const firstCapacity = 17;

/** A heap array of any values. A sift moves a hole, and moves it back if a comparison throws. */
export class ComparedArray<T> implements HeapArray<T> {
  version = 0;
  /** The greatest length since the last copy. */
  private peak: number;

  /** Takes `items` over, which has two or more, and puts it in heap order in O(n). */
  constructor(
    readonly order: HeapOrder<T>,
    private items: T[],
    isSorted: boolean,
  ) {
    this.peak = items.length;
    if (isSorted) return;
    for (let i = (items.length >> 1) - 1; i >= 0; i--) this.sink(i, items[i] as T, items.length);
  }

  get size(): number {
    return this.items.length;
  }

  at(index: number): T {
    return this.items[index] as T;
  }

  push(value: T): boolean {
    if (this.items.length === 0 && this.order.compare === undefined) return false;
    const { items } = this;
    const end = items.length;
    if (end === 0) this.order.admit(value);
    const place = this.riseTo(end, 0, value);
    items.push(value);
    if (place < end) this.shiftDown(end, place, value);
    if (end >= this.peak) this.peak = end + 1;
    this.version++;
    return true;
  }

  pop(): T {
    const { items } = this;
    const top = items[0] as T;
    const last = items.length - 1;
    if (last > 0) this.sink(0, items[last] as T, last);
    this.dropLast();
    return top;
  }

  replace(index: number, value: T): void {
    if (this.items.length === 1) this.order.admit(value);
    this.settle(index, value, this.items.length);
  }

  removeAt(index: number): void {
    const last = this.items.length - 1;
    if (index < last) this.settle(index, this.items[last] as T, last);
    this.dropLast();
  }

  findIndex(predicate: (value: T) => boolean): number {
    return this.items.findIndex((value) => predicate(value));
  }

  toArray(count?: number): T[] {
    return this.items.slice(0, count);
  }

  private dropLast(): void {
    this.items.pop();
    // Optimised `Array.pop` never gives memory back.
    if (this.peak > firstCapacity && this.items.length * 4 < this.peak) {
      this.items = this.items.slice();
      this.peak = this.items.length;
    }
  }

  private settle(index: number, value: T, end: number): void {
    const place = this.riseTo(index, 0, value);
    if (place < index) this.shiftDown(index, place, value);
    else this.sink(index, value, end);
  }

  /** How far `value` would rise from `index`, at most to `ceiling`. Only compares. */
  private riseTo(index: number, ceiling: number, value: T): number {
    const { items, order } = this;
    const { compare, sign } = order;
    let place = index;
    while (place > ceiling && ranksAbove(order, compare, sign, value, items[(place - 1) >> 1] as T))
      place = (place - 1) >> 1;
    return place;
  }

  /** Moves each ancestor of `hole`, up to `place`, down a level, and puts `value` at `place`. */
  private shiftDown(hole: number, place: number, value: T): void {
    const { items } = this;
    for (let at = hole; at > place; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1] as T;
    items[place] = value;
  }

  /**
   * Replaces the value at `index` by one that belongs there or lower. The hole goes all the way down, and the
   * value rises from there: it mostly belongs near the bottom, so this halves the comparisons (Wegener, 1993).
   */
  private sink(index: number, value: T, end: number): void {
    const { items, order } = this;
    const { compare, sign } = order;
    const replaced = items[index] as T;
    let hole = index;
    try {
      const last = end - 1;
      let child = 2 * hole + 1;
      for (const cached = Math.min(last, cachedItems); child < cached; child = 2 * hole + 1) {
        child += +ranksAbove(order, compare, sign, items[child + 1] as T, items[child] as T);
        items[hole] = items[child] as T;
        hole = child;
      }
      for (; child <= last; child = 2 * hole + 1) {
        let winner = items[child] as T;
        if (child < last && ranksAbove(order, compare, sign, items[child + 1] as T, winner))
          winner = items[++child] as T;
        items[hole] = winner;
        hole = child;
      }
      this.shiftDown(hole, this.riseTo(hole, index, value), value);
    } catch (error) {
      this.shiftDown(hole, index, replaced);
      throw error;
    }
  }
}
