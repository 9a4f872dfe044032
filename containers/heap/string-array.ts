import { abbreviateString } from '../common/abbreviation.js';
import { allocateSlots, doubledSlots } from '../common/allocate.js';
import { compareByDefault } from '../common/order.js';
import { isWasteful, type HeapArray } from './heap-array.js';
import { isStringAbove, type HeapOrder } from './heap-order.js';

const firstLength = 64;

/** A heap array of strings in the default order. It sifts by their abbreviations, and reads a string only on a tie. */
export class StringArray implements HeapArray<string> {
  version = 0;
  /**
   * Each string after its abbreviation, which is complemented if the least comes first, so that the greatest is the
   * top's. A place is the index of an abbreviation here: twice the heap's index. Undefined past the last.
   */
  private items: (number | string | undefined)[];
  size: number;

  /** Puts the values in heap order in O(n). */
  constructor(
    readonly order: HeapOrder<string>,
    values: readonly string[],
  ) {
    const items = (this.items = allocateSlots(Math.max(2 * values.length, firstLength)));
    for (let index = 0; index < values.length; index++)
      items[2 * index] = this.admit((items[2 * index + 1] = values[index]!));
    this.size = values.length;
    this.putInOrder();
  }

  at(index: number): string {
    return this.items[2 * index + 1] as string;
  }

  push(value: string): boolean {
    if (typeof value !== 'string' && this.size === 0) return false;
    const abbreviation = this.admit(value);
    const end = 2 * this.size;
    if (end === this.items.length) this.items = doubledSlots(this.items);
    this.size++;
    this.rise(end, 0, abbreviation, value);
    this.version++;
    return true;
  }

  pop(): string {
    const top = this.at(0);
    this.removeAt(0);
    return top;
  }

  replace(index: number, value: string): void {
    this.sink(2 * index, 0, this.admit(value), value);
  }

  removeAt(index: number): void {
    const { items } = this;
    const end = 2 * --this.size;
    const abbreviation = items[end] as number;
    const last = items[end + 1] as string;
    items[end] = items[end + 1] = undefined;
    if (index < this.size) this.sink(2 * index, 0, abbreviation, last);
    if (isWasteful(end, items.length)) this.items = items.slice(0, 2 * end + 4);
  }

  findIndex(predicate: (value: string) => boolean): number {
    const { items } = this;
    for (let at = 1, end = 2 * this.size; at < end; at = (at + 2) | 0)
      if (predicate(items[at] as string)) return at >> 1;
    return -1;
  }

  toArray(count = Infinity): string[] {
    const values = this.items.slice(0, Math.min(count, this.size)) as string[];
    for (let index = 0; index < values.length; index++) values[index] = this.at(index);
    return values;
  }

  /** Keeps the abbreviations. */
  joinedWith(other: HeapArray<string>): StringArray | undefined {
    if (!(other instanceof StringArray)) return undefined;
    const joined = new StringArray(this.order, []);
    joined.items = this.items.slice(0, 2 * this.size).concat(other.items);
    joined.size = this.size + other.size;
    joined.putInOrder();
    return joined;
  }

  private putInOrder(): void {
    const { items } = this;
    for (let place = (this.size & -2) - 2; place >= 0; place -= 2)
      this.sink(place, place, items[place] as number, items[place + 1] as string);
  }

  private rise(place: number, ceiling: number, abbreviation: number, value: string): void {
    const { items } = this;
    let hole = place;
    while (hole > ceiling) {
      const parent = ((hole - 2) >> 1) & -2;
      const above = items[parent] as number;
      if (above > abbreviation) break;
      const displaced = items[parent | 1] as string;
      if (above === abbreviation && !isStringAbove(this.order.sign, value, displaced)) break;
      items[hole] = above;
      items[hole | 1] = displaced;
      hole = parent;
    }
    items[hole] = abbreviation;
    items[hole | 1] = value;
  }

  /** As in `NumberArray`: the hole goes to the bottom, and the value rises from there. */
  private sink(place: number, ceiling: number, abbreviation: number, value: string): void {
    const { items } = this;
    const end = 2 * this.size;
    let hole = place;
    for (let child = 2 * hole + 2; child < end; child = 2 * hole + 2) {
      if (child + 2 < end) {
        const left = items[child] as number;
        const right = items[child + 2] as number;
        child +=
          (left === right
            ? Number(isStringAbove(this.order.sign, items[child + 3] as string, items[child | 1] as string))
            : Number(right > left)) << 1;
      }
      items[hole] = items[child]!;
      items[hole | 1] = items[child | 1]!;
      hole = child;
    }
    this.rise(hole, ceiling, abbreviation, value);
  }

  /** The abbreviation. Anything but a string makes the default order throw its usual error. */
  private admit(value: unknown): number {
    return typeof value === 'string'
      ? abbreviateString(value) ^ (this.order.sign >> 1)
      : compareByDefault(value, '');
  }
}
