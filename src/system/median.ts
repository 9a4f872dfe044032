/** For an even count, this is the lower of the middle two values, since noise only ever makes a time longer. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1]!;
}
