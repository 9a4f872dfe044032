import { allocateInfinities, allocateSlots } from '../common/allocate.js';
import {
  earliestTie,
  grownCapacity,
  leastOfFour,
  refusePriority,
  smallestCapacity,
  type QueueArray,
} from './queue-array.js';

/** Keys and values in parallel arrays. */
export class PriorityArray<T> implements QueueArray<T> {
  size = 0;
  private keys = allocateInfinities(smallestCapacity);
  private values = allocateSlots<T>(smallestCapacity);
  /** In a stable queue, how many pushes came before each entry's. */
  private turns: number[] | undefined;
  private pushes = 0;

  constructor(
    readonly sign: number,
    readonly isStable: boolean,
  ) {
    this.turns = isStable ? allocateInfinities(smallestCapacity) : undefined;
  }

  valueAt(index: number): T | undefined {
    return this.values[index];
  }

  isBefore(a: number, b: number): boolean {
    const { keys, turns } = this;
    return keys[a]! < keys[b]! || (turns !== undefined && keys[a] === keys[b] && turns[a]! < turns[b]!);
  }

  priorityAt(index: number): number {
    return this.sign * this.keys[index]!;
  }

  push(value: T, priority: number): void {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    if (this.size + 4 > this.values.length) this.reallocate(grownCapacity(this.values.length));
    const { keys, values, turns } = this;
    const key = this.sign * priority;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      const above = keys[parent]!;
      if (above <= key) break;
      keys[hole] = above;
      values[hole] = values[parent];
      if (turns !== undefined) turns[hole] = turns[parent]!;
      hole = parent;
    }
    keys[hole] = key;
    values[hole] = value;
    if (turns !== undefined) turns[hole] = this.pushes++;
  }

  pop(): T | undefined {
    if (this.size === 0) return undefined;
    if ((this.size + 4) * 16 < this.values.length) this.reallocate(this.values.length >> 2);
    const { keys, values, turns } = this;
    const top = values[0];
    const size = --this.size;
    const key = keys[size]!;
    const value = values[size];
    keys[size] = Infinity;
    values[size] = undefined;
    if (size === 0) return top;
    let hole = 0;
    for (let first = 1; first < size; first = ((hole << 2) + 1) | 0) {
      let child = leastOfFour(keys, first);
      if (turns !== undefined) child = earliestTie(this, child, first);
      const below = keys[child]!;
      if (below >= key && (below > key || turns === undefined || turns[child]! > turns[size]!)) break;
      keys[hole] = below;
      values[hole] = values[child];
      if (turns !== undefined) turns[hole] = turns[child]!;
      hole = child;
    }
    keys[hole] = key;
    values[hole] = value;
    if (turns !== undefined) turns[hole] = turns[size]!;
    return top;
  }

  clear(): void {
    this.reallocate(smallestCapacity, 0);
  }

  copy(): PriorityArray<T> {
    const copy: PriorityArray<T> = Object.assign(new PriorityArray<T>(this.sign, this.isStable), this);
    copy.reallocate(this.keys.length);
    return copy;
  }

  private reallocate(capacity: number, size = this.size): void {
    const keys = allocateInfinities(capacity);
    const values = allocateSlots<T>(capacity);
    const turns = this.turns && allocateInfinities(capacity);
    for (let i = 0; i < size; i++) {
      keys[i] = this.keys[i]!;
      values[i] = this.values[i];
      if (turns !== undefined) turns[i] = this.turns![i]!;
    }
    this.keys = keys;
    this.values = values;
    this.turns = turns;
    this.size = size;
  }
}
