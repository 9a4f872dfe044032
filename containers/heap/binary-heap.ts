import { checkCallback, checkIterable } from '../common/options.js';
import { ComparedArray } from './compared-array.js';
import type { HeapArray } from './heap-array.js';
import { orderFor, type HeapOptions, type HeapOrder } from './heap-order.js';
import { Heap, type HeapHandle } from './heap.js';
import { NumberArray } from './number-array.js';
import { StringArray } from './string-array.js';

class Position<T> implements HeapHandle<T> {
  constructor(
    readonly value: T,
    readonly index: number,
    readonly array: HeapArray<T>,
    readonly version: number,
  ) {}
}

/**
 * A binary heap in an array (Williams, 1964): the least memory, and the quickest to push and pop. Values move,
 * so handles come only from `find` and last until the next change, and a join is O(n).
 */
export class BinaryHeap<T> extends Heap<T, HeapArray<T>> {
  constructor(values?: Iterable<T> | null, options?: HeapOptions<T>) {
    const order = orderFor(options);
    super(arrayOf(order, []));
    if (!values) return;
    checkIterable(this, values);
    const items = [...values];
    if (items.length > 0) this.store = arrayOf(order, items);
  }

  get size(): number {
    return this.store.size;
  }

  /** The value is its own priority. For a value with a number beside it, see `PriorityQueue`. */
  push(value: T): void {
    const { store } = this;
    if (store.size === 0 && store.kind !== kindFor(store.order, value)) {
      this.store = this.storeOf([value]);
    } else {
      store.push(value);
      store.version++;
    }
  }

  peek(): T | undefined {
    return this.store.size === 0 ? undefined : this.store.at(0);
  }

  pop(): T | undefined {
    const { store } = this;
    if (store.size === 0) return undefined;
    const top = store.pop();
    store.version++;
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
    this.store = this.storeOf(this.store.toArray().concat(other.store.toArray()));
    other.clear();
  }

  private indexOf(handle: HeapHandle<T>): number {
    if (handle instanceof Position && handle.array === this.store && handle.version === this.store.version)
      return handle.index;
    throw new RangeError(
      "This handle is dead: a BinaryHeap's handles last until its next change. Call find again.",
    );
  }
}

function kindFor<T>(order: HeapOrder<T>, value: unknown): HeapArray<T>['kind'] {
  const type = typeof value;
  return order.compare === undefined && (type === 'number' || type === 'string') ? type : 'any';
}

/** Under the default order, numbers and strings have arrays of their own, which call nothing to compare. */
function arrayOf<T>(order: HeapOrder<T>, values: T[]): HeapArray<T> {
  const kind = kindFor(order, values[0]);
  if (kind === 'any') return new ComparedArray(order, values);
  const defaultOrder = order as HeapOrder<unknown>;
  const array: unknown =
    kind === 'number'
      ? new NumberArray(defaultOrder, values as number[])
      : new StringArray(defaultOrder, values as string[]);
  return array as HeapArray<T>;
}
