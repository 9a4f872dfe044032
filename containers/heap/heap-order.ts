import { checkChoice, checkFunction, checkOptionNames } from '../common/options.js';
import {
  compareByDefault,
  compareChecked,
  compareStrings,
  compareWith,
  longestShortString,
  type Comparator,
} from '../common/order.js';

export interface HeapOptions<T> {
  /** An ascending order, as `sort` takes. Default: that of numbers, strings, bigints, booleans or dates. */
  compare?: Comparator<T> | undefined;
  /** Which end of the order is the top. Default: 'greatest'. */
  first?: 'greatest' | 'least' | undefined;
}

/** 1 if the greatest comes first, and -1 if the least does. */
export function signOf(first: string): number {
  checkChoice('first', first, ['greatest', 'least']);
  return first === 'greatest' ? 1 : -1;
}

// V8 folds a module's own constant into compiled code, but loads and checks an import at each call.
const checkedOrder = compareChecked;

/** For the default order. A comparison of long strings is a call into the engine, and one does for a yes or no. */
export function isStringAbove(sign: number, a: string, b: string): boolean {
  if (a.length > longestShortString) return sign > 0 ? a > b : a < b;
  return Math.imul(sign, compareStrings(a, b)) > 0;
}

function isAboveByDefault(sign: number, a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number' && a === a && b === b) return sign > 0 ? a > b : a < b;
  if (typeof a === 'string' && typeof b === 'string') return sign > 0 ? a > b : a < b;
  if (typeof a === 'bigint' && typeof b === 'bigint') return sign > 0 ? a > b : a < b;
  return sign > 0 ? compareByDefault(a, b) > 0 : compareByDefault(a, b) < 0;
}

/** `HeapOrder.isAbove`, for a loop that reads the order's fields only once. */
export const ranksAbove = <T>(compare: Comparator<T> | undefined, sign: number, a: T, b: T): boolean => {
  if (compare === undefined) return isAboveByDefault(sign, a, b);
  return sign > 0 ? checkedOrder(compare, a, b) > 0 : checkedOrder(compare, a, b) < 0;
};

/** Says which of two values is nearer to the top. */
export class HeapOrder<T> {
  readonly compare: Comparator<T> | undefined;
  readonly sign: number;

  constructor(options: HeapOptions<T> | undefined) {
    if (options !== undefined) checkOptionNames(options, ['compare', 'first']);
    checkFunction('compare', options?.compare);
    this.compare = options?.compare;
    this.sign = options?.first === undefined ? 1 : signOf(options.first);
  }

  get options(): HeapOptions<T> {
    return { compare: this.compare, ...(this.sign < 0 && { first: 'least' }) };
  }

  isAbove(a: T, b: T): boolean {
    return ranksAbove(this.compare, this.sign, a, b);
  }

  /** Throws on a value that the order cannot place. For a value that will meet no other. */
  admit(value: T): void {
    compareWith(this.compare, value, value);
  }

  /** Top first. Ties are ordered by their own fields, so that the result does not depend on a heap's history. */
  sorted(values: T[]): T[] {
    const order = values.map((value) => ({ value, tieBreaker: undefined as string | undefined }));
    const tieBreakerOf = (item: (typeof order)[0]): string => (item.tieBreaker ??= fieldsOf(item.value));
    order.sort(
      (a, b) =>
        this.sign * compareWith(this.compare, b.value, a.value) ||
        compareStrings(tieBreakerOf(a), tieBreakerOf(b)),
    );
    return order.map(({ value }) => value);
  }
}

/** A value's primitive fields, two levels deep, as text. */
export function fieldsOf(value: unknown, levels = 2): string {
  if (typeof value === 'function') return '';
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : typeof value + String(value);
  if (levels === 0) return '';
  return Object.values(value)
    .map((field) => fieldsOf(field, levels - 1))
    .join();
}
