import { ordersOf, type Inputs, type TimedCase } from '../src/define.js';
import { fill, type Key, type MapShape } from './shapes.js';

export const findChecksum =
  'Each key maps to its last index, and the checksum is the int32 sum of the values found.';

/** Fills a map with `keys`, then finds each of them, 2^`repeatBits` times in a row. */
export function findEach(
  create: () => MapShape,
  keys: readonly Key[],
  inputs: Inputs,
  repeatBits = 0,
): TimedCase {
  const map = fill(create(), keys);
  const nextOrder = ordersOf(inputs);
  const ops = keys.length << repeatBits;
  // The repeats are read one by one, so that the optimiser cannot find the key once for all.
  return { ops, run: () => sumOfFinds(map, keys, nextOrder(), ops, repeatBits) };
}

function sumOfFinds(
  map: MapShape,
  keys: readonly Key[],
  order: Int32Array,
  ops: number,
  repeatBits: number,
): number {
  let sum = 0;
  for (let i = 0; i < ops; i++) sum = (sum + map.get(keys[order[i >> repeatBits]!]!)!) | 0;
  return sum;
}
