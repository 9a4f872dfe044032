import type { HeapStore } from './heap.js';

/** The array of a binary heap: the children of index i are 2i + 1 and 2i + 2, and neither is above it. */
export interface HeapArray<T> extends HeapStore<T> {
  /** The heap counts its changes here, so that a handle knows when it is dead. */
  version: number;
  at(index: number): T;
  /** Counts the change itself. False, with no change, if the heap needs another kind of array for `value`. */
  push(value: T, priority?: unknown, array?: unknown): boolean;
  /** Needs size > 0. */
  pop(): T;
  replace(index: number, value: T): void;
  removeAt(index: number): void;
  /** The values of both, if it has a quicker way to them than from two plain arrays. */
  joinedWith?(other: HeapArray<T>): HeapArray<T> | undefined;
  findIndex(predicate: (value: T) => boolean): number;
}
