import { inspectHook, printAs, type Inspect, type InspectOptions } from '../common/inspect.js';
import { checkFunction, checkOptionNames } from '../common/options.js';
import { compareWith, type Comparator } from '../common/order.js';

export interface HeapOptions<T> {
  /** The top is the greatest value. Default: that of numbers, strings, bigints, booleans or dates. */
  compare?: Comparator<T> | undefined;
}

/** Names one value in a heap. */
export interface HeapHandle<T> {
  readonly value: T;
}

/** A priority queue. An operation that throws leaves the heap, and any other that it touched, with the same values. */
export abstract class Heap<T> implements Iterable<T> {
  protected readonly compare: Comparator<T> | undefined;

  protected constructor(options: HeapOptions<T> | undefined) {
    if (options !== undefined) checkOptionNames(options, ['compare']);
    checkFunction('compare', options?.compare);
    this.compare = options?.compare;
  }

  abstract get size(): number;
  abstract push(value: T): unknown;
  /** The greatest value, or undefined if there is none. Ties come in no particular order. */
  abstract peek(): T | undefined;
  /** Removes and returns what `peek` gives. */
  abstract pop(): T | undefined;
  /** A handle to some value that matches. O(n). */
  abstract find(predicate: (value: T) => boolean): HeapHandle<T> | undefined;
  /** Replaces the handle's value. Pass the same object again after changing its priority in place. */
  abstract modify(handle: HeapHandle<T>, value: T): void;
  abstract erase(handle: HeapHandle<T>): void;
  abstract clear(): void;
  /** The values, in no particular order. */
  abstract toArray(): T[];
  /** Moves the values that match into the empty `target`, or drops them. Returns how many there were. */
  protected abstract extract(predicate: (value: T) => boolean, target: this | undefined): number;
  /** Takes all values of another heap of this class and order. */
  protected abstract absorb(other: this): void;

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** Deletes the values that match, and returns how many there were. O(n). */
  deleteIf(predicate: (value: T) => boolean): number {
    return this.extract(predicate, undefined);
  }

  /** Moves the values that match into a new heap, and returns it. O(n). */
  split(predicate: (value: T) => boolean): this {
    const target = this.sibling(undefined);
    this.extract(predicate, target);
    return target;
  }

  /** Empties `other` into this heap. */
  join(other: this): void {
    if (other === this) return;
    if (other.constructor !== this.constructor) throw new TypeError('Only heaps of one class can join.');
    if (other.compare !== this.compare) {
      throw new TypeError('Heaps can join only if they share the very same compare option.');
    }
    if (other.size > 0) this.absorb(other);
  }

  /** A shallow copy with the same order, and handles of its own. */
  clone(): this {
    return this.sibling(this.toArray());
  }

  /** Walks a snapshot, in no particular order, so the heap may change meanwhile. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.toArray().values();
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, () => this.toArray(), context);
  }

  protected isAbove(a: T, b: T): boolean {
    return compareWith(this.compare, a, b) > 0;
  }

  /** Throws on a value that the order cannot place. For a value that will meet no other. */
  protected admit(value: T): void {
    compareWith(this.compare, value, value);
  }

  private sibling(values: T[] | undefined): this {
    const sameClass = this.constructor as new (values: T[] | undefined, options: HeapOptions<T>) => this;
    return new sameClass(values, { compare: this.compare });
  }
}
