import type { Inputs, TimedCase } from '../src/define.js';
import { fill, type Key, type MapShape } from './shapes.js';

export const findChecksum =
  'Each key maps to its last index, and the checksum is the int32 sum of the values found.';

/** Gives the keys in each call's order, ready made, so that the timed loop need not look each one up through the order. */
export function queriesOf<K>(keys: readonly K[], { orders }: Inputs): () => readonly K[] {
  const all = orders?.map((order) => inOrder(keys, order)) ?? [keys];
  let turn = -1;
  return () => all[(turn = turn + 1 === all.length ? 0 : turn + 1)]!;
}

function inOrder<K>(keys: readonly K[], order: Int32Array): K[] {
  const queries = keys.slice();
  for (let i = 0; i < order.length; i++) queries[i] = keys[order[i]!]!;
  return queries;
}

/** Fills a map with `keys`, then finds each of them, 2^`repeatBits` times in a row. */
export function findEach(
  create: () => MapShape,
  keys: readonly Key[],
  inputs: Inputs,
  repeatBits = 0,
): TimedCase {
  const map = fill(create(), keys);
  const nextQueries = queriesOf(keys, inputs);
  const ops = keys.length << repeatBits;
  return {
    ops,
    run:
      repeatBits === 0
        ? () => sumOfFinds(map, nextQueries())
        : () => sumOfRepeats(map, nextQueries(), ops, repeatBits),
  };
}

function sumOfFinds(map: MapShape, queries: readonly Key[]): number {
  let sum = 0;
  for (let i = 0; i < queries.length; i++) sum = (sum + map.get(queries[i]!)!) | 0;
  return sum;
}

/** The repeats are read one by one, so that the optimiser cannot find the key once for all. */
function sumOfRepeats(map: MapShape, queries: readonly Key[], ops: number, repeatBits: number): number {
  let sum = 0;
  for (let i = 0; i < ops; i++) sum = (sum + map.get(queries[i >> repeatBits]!)!) | 0;
  return sum;
}
