// Two heaps of the same values are equal, however their ties lie. So comparisons get ties in an order of the values'
// own fields. All other uses get them as they lie, and never look into a value.
import { Facade } from '../common/facade.js';

/** A value's primitive fields, two levels deep, as text. */
export function fieldsOf(value: unknown, levels = 2): string {
  if (typeof value === 'function') return '';
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : typeof value + String(value);
  if (levels === 0 || value instanceof Facade) return '';
  return Object.values(value)
    .map((field) => fieldsOf(field, levels - 1))
    .join();
}

/** Sorts by `compare`, and ties by their fields. */
export function sortedWithTies<I>(
  items: I[],
  compare: (a: I, b: I) => number,
  valueOf: (item: I) => unknown,
): I[] {
  const order = items.map((item) => ({ item, fields: undefined as string | undefined }));
  const fieldsAt = (place: (typeof order)[0]): string => (place.fields ??= fieldsOf(valueOf(place.item)));
  order.sort(
    (a, b) =>
      compare(a.item, b.item) || Number(fieldsAt(a) > fieldsAt(b)) - Number(fieldsAt(a) < fieldsAt(b)),
  );
  return order.map(({ item }) => item);
}

/**
 * Jest and vitest compare two iterables by iterating both, each in an order of its own. Just before,
 * and once more afterwards, they read this property of the received one, to see whether it is a map of Immutable.js.
 */
const probedName = '@@__IMMUTABLE_KEYED__@@';
/** They read this one last. */
const lastProbedName = '@@__IMMUTABLE_RECORD__@@';

let iterationsToCome = 0;

/** Whether the iteration that is starting is for such a comparison. */
export function isCompared(): boolean {
  if (iterationsToCome === 0) return false;
  iterationsToCome--;
  return true;
}

/** Has the containers of a class notice that they are about to be compared. */
export function noticeComparisons(prototype: object): void {
  Object.defineProperty(prototype, probedName, {
    get(): undefined {
      iterationsToCome = 2;
      void Promise.resolve().then(() => (iterationsToCome = 0));
    },
  });
  Object.defineProperty(prototype, lastProbedName, { get: () => void (iterationsToCome = 0) });
}
