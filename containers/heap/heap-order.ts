import { checkChoice, checkFunction, checkOptionNames } from '../common/options.js';
import { compareByDefault, compareWith, tieOrRefuse, type Comparator } from '../common/order.js';

export interface HeapOptions<T> {
  /**
   * An ascending order, like the comparator of `sort`. The default orders numbers, strings, bigints, booleans or dates.
   */
  compare?: Comparator<T> | undefined;
  /** Which end of the order is at the top of the heap. The default is 'greatest'. */
  first?: 'greatest' | 'least' | undefined;
}

/** 1 if the greatest comes first, and -1 if the least does. */
export function signOf(first: string): number {
  checkChoice('first', first, ['greatest', 'least']);
  return first === 'greatest' ? 1 : -1;
}

export function isStringAbove(sign: number, a: string, b: string): boolean {
  return sign > 0 ? a > b : a < b;
}

function isAboveByDefault(sign: number, a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number' && a === a && b === b) return sign > 0 ? a > b : a < b;
  if (typeof a === 'string' && typeof b === 'string') return sign > 0 ? a > b : a < b;
  return isOtherKindAbove(sign, a, b);
}

/** Within the function above, it keeps V8 from inlining a linked heap's push, which then takes 1.15 times as long. */
function isOtherKindAbove(sign: number, a: unknown, b: unknown): boolean {
  if (typeof a === 'bigint' && typeof b === 'bigint') return sign > 0 ? a > b : a < b;
  return sign > 0 ? compareByDefault(a, b) > 0 : compareByDefault(a, b) < 0;
}

/** `order.isAbove`, for a loop that reads the order's fields only once. */
export function ranksAbove<T>(
  order: HeapOrder<T>,
  compare: Comparator<T> | undefined,
  sign: number,
  a: T,
  b: T,
): boolean {
  if (compare === undefined) return isAboveByDefault(sign, a, b);
  const result: unknown = compare(a, b);
  if (typeof result === 'number' && (result === result || order.trustedTies-- > 0))
    return sign > 0 ? result > 0 : result < 0;
  order.checkTie(a, b, result);
  return false;
}

const optionNames = ['compare', 'first'];

/** Says which of two values is nearer to the top. */
export class HeapOrder<T> {
  /** How many more results of NaN pass as ties unchecked. */
  trustedTies = 0;
  private checkedTies = 0;

  constructor(
    readonly compare: Comparator<T> | undefined,
    readonly sign: number,
  ) {}

  get options(): HeapOptions<T> {
    return { compare: this.compare, ...(this.sign < 0 && { first: 'least' }) };
  }

  isAbove(a: T, b: T): boolean {
    return ranksAbove(this, this.compare, this.sign, a, b);
  }

  /**
   * For a value that will meet no other: throws if the order cannot place it, or would ignore a `priority` that came
   * with it. To check each push for one would take 1.15 times as long. With an `array`, `forEach` gave an index.
   */
  admit(value: T, priority?: unknown, array?: unknown): void {
    if ((this.compare ?? array) === undefined && priority !== undefined && priority !== value)
      throw new TypeError(
        'A heap compares the values themselves, so push takes no priority. Use PriorityQueue for that.',
      );
    compareWith(this.compare, value, value);
  }

  /**
   * Throws unless `result` is a NaN that means a tie, as that of two infinities does. Finding its cause is slow, so
   * where such ties keep coming, ever fewer are checked.
   */
  checkTie(a: T, b: T, result: unknown): void {
    this.trustedTies = 0;
    tieOrRefuse(this.compare!, a, b, result);
    if (++this.checkedTies > 8) this.trustedTies = 1 << Math.min(this.checkedTies - 8, 12);
  }

  /** For `sort`: the top first. */
  compareFromTop(a: T, b: T): number {
    if (this.compare === undefined) return this.sign * compareByDefault(b, a);
    return this.isAbove(a, b) ? -1 : Number(this.isAbove(b, a));
  }
}

/** Without a compare function an order never changes, so all heaps share these. */
const greatestFirst = /* @__PURE__ */ new HeapOrder<unknown>(undefined, 1);
const leastFirst = /* @__PURE__ */ new HeapOrder<unknown>(undefined, -1);

/** Checks the options. */
export function orderFor<T>(options: HeapOptions<T> | undefined): HeapOrder<T> {
  if (options === undefined) return greatestFirst;
  checkOptionNames(options, optionNames);
  const { compare, first } = options;
  checkFunction('compare', compare);
  const sign = first === undefined ? 1 : signOf(first);
  if (compare !== undefined) return new HeapOrder(compare, sign);
  return sign > 0 ? greatestFirst : leastFirst;
}
