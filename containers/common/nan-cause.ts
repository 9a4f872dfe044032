// Why a comparator gave NaN: Infinity - Infinity is a tie, but undefined - undefined would make all keys one.

const handler: ProxyHandler<{ real: unknown }> = {
  get({ real }, name): unknown {
    if (name === Symbol.toPrimitive)
      return (hint: string) => (hint === 'number' ? Number(real) || 0 : String(real));
    const field = (real as Record<PropertyKey, unknown>)[name];
    if (typeof field === 'function') return field.bind(real);
    if (field === undefined || field !== field) return 0;
    return typeof field === 'object' && field !== null ? repaired(field) : field;
  },
};

/** Stands in for `value`, with 0 for all that is missing or NaN. */
function repaired<T>(value: T): T {
  return new Proxy({ real: value }, handler) as T;
}

/**
 * True if repairing both values cures the NaN, and repairing one does not. (If one is enough, the comparator has
 * an infinite default for a missing field.) False wherever that cannot be told.
 */
export function readsNonNumber<T>(compare: (a: T, b: T) => number, a: T, b: T): boolean {
  try {
    if (Number.isNaN(compare(repaired(a), repaired(b)))) return false;
    return Number.isNaN(compare(a, repaired(b))) || Number.isNaN(compare(repaired(a), b));
  } catch {
    // The comparator needs the values themselves, as one that reads private fields does.
    return false;
  }
}
