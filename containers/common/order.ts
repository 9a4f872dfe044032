import { readsNonNumber } from './nan-cause.js';
import { ForeignKey } from './store.js';

/** Returns a negative number if `a` comes first, a positive one if `b` does, and zero if they are the same key. */
export type Comparator<T> = (a: T, b: T) => number;

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  // The tag also knows a date of another realm, such as Jest's or `node:vm`'s.
  const isDate = value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
  if (isDate) return Number.isNaN(Number(value)) ? 'an invalid Date' : 'Date';
  return value !== value ? 'NaN' : typeof value;
}

const orderedKinds = ['number', 'string', 'bigint', 'boolean', 'Date'];

function compareOtherKinds(a: unknown, b: unknown): number {
  const elapsed = a instanceof Date && b instanceof Date ? a.getTime() - b.getTime() : NaN;
  if (elapsed === elapsed) return elapsed;
  const [kindOfA, kindOfB] = [kindOf(a), kindOf(b)];
  if (kindOfA !== kindOfB || !orderedKinds.includes(kindOfA)) {
    throw new ForeignKey(
      `The default order cannot compare ${kindOfA} with ${kindOfB}. ` +
        `Use values of one type (${orderedKinds.join(', ')}), or pass a compare option.`,
    );
  }
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

export function compareStrings(a: string, b: string): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

/** Ascending order of numbers, strings, bigints, booleans or dates. Throws on NaN and on mixed types. */
export function compareByDefault(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -1;
    if (a > b) return 1;
    if (a === b) return 0;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return compareStrings(a, b);
  } else if (typeof a === 'bigint' && typeof b === 'bigint') {
    return a < b ? -1 : a === b ? 0 : 1;
  }
  return compareOtherKinds(a, b);
}

/** NaN is a tie, as in `Array.prototype.sort`, since two infinite values give it. */
export function tieOrRefuse<T>(compare: Comparator<T>, a: T, b: T, result: unknown): number {
  if (typeof result !== 'number') {
    throw new TypeError(
      `The compare function returned ${kindOf(result)}. ` +
        'It must return a negative number, zero or a positive number, as (a, b) => a - b does.',
    );
  }
  if (!readsNonNumber(compare, a, b)) return 0;
  throw new TypeError(
    'The compare function returned NaN, because it read something that is missing or is not a number. ' +
      "Check its fields' names, and that every value has them.",
  );
}

/**
 * Checks the `result` of `compare(a, b)`. A hot loop makes that call itself: V8 notes the function called at each
 * place, and inlines it only where there has been just one.
 */
export function checkedOrder<T>(compare: Comparator<T>, a: T, b: T, result: unknown): number {
  return typeof result === 'number' && result === result ? result : tieOrRefuse(compare, a, b, result);
}

export function compareWith<T>(custom: Comparator<T> | undefined, a: T, b: T): number {
  return custom === undefined ? compareByDefault(a, b) : checkedOrder(custom, a, b, custom(a, b));
}
