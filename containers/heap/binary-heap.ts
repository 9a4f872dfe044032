import { ComparedArray } from './compared-array.js';
import type { HeapArray } from './heap-array.js';
import { Heap, type HeapHandle, type HeapOptions } from './heap.js';
import { NumberArray } from './number-array.js';
import { StringArray } from './string-array.js';

class Position<T> implements HeapHandle<T> {
  constructor(
    readonly value: T,
    readonly index: number,
    readonly heap: BinaryHeap<T>,
    readonly version: number,
  ) {}
}

/**
 * A binary heap in an array (Williams, 1964): the least memory, and the quickest to push and pop. Values move,
 * so handles come only from `find` and last until the next change, and a join is O(n).
 */
export class BinaryHeap<T> extends Heap<T> {
  private array: HeapArray<T>;
  private version = 0;

  constructor(values?: Iterable<T> | null, options?: HeapOptions<T>) {
    super(options);
    this.array = this.arrayOf(values ? [...values] : []);
  }

  get size(): number {
    return this.array.size;
  }

  push(value: T): void {
    if (this.array.size === 0 && this.array.holds !== this.kindFor(value)) {
      this.array = this.arrayOf([value]);
    } else {
      this.array.push(value);
    }
    this.version++;
  }

  peek(): T | undefined {
    return this.array.size === 0 ? undefined : this.array.at(0);
  }

  pop(): T | undefined {
    if (this.array.size === 0) return undefined;
    const top = this.array.pop();
    this.version++;
    return top;
  }

  find(predicate: (value: T) => boolean): HeapHandle<T> | undefined {
    const { version } = this;
    const index = this.array.findIndex(predicate);
    return index < 0 ? undefined : new Position(this.array.at(index), index, this, version);
  }

  modify(handle: HeapHandle<T>, value: T): void {
    this.array.replace(this.indexOf(handle), value);
    this.version++;
  }

  erase(handle: HeapHandle<T>): void {
    this.array.removeAt(this.indexOf(handle));
    this.version++;
  }

  clear(): void {
    this.adopt(this.arrayOf([]));
  }

  toArray(): T[] {
    return this.array.toArray();
  }

  protected extract(predicate: (value: T) => boolean, target: this | undefined): number {
    const [kept, matched]: [T[], T[]] = [[], []];
    for (const value of this.toArray()) (predicate(value) ? matched : kept).push(value);
    if (matched.length === 0) return 0;
    const keptArray = this.arrayOf(kept);
    target?.adopt(this.arrayOf(matched));
    this.adopt(keptArray);
    return matched.length;
  }

  protected absorb(other: this): void {
    this.adopt(this.arrayOf(this.toArray().concat(other.toArray())));
    other.clear();
  }

  private adopt(array: HeapArray<T>): void {
    this.array = array;
    this.version++;
  }

  private kindFor(value: unknown): HeapArray<T>['holds'] {
    const type = typeof value;
    return this.compare === undefined && (type === 'number' || type === 'string') ? type : 'any';
  }

  /** Under the default order, numbers and strings have arrays of their own, which call nothing to compare. */
  private arrayOf(values: T[]): HeapArray<T> {
    const kind = this.kindFor(values[0]);
    if (kind === 'any') return new ComparedArray(this.compare, values);
    const array: HeapArray<unknown> =
      kind === 'number' ? new NumberArray(values as number[]) : new StringArray(values as string[]);
    return array as HeapArray<T>;
  }

  private indexOf(handle: HeapHandle<T>): number {
    if (handle instanceof Position && handle.heap === this && handle.version === this.version)
      return handle.index;
    throw new RangeError(
      "This handle is dead: a BinaryHeap's handles last until its next change. Call find again.",
    );
  }
}
