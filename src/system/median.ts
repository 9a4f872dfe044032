/** Of an even count, the lower of the middle two: times only ever err upwards. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1]!;
}
