import { allocateInfinities, allocateSlots } from '../common/allocate.js';
import {
  grownCapacity,
  leastOfFour,
  refusePriority,
  smallestCapacity,
  type QueueArray,
} from './queue-array.js';

/** Keys and values in parallel arrays, and nothing else. */
export class PriorityArray<T> implements QueueArray<T> {
  size = 0;
  private keys = allocateInfinities(smallestCapacity);
  private values = allocateSlots<T>(smallestCapacity);
  readonly isStable = false;

  constructor(readonly sign: number) {}

  valueAt(index: number): T | undefined {
    return this.values[index];
  }

  isBefore(a: number, b: number): boolean {
    return this.keys[a]! < this.keys[b]!;
  }

  priorityAt(index: number): number {
    return this.sign * this.keys[index]!;
  }

  push(value: T, priority: number): void {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    if (this.size + 4 > this.values.length) this.reallocate(grownCapacity(this.values.length));
    const { keys, values } = this;
    const key = this.sign * priority;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      const above = keys[parent]!;
      if (above <= key) break;
      keys[hole] = above;
      values[hole] = values[parent];
      hole = parent;
    }
    keys[hole] = key;
    values[hole] = value;
  }

  pop(): T | undefined {
    if (this.size === 0) return undefined;
    if ((this.size + 4) * 16 < this.values.length) this.reallocate(this.values.length >> 2);
    const { keys, values } = this;
    const top = values[0];
    const size = --this.size;
    const key = keys[size]!;
    const value = values[size];
    keys[size] = Infinity;
    values[size] = undefined;
    if (size === 0) return top;
    let hole = 0;
    for (let first = 1; first < size; first = ((hole << 2) + 1) | 0) {
      const child = leastOfFour(keys, first);
      const below = keys[child]!;
      if (below >= key) break;
      keys[hole] = below;
      values[hole] = values[child];
      hole = child;
    }
    keys[hole] = key;
    values[hole] = value;
    return top;
  }

  clear(): void {
    this.reallocate(smallestCapacity, 0);
  }

  copy(): PriorityArray<T> {
    const copy = new PriorityArray<T>(this.sign);
    [copy.keys, copy.values, copy.size] = [this.keys.slice(), this.values.slice(), this.size];
    return copy;
  }

  private reallocate(capacity: number, size = this.size): void {
    const [keys, values] = [allocateInfinities(capacity), allocateSlots<T>(capacity)];
    for (let i = 0; i < size; i++) {
      keys[i] = this.keys[i]!;
      values[i] = this.values[i];
    }
    this.keys = keys;
    this.values = values;
    this.size = size;
  }
}
