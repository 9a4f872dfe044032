import { abbreviateString } from '../common/abbreviation.js';
import { compareByDefault } from '../common/order.js';
import { isWasteful, type HeapArray } from './heap-array.js';
import { isStringAbove, type HeapOrder } from './heap-order.js';

/** A heap array of strings in the default order. It sifts by their abbreviations, and reads a string only on a tie. */
export class StringArray implements HeapArray<string> {
  version = 0;
  /**
   * Each string after its abbreviation, which is complemented if the least comes first, so that the greatest is the
   * top's. A place is the index of an abbreviation here: twice the heap's index.
   */
  private items: (number | string)[];
  /** The greatest size since the last copy. */
  private peak: number;

  /** Puts the values in heap order in O(n). */
  constructor(
    readonly order: HeapOrder<string>,
    values: readonly string[],
  ) {
    // A copy is the quickest way to an array of a given length with no holes.
    const items = (this.items = (values as (number | string)[]).concat(values));
    for (let index = 0; index < values.length; index++)
      items[2 * index] = this.admit((items[2 * index + 1] = values[index]!));
    this.peak = values.length;
    for (let place = (values.length & -2) - 2; place >= 0; place -= 2)
      this.sink(place, place, items[place] as number, items[place + 1] as string);
  }

  get size(): number {
    return this.items.length >> 1;
  }

  takes(value: unknown): boolean {
    return typeof value === 'string' || this.size > 0;
  }

  at(index: number): string {
    return this.items[2 * index + 1] as string;
  }

  push(value: string): void {
    const abbreviation = this.admit(value);
    const end = this.items.push(abbreviation, value);
    if (end >> 1 > this.peak) this.peak = end >> 1;
    this.rise(end - 2, 0, abbreviation, value);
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
    const last = this.items.pop() as string;
    const abbreviation = this.items.pop() as number;
    if (index < this.size) this.sink(2 * index, 0, abbreviation, last);
    if (!isWasteful(this.size, this.peak)) return;
    this.items = this.items.slice();
    this.peak = this.size;
  }

  findIndex(predicate: (value: string) => boolean): number {
    for (let index = 0; index < this.size; index++) if (predicate(this.at(index))) return index;
    return -1;
  }

  toArray(count = Infinity): string[] {
    const values = this.items.slice(0, Math.min(count, this.size)) as string[];
    for (let index = 0; index < values.length; index++) values[index] = this.at(index);
    return values;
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
    let hole = place;
    for (let child = 2 * hole + 2; child < items.length; child = 2 * hole + 2) {
      if (child + 2 < items.length) {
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
