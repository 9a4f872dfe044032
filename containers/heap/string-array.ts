import { abbreviateStringWithMark } from '../common/abbreviation.js';
import { allocateInts, allocateSlots, extendedSlots } from '../common/allocate.js';
import { compareByDefault } from '../common/order.js';
import type { HeapArray } from './heap-array.js';
import { isStringAbove, type HeapOrder } from './heap-order.js';

/** Its first growth is to 256, the most abbreviations that need no buffer of their own. */
const smallestCapacity = 64;

/** Whether only their strings can order two abbreviations. It is one test, so the processor has one guess to make. */
function isUndecided(sign: number, a: number, b: number): boolean {
  return ((a ^ b) | (~(a ^ (sign >> 1)) & 1)) === 0;
}

/** A heap array of strings in the default order. It sifts by their abbreviations, in half the time of `ComparedArray`. */
export class StringArray implements HeapArray<string> {
  version = 0;
  size: number;
  private items: (string | undefined)[];
  /** As long as `items`. Complemented if the least comes first, so that the greatest of them is the top's. */
  private abbreviations: Int32Array;

  /** Puts the values in heap order in O(n). */
  constructor(
    readonly order: HeapOrder<string>,
    values: readonly string[],
  ) {
    const items = (this.items = allocateSlots<string>(Math.max(values.length, smallestCapacity)));
    const abbreviations = (this.abbreviations = allocateInts(items.length));
    for (let index = 0; index < values.length; index++)
      abbreviations[index] = this.admit((items[index] = values[index]!));
    this.size = values.length;
    this.putInOrder();
  }

  at(index: number): string {
    return this.items[index]!;
  }

  push(value: string): boolean {
    if (typeof value !== 'string' && this.size === 0) return false;
    const abbreviation = this.admit(value);
    const { size } = this;
    if (size === this.items.length) this.moveTo(extendedSlots(this.items, size < 1024 ? 3 * size : size));
    this.rise(this.size++, 0, abbreviation, value);
    this.version++;
    return true;
  }

  pop(): string {
    const top = this.at(0);
    this.removeAt(0);
    return top;
  }

  replace(index: number, value: string): void {
    this.sink(index, 0, this.admit(value), value);
  }

  removeAt(index: number): void {
    const capacity = this.items.length;
    if (this.size * 8 < capacity && capacity > smallestCapacity)
      this.moveTo(this.items.slice(0, capacity >> 2));
    const { items } = this;
    const size = --this.size;
    const last = items[size]!;
    items[size] = undefined;
    if (index < size) this.sink(index, 0, this.abbreviations[size]!, last);
  }

  findIndex(predicate: (value: string) => boolean): number {
    const { items, size } = this;
    for (let index = 0; index < size; index++) if (predicate(items[index]!)) return index;
    return -1;
  }

  toArray(count = Infinity): string[] {
    return this.items.slice(0, Math.min(count, this.size)) as string[];
  }

  /** Keeps the abbreviations. Making them again takes 1.4 times as long. */
  joinedWith(other: HeapArray<string>): StringArray | undefined {
    if (!(other instanceof StringArray)) return undefined;
    const joined = new StringArray(this.order, []);
    joined.items = this.items.slice(0, this.size).concat(other.items);
    joined.abbreviations = allocateInts(joined.items.length);
    joined.abbreviations.set(this.abbreviations.subarray(0, this.size));
    joined.abbreviations.set(other.abbreviations, this.size);
    joined.size = this.size + other.size;
    joined.putInOrder();
    return joined;
  }

  /** `items` has the same strings as now, and another length. */
  private moveTo(items: (string | undefined)[]): void {
    const [old, abbreviations] = [this.abbreviations, allocateInts(items.length)];
    abbreviations.set(items.length > old.length ? old : old.subarray(0, this.size));
    this.abbreviations = abbreviations;
    this.items = items;
  }

  private putInOrder(): void {
    const { items, abbreviations } = this;
    for (let index = (this.size >> 1) - 1; index >= 0; index--)
      this.sink(index, index, abbreviations[index]!, items[index]!);
  }

  private rise(index: number, ceiling: number, abbreviation: number, value: string): void {
    const { items, abbreviations } = this;
    const { sign } = this.order;
    let hole = index;
    while (hole > ceiling) {
      const parent = (hole - 1) >> 1;
      const above = abbreviations[parent]!;
      if (
        isUndecided(sign, above, abbreviation)
          ? !isStringAbove(sign, value, items[parent]!)
          : above >= abbreviation
      )
        break;
      abbreviations[hole] = above;
      items[hole] = items[parent]!;
      hole = parent;
    }
    abbreviations[hole] = abbreviation;
    items[hole] = value;
  }

  /** As in `NumberArray`: the hole goes to the bottom, and the value rises from there. */
  private sink(index: number, ceiling: number, abbreviation: number, value: string): void {
    const { items, abbreviations, size } = this;
    const { sign } = this.order;
    let hole = index;
    for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size) {
        const left = abbreviations[child]!;
        const right = abbreviations[child + 1]!;
        child += isUndecided(sign, left, right)
          ? Number(isStringAbove(sign, items[child + 1]!, items[child]!))
          : Number(right > left);
      }
      abbreviations[hole] = abbreviations[child]!;
      items[hole] = items[child]!;
      hole = child;
    }
    this.rise(hole, ceiling, abbreviation, value);
  }

  /** The abbreviation. Anything but a string makes the default order throw its usual error. */
  private admit(value: unknown): number {
    return typeof value === 'string'
      ? abbreviateStringWithMark(value) ^ (this.order.sign >> 1)
      : compareByDefault(value, '');
  }
}
