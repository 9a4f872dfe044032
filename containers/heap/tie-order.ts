// Two heaps of the same values are equal, however their ties lie. So comparisons get ties in an order of the values'
// own fields. All other uses get them as they lie, and never look into a value.
import { Facade } from '../common/facade.js';

/** A value's primitive fields, two levels deep, as text. */
function fieldsOf(value: unknown, levels = 2): string {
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
