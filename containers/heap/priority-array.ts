import { allocateFloats, allocateSlots } from '../common/allocate.js';

/** The most doubles that V8 keeps inside a typed array's own object. */
const smallestCapacity = 8;

/**
 * A heap with four children a node, least key first, in parallel arrays. It has half the levels of a binary heap,
 * so half the moves, and the four keys that a level compares lie side by side.
 */
export class PriorityArray<T> {
  size = 0;
  /** Each priority times `sign`. At least three past the last are Infinity, so that every node has four children. */
  private keys = allocateFloats(smallestCapacity).fill(Infinity);
  /** Undefined past the last. */
  values = allocateSlots<T>(smallestCapacity);

  constructor(readonly sign: number) {}

  priorityAt(index: number): number {
    return this.sign * this.keys[index]!;
  }

  push(value: T, priority: number): void {
    if (typeof priority !== 'number' || priority !== priority) refuse(priority);
    if (this.size + 4 > this.values.length) this.reallocate(this.values.length * (this.size < 4096 ? 4 : 2));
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
    if (this.size * 16 < this.values.length) this.reallocate(this.values.length >> 2);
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
      // Arithmetic in place of branches, which would be coin tosses. Of equal keys, the earlier wins.
      const a = keys[first]!;
      const b = keys[(first + 1) | 0]!;
      const c = keys[(first + 2) | 0]!;
      const d = keys[(first + 3) | 0]!;
      const isLater = (+(c < a) & +(c < b)) | (+(d < a) & +(d < b));
      const ofEarlier = +(b < a);
      const child = (first + (ofEarlier ^ ((ofEarlier ^ (2 | +(d < c))) & -isLater))) | 0;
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

  /** In the order of the array. */
  entries(): [T, number][] {
    return Array.from({ length: this.size }, (_, index) => [this.values[index] as T, this.priorityAt(index)]);
  }

  private reallocate(capacity: number, size = this.size): void {
    const [keys, values] = [allocateFloats(capacity), allocateSlots<T>(capacity)];
    for (let i = 0; i < size; i++) {
      keys[i] = this.keys[i]!;
      values[i] = this.values[i];
    }
    this.keys = keys.fill(Infinity, size);
    this.values = values;
    this.size = size;
  }
}

function refuse(priority: unknown): never {
  const kind = priority !== priority ? 'NaN' : typeof priority;
  throw new TypeError(`A priority must be a number, not ${kind}. Call push(value, priority).`);
}
