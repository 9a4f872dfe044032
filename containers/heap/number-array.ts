import { allocateFloats } from '../common/allocate.js';
import { compareByDefault } from '../common/order.js';
import type { HeapArray } from './heap-array.js';
import type { HeapOrder } from './heap-order.js';

/** The most that V8 keeps inside the typed array's own object. */
const smallestCapacity = 8;

/** About as many items as fit in a processor's inner caches. */
const cachedItems = 65_536;

/** Never read. The optimiser would drop a read ahead whose result went nowhere. */
const fetchedAhead = new Float64Array(1);

/** A heap array of numbers in the default order. No comparison can fail. `ComparedArray` takes 1.3 times as long. */
export class NumberArray implements HeapArray<number> {
  version = 0;
  size: number;
  /** Each value times the order's sign, so that the greatest item is the top. */
  private items: Float64Array;

  constructor(
    readonly order: HeapOrder<number>,
    values: readonly number[],
  ) {
    this.items = allocateFloats(Math.max(values.length, 4 * smallestCapacity));
    this.size = values.length;
    for (let i = 0; i < values.length; i++) this.items[i] = order.sign * admitted(values[i]);
    for (let i = (this.size >> 1) - 1; i >= 0; i--) this.sink(i, i, this.items[i]!);
  }

  at(index: number): number {
    return this.order.sign * this.items[index]!;
  }

  push(value: number): boolean {
    if (typeof value !== 'number' && this.size === 0) return false;
    const number = this.order.sign * admitted(value);
    if (this.size === this.items.length) this.reallocate(this.size * (this.size < 4096 ? 4 : 2));
    const { items } = this;
    let hole = this.size++;
    // A branch for the first step up would be mispredicted half of the time, and make a push take 1.15 times as long.
    if (hole > 0) {
      const parent = (hole - 1) >> 1;
      const above = (items[hole] = items[parent]!);
      hole = (hole + ((parent - hole) & -Number(above < number))) | 0;
    }
    this.rise(hole, 0, number);
    this.version++;
    return true;
  }

  pop(): number {
    const top = this.at(0);
    this.removeAt(0);
    return top;
  }

  replace(index: number, value: number): void {
    this.sink(index, 0, this.order.sign * admitted(value));
  }

  removeAt(index: number): void {
    const capacity = this.items.length;
    if (this.size * 8 <= capacity + 8 && capacity > 4 * smallestCapacity) this.reallocate(capacity >> 2);
    const last = this.items[--this.size]!;
    if (index < this.size) this.sink(index, 0, last);
  }

  findIndex(predicate: (value: number) => boolean): number {
    for (let i = 0; i < this.size; i++) if (predicate(this.at(i))) return i;
    return -1;
  }

  toArray(count = Infinity): number[] {
    return Array.from(this.items.subarray(0, Math.min(count, this.size)), (item) => this.order.sign * item);
  }

  private reallocate(capacity: number): void {
    const items = allocateFloats(Math.max(capacity, smallestCapacity));
    items.set(capacity > this.items.length ? this.items : this.items.subarray(0, this.size));
    this.items = items;
  }

  private rise(index: number, ceiling: number, value: number): void {
    const { items } = this;
    let hole = index;
    while (hole > ceiling) {
      const parent = (hole - 1) >> 1;
      if (items[parent]! >= value) break;
      items[hole] = items[parent]!;
      hole = parent;
    }
    items[hole] = value;
  }

  /** Sinks the hole at `index` to the bottom, choosing children without a branch; `value` rises from there. */
  private sink(index: number, ceiling: number, value: number): void {
    const { items } = this;
    const last = this.size - 1;
    let hole = index;
    let child = 2 * hole + 1;
    let fetched = 0;
    for (; child < last; child = 2 * hole + 1) {
      // The hole's descendants three levels down lie side by side. Reading them now saves a large heap a third.
      const ahead = 8 * hole + 7;
      if (ahead > cachedItems && ahead + 7 <= last) fetched += items[ahead]! + items[ahead + 7]!;
      child += Number(items[child + 1]! > items[child]!);
      items[hole] = items[child]!;
      hole = child;
    }
    fetchedAhead[0] = fetched;
    if (child === last) {
      items[hole] = items[child]!;
      hole = child;
    }
    this.rise(hole, ceiling, value);
  }
}

/** Anything but a number makes the default order throw its usual error. */
function admitted(value: unknown): number {
  return typeof value === 'number' && value === value ? value : compareByDefault(value, 0);
}
