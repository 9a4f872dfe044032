import type { TimedCase } from '../src/define.js';
import { fill, type Key, type MapShape } from './shapes.js';

export const findChecksum =
  'Each key maps to its last index, and the checksum is the int32 sum of the values found.';

/** Fills a map with `keys`, then finds each of them, `repeats` times in a row. */
export function findEach(create: () => MapShape, keys: readonly Key[], repeats = 1): TimedCase {
  const map = fill(create(), keys);
  const queries = repeats === 1 ? keys : keys.flatMap((key) => new Array<Key>(repeats).fill(key));
  return {
    ops: queries.length,
    run() {
      let sum = 0;
      for (let i = 0; i < queries.length; i++) sum = (sum + map.get(queries[i]!)!) | 0;
      return sum;
    },
  };
}
