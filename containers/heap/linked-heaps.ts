import { checkCallback, checkIterable, isNothing } from '../common/options.js';
import { BinomialTrees } from './binomial-heap.js';
import { orderFor, type HeapOptions } from './heap-order.js';
import { Heap, type HeapHandle } from './heap.js';
import type { NodeHeap } from './node-heap.js';
import { PairingTree } from './pairing-heap.js';
import { RcBinomialTrees } from './rc-binomial-heap.js';
import { ThinTrees } from './thin-heap.js';

type Values<T> = Iterable<T> | null | undefined;

/** A heap of linked nodes. A handle stays valid until its value is removed, even across `join` and `split`. */
export abstract class LinkedHeap<T> extends Heap<T, NodeHeap<T>> {
  protected constructor(store: NodeHeap<T>, values: Values<T>) {
    super(store);
    if (isNothing(values)) return;
    checkIterable(this, values);
    for (const value of values) this.push(value);
  }

  get size(): number {
    return this.store.size;
  }

  /**
   * Adds a value, which is its own priority, and returns its handle. To give a value a separate numeric priority, use
   * `PriorityQueue`.
   */
  push(value: T): HeapHandle<T>;
  push(value: T, priority?: unknown, array?: unknown): HeapHandle<T> {
    return this.store.push(value, priority, array);
  }

  peek(): T | undefined {
    return this.store.peek();
  }

  pop(): T | undefined {
    return this.store.pop();
  }

  find(predicate: (value: T) => boolean): HeapHandle<T> | undefined {
    checkCallback('find', predicate);
    return this.store.find(predicate);
  }

  modify(handle: HeapHandle<T>, value: T): void {
    this.store.modify(handle, value);
  }

  erase(handle: HeapHandle<T>): void {
    this.store.erase(handle);
  }

  /** Whether the handle's value is in this heap. */
  has(handle: HeapHandle<T>): boolean {
    return this.store.owns(handle);
  }

  /** Takes O(n), since it invalidates each handle. */
  clear(): void {
    this.store.clear();
  }

  protected storeOf(values: T[]): NodeHeap<T> {
    const store = this.store.emptyCopy();
    for (const value of values) store.push(value);
    return store;
  }

  protected extract(predicate: (value: T) => boolean, target: this | undefined): number {
    return this.store.extract(predicate, target?.store);
  }

  protected absorb(other: this): void {
    const { store } = other;
    this.store.absorb(store);
    other.store = store.emptyCopy();
  }
}

/** Push and join are O(1); pop, modify and erase are O(log n) amortised. */
export class PairingHeap<T> extends LinkedHeap<T> {
  constructor(values?: Values<T>, options?: HeapOptions<T>) {
    super(new PairingTree(orderFor(options)), values);
  }
}

/** Push is O(1) amortised; pop, modify, erase and join are O(log n) in the worst case. */
export class BinomialHeap<T> extends LinkedHeap<T> {
  constructor(values?: Values<T>, options?: HeapOptions<T>) {
    super(new BinomialTrees(orderFor(options)), values);
  }
}

/** Push is O(1), and pop, modify, erase and join are O(log n), all in the worst case. */
export class RcBinomialHeap<T> extends LinkedHeap<T> {
  constructor(values?: Values<T>, options?: HeapOptions<T>) {
    super(new RcBinomialTrees(orderFor(options)), values);
  }
}

/** Push and join are O(1); raising a value is O(1) amortised, and the rest O(log n) amortised. */
export class ThinHeap<T> extends LinkedHeap<T> {
  constructor(values?: Values<T>, options?: HeapOptions<T>) {
    super(new ThinTrees(orderFor(options)), values);
  }
}
