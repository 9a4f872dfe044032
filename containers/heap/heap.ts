import { contentsName } from '../common/contents.js';
import { Facade, fromSnapshot, snapshot } from '../common/facade.js';
import { inspectHook, printAs, type Inspect, type InspectOptions } from '../common/inspect.js';
import { checkCallback } from '../common/options.js';
import { isCompared, noticeComparisons } from '../common/other-libraries.js';
import type { HeapOptions, HeapOrder } from './heap-order.js';
import { sortedWithTies } from './tie-order.js';

/** Identifies one value in a heap, for `modify` and `erase`. */
export interface HeapHandle<T> {
  readonly value: T;
}

export interface HeapStore<T> {
  readonly order: HeapOrder<T>;
  readonly size: number;
  /** All values, or any `count` of them. */
  toArray(count?: number): T[];
}

/** A priority queue. If an operation throws, this heap and any other that it involved keep the values that they had. */
export abstract class Heap<T, S extends HeapStore<T> = HeapStore<T>>
  extends Facade<S>
  implements Iterable<T>
{
  static {
    noticeComparisons(this.prototype);
  }

  abstract get size(): number;
  abstract push(value: T): unknown;
  /** Returns the top value, or undefined if the heap is empty. Equal values come in no particular order. */
  abstract peek(): T | undefined;
  /** Removes and returns the top value, or returns undefined if the heap is empty. */
  abstract pop(): T | undefined;
  /** Returns a handle to some value that matches, or undefined if none does. It takes O(n). */
  abstract find(predicate: (value: T) => boolean): HeapHandle<T> | undefined;
  /** Replaces the handle's value. Pass the same object again after changing its priority in place. */
  abstract modify(handle: HeapHandle<T>, value: T): void;
  abstract erase(handle: HeapHandle<T>): void;
  abstract clear(): void;
  /** A store of this heap's kind and order. */
  protected abstract storeOf(values: T[]): S;
  /** Moves the values that match into the empty `target`, or drops them. Returns how many there were. */
  protected abstract extract(predicate: (value: T) => boolean, target: this | undefined): number;
  /** Takes all values of another heap of this class and order. */
  protected abstract absorb(other: this): void;

  /** Returns the values in no particular order, in O(n). */
  toArray(): T[] {
    return this.store.toArray();
  }

  /** Deletes the values that match, and returns how many there were. It takes O(n). */
  deleteIf(predicate: (value: T) => boolean): number {
    checkCallback('deleteIf', predicate);
    return this.extract(predicate, undefined);
  }

  /** Moves the values that match into a new heap, and returns that heap. It takes O(n). */
  split(predicate: (value: T) => boolean): this {
    checkCallback('split', predicate);
    const target = this.sibling([]);
    this.extract(predicate, target);
    return target;
  }

  /** Moves all values of `other` into this heap, and leaves `other` empty. */
  join(other: this): void {
    if (other === this) return;
    if (other.constructor !== this.constructor) throw new TypeError('Only heaps of one class can join.');
    const [own, others] = [this.store.order, other.store.order];
    if (own.compare !== others.compare || own.sign !== others.sign) {
      throw new TypeError('Heaps can join only if they share the very same compare and first options.');
    }
    if (other.size > 0) this.absorb(other);
  }

  /** Returns a shallow copy with the same order. The handles of this heap are not valid in the copy. */
  clone(): this {
    return this.sibling(this.store.toArray());
  }

  /** Iterates over a snapshot from the top down, so the heap may be changed meanwhile. It takes O(n log n). */
  [Symbol.iterator](): IterableIterator<T> {
    return (isCompared() ? this[snapshot]() : fromTop(this.store, this.peek())).values();
  }

  /** Returns the values from the top down. */
  toJSON(): T[] {
    return fromTop(this.store, this.peek());
  }

  [snapshot](): T[] {
    const { order } = this.store;
    return sortedWithTies(
      this.store.toArray(),
      (a, b) => order.compareFromTop(a, b),
      (value) => value,
    );
  }

  protected [fromSnapshot](values: T[]): this {
    return this.withStore(this.storeOf([...values]));
  }

  [inspectHook](...context: [number | null, InspectOptions, Inspect]): string {
    return printAs(this, (count) => this.store.toArray(count), context);
  }

  /**
   * The `compare` option, for subclasses to read. Assigning to it creates an ordinary field, and does not change the
   * order.
   */
  protected get compare(): HeapOptions<T>['compare'] {
    return this.store.order.compare;
  }

  protected set compare(value: HeapOptions<T>['compare']) {
    Object.defineProperty(this, 'compare', { value, writable: true, enumerable: true, configurable: true });
  }

  /**
   * A subclass's constructor is run, for the fields that it makes. It may have other parameters than ours, so the
   * new heap then gets its store from this one, as it does any field that was set from a parameter.
   */
  private sibling(values: T[]): this {
    const store = this.storeOf(values);
    const given: [T[], HeapOptions<T>] = [[], store.order.options];
    const copy = this.constructedWith(given);
    for (const name of Object.getOwnPropertyNames(copy) as (keyof this)[]) {
      const field: unknown = Object.getOwnPropertyDescriptor(copy, name)!.value;
      if (field === given[0] || field === given[1]) copy[name] = this[name];
    }
    copy.store = store;
    return copy;
  }

  private constructedWith(given: unknown[]): this {
    try {
      return Reflect.construct(this.constructor, given) as this;
    } catch {
      // It needs arguments that only its user has, so its fields are copied instead.
      const copy = this.withStore(this.store);
      for (const name of Reflect.ownKeys(this))
        if (name !== contentsName)
          Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(this, name)!);
      return copy;
    }
  }
}

/** The sort is stable, so `top` stays ahead of its ties. */
function fromTop<T>(store: HeapStore<T>, top: T | undefined): T[] {
  const values = store.toArray();
  const place = values.findIndex((value) => Object.is(value, top));
  if (place > 0) [values[0], values[place]] = [values[place] as T, values[0] as T];
  // By index, since `sort` would put undefined values last without asking.
  return [...values.keys()]
    .sort((a, b) => store.order.compareFromTop(values[a] as T, values[b] as T))
    .map((index) => values[index] as T);
}
