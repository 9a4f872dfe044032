import { abbreviateString } from '../common/abbreviation.js';
import { compareByDefault } from '../common/order.js';
import { isWasteful, type HeapArray } from './heap-array.js';
import { isStringAbove, type HeapOrder } from './heap-order.js';

/** A heap array of strings in the default order. It sifts by their abbreviations, and reads a string only on a tie. */
export class StringArray implements HeapArray<string> {
  readonly kind = 'string';
  version = 0;
  /** Complemented if the least comes first, so that the greatest of them is the top's. */
  private abbreviations: number[];
  /** The greatest length since the last copy. */
  private peak: number;

  /** Takes `items` over, and puts it in heap order in O(n). */
  constructor(
    readonly order: HeapOrder<string>,
    private items: string[],
  ) {
    this.abbreviations = items.map((item) => this.admit(item));
    this.peak = items.length;
    for (let i = (items.length >> 1) - 1; i >= 0; i--) this.sink(i, i, this.abbreviations[i]!, items[i]!);
  }

  get size(): number {
    return this.items.length;
  }

  at(index: number): string {
    return this.items[index]!;
  }

  push(value: string): void {
    const abbreviation = this.admit(value);
    this.abbreviations.push(abbreviation);
    const length = this.items.push(value);
    if (length > this.peak) this.peak = length;
    this.rise(length - 1, 0, abbreviation, value);
  }

  pop(): string {
    const top = this.items[0]!;
    this.removeAt(0);
    return top;
  }

  replace(index: number, value: string): void {
    this.sink(index, 0, this.admit(value), value);
  }

  removeAt(index: number): void {
    const abbreviation = this.abbreviations.pop()!;
    const last = this.items.pop()!;
    if (index < this.items.length) this.sink(index, 0, abbreviation, last);
    if (!isWasteful(this.items.length, this.peak)) return;
    this.items = this.items.slice();
    this.abbreviations = this.abbreviations.slice();
    this.peak = this.items.length;
  }

  findIndex(predicate: (value: string) => boolean): number {
    return this.items.findIndex((value) => predicate(value));
  }

  toArray(count?: number): string[] {
    return this.items.slice(0, count);
  }

  private rise(index: number, ceiling: number, abbreviation: number, value: string): void {
    const { items, abbreviations } = this;
    let hole = index;
    while (hole > ceiling) {
      const parent = (hole - 1) >> 1;
      const above = abbreviations[parent]!;
      if (
        above > abbreviation ||
        (above === abbreviation && !isStringAbove(this.order.sign, value, items[parent]!))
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
    const { items, abbreviations } = this;
    let hole = index;
    for (let child = 2 * hole + 1; child < items.length; child = 2 * hole + 1) {
      if (child + 1 < items.length) {
        const left = abbreviations[child]!;
        const right = abbreviations[child + 1]!;
        child +=
          left === right
            ? Number(isStringAbove(this.order.sign, items[child + 1]!, items[child]!))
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
      ? abbreviateString(value) ^ (this.order.sign >> 1)
      : compareByDefault(value, '');
  }
}
