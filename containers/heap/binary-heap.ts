import { checkCallback, checkIterable, isNothing } from '../common/options.js';
import { ComparedArray } from './compared-array.js';
import type { HeapArray } from './heap-array.js';
import { orderFor, type HeapOptions, type HeapOrder } from './heap-order.js';
import { Heap, type HeapHandle } from './heap.js';
import { NumberArray } from './number-array.js';
import { mostSorted, SortedArray } from './sorted-array.js';
import { StringArray } from './string-array.js';

const noValues: readonly never[] = [];

class Position<T> implements HeapHandle<T> {
  constructor(
    readonly value: T,
    readonly index: number,
    readonly array: HeapArray<T>,
    readonly version: number,
  ) {}
}

/**
 * A binary heap in an array (Williams, 1964). Of the heaps, it takes the least memory, and is the fastest to push and
 * pop. Its values move, so a handle comes only from `find`, and is valid only until the next change. A join takes O(n).
 */
export class BinaryHeap<T> extends Heap<T, HeapArray<T>> {
  constructor(values?: Iterable<T> | null, options?: HeapOptions<T>) {
    super(new SortedArray(orderFor(options), noValues));
    if (!values || isNothing(values)) return;
    checkIterable(this, values);
    this.store = arrayOf(this.store.order, [...values]);
  }

  get size(): number {
    return this.store.size;
  }

  /** Adds a value, which is its own priority. To give a value a separate numeric priority, use `PriorityQueue`. */
  push(value: T): void;
  push(value: T, priority?: unknown, array?: unknown): void {
    const { store } = this;
    if (!store.push(value, priority, array)) this.store = successorWith(store, value);
  }

  peek(): T | undefined {
    const store = this.store;
    return store.size === 0 ? undefined : store.at(0);
  }

  pop(): T | undefined {
    const store = this.store;
    if (store.size === 0) return undefined;
    const top = store.pop();
    store.version++;
    if (store.size === 1) this.keepLastCheaply();
    return top;
  }

  find(predicate: (value: T) => boolean): HeapHandle<T> | undefined {
    checkCallback('find', predicate);
    const { store } = this;
    const { version } = store;
    const index = store.findIndex(predicate);
    return index < 0 ? undefined : new Position(store.at(index), index, store, version);
  }

  modify(handle: HeapHandle<T>, value: T): void {
    this.store.replace(this.indexOf(handle), value);
    this.store.version++;
  }

  erase(handle: HeapHandle<T>): void {
    this.store.removeAt(this.indexOf(handle));
    this.store.version++;
  }

  clear(): void {
    this.store = this.storeOf([]);
  }

  protected storeOf(values: T[]): HeapArray<T> {
    return arrayOf(this.store.order, values);
  }

  protected extract(predicate: (value: T) => boolean, target: this | undefined): number {
    const [kept, matched]: [T[], T[]] = [[], []];
    for (const value of this.store.toArray()) (predicate(value) ? matched : kept).push(value);
    if (matched.length === 0) return 0;
    const keptArray = this.storeOf(kept);
    if (target !== undefined) target.store = this.storeOf(matched);
    this.store = keptArray;
    return matched.length;
  }

  protected absorb(other: this): void {
    const { store } = this;
    this.store =
      store.joinedWith?.(other.store) ?? this.storeOf(store.toArray().concat(other.store.toArray()));
    other.clear();
  }

  /** A string array has a typed array in it, which weighs more than a whole small heap. */
  private keepLastCheaply(): void {
    if (this.store instanceof StringArray) this.store = this.storeOf(this.store.toArray());
  }

  private indexOf(handle: HeapHandle<T>): number {
    if (handle instanceof Position && handle.array === this.store && handle.version === this.store.version)
      return handle.index;
    throw new RangeError(
      "This handle is dead: a BinaryHeap's handles last until its next change. Call find again.",
    );
  }
}

/** For an array that has refused `value`: it is empty, or else sorted and full. */
function successorWith<T>(array: HeapArray<T>, value: T): HeapArray<T> {
  const { order, size } = array;
  const successor =
    size === 0 ? new SortedArray(order, noValues) : largeArrayOf(order, array.toArray(), true);
  successor.push(value);
  return successor;
}

function arrayOf<T>(order: HeapOrder<T>, values: T[]): HeapArray<T> {
  return values.length <= mostSorted ? new SortedArray(order, values) : largeArrayOf(order, values, false);
}

/** Under the default order, numbers and strings have arrays of their own, which call nothing to compare. */
function largeArrayOf<T>(order: HeapOrder<T>, values: T[], isSorted: boolean): HeapArray<T> {
  const kind = typeof values[0];
  if (order.compare !== undefined || (kind !== 'number' && kind !== 'string'))
    return new ComparedArray(order, values, isSorted);
  const defaultOrder = order as HeapOrder<unknown>;
  const array: unknown =
    kind === 'number'
      ? new NumberArray(defaultOrder, values as number[])
      : new StringArray(defaultOrder, values as string[]);
  return array as HeapArray<T>;
}
