/** How well a table's keys are spread. */
export interface HashStats {
  /** The mean number of entries or slots that a successful find examines. The best possible value is 1. */
  meanProbes: number;
  longestProbe: number;
  /**
   * How far the keys' first slots are from a uniform distribution, as chi-square over its degrees of freedom. A random
   * hash gives about 1, a more even one gives less, and a poor one much more.
   */
  unevenness: number;
}

/** `forEachKey` reports each key's first slot (`home`), and the probes that find it. An empty table gives zeros. */
export function statsOf(
  { size, capacity }: { size: number; capacity: number },
  forEachKey: (note: (home: number, probes: number) => void) => void,
): HashStats {
  const keysByHome = new Int32Array(capacity);
  let allProbes = 0;
  let longestProbe = 0;
  let sumOfSquares = 0;
  forEachKey((home, probes) => {
    sumOfSquares += 2 * keysByHome[home]!++ + 1;
    allProbes += probes;
    longestProbe = Math.max(longestProbe, probes);
  });
  if (size === 0) return { meanProbes: 0, longestProbe, unevenness: 0 };
  const chiSquare = (sumOfSquares * capacity) / size - size;
  return { meanProbes: allProbes / size, longestProbe, unevenness: chiSquare / Math.max(capacity - 1, 1) };
}
