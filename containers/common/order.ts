/** Negative if `a` comes first, positive if `b` does, zero if they are the same key. */
export type Comparator<T> = (a: T, b: T) => number;

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'Date';
  return value !== value ? 'NaN' : typeof value;
}

const orderedKinds = ['number', 'string', 'bigint', 'boolean', 'Date'];

function compareOtherKinds(a: unknown, b: unknown): number {
  const [kindOfA, kindOfB] = [kindOf(a), kindOf(b)];
  if (kindOfA !== kindOfB || !orderedKinds.includes(kindOfA)) {
    throw new TypeError(
      `The default order cannot compare ${kindOfA} with ${kindOfB}. ` +
        `Use values of one type (${orderedKinds.join(', ')}), or pass a compare option.`,
    );
  }
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/** The order of `<`. Most pairs differ in the first code unit, which needs no call into the runtime. */
export function compareStrings(a: string, b: string): number {
  const shorter = a.length < b.length ? a.length : b.length;
  const inline = shorter < 8 ? shorter : 8;
  for (let i = 0; i < inline; i++) {
    const difference = a.charCodeAt(i) - b.charCodeAt(i);
    if (difference !== 0) return difference;
  }
  if (inline === shorter) return a.length - b.length;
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
  }
  return compareOtherKinds(a, b);
}

function refuseResult(result: unknown): never {
  throw new TypeError(
    `The compare function returned ${kindOf(result)}. ` +
      'It must return a negative number, zero or a positive number, as (a, b) => a - b does.',
  );
}

/** Compares with the user's function, checking its result, or else by the default order. */
export function compareWith<T>(custom: Comparator<T> | undefined, a: T, b: T): number {
  if (custom === undefined) return compareByDefault(a, b);
  const result: unknown = custom(a, b);
  return typeof result === 'number' && result === result ? result : refuseResult(result);
}
