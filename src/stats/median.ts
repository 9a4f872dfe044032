// Apart from the other estimates because workers use it, and should not load their dependencies.

/** Of an even count, the lower of the middle two: times only ever err upwards. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1]!;
}
