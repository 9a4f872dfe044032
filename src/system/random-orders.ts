import { seededInts } from './random.js';

/** However small the size, no more orders than this are made. */
const mostOrders = 4096;

function shuffleIndexesInto(order: Int32Array, nextInt: () => number): void {
  for (let index = 0; index < order.length; index++) {
    const place = (((nextInt() >>> 0) * (index + 1)) / 2 ** 32) | 0;
    order[index] = order[place]!;
    order[place] = index;
  }
}

/** Permutations of the indexes below `size`, one after another. benchmarks/cpp/inputs.hpp makes the same ones. */
export function randomOrders(size: number, seed: number, sequenceLength: number): Int32Array {
  const count = Math.min(Math.ceil(sequenceLength / size), mostOrders);
  const [all, nextInt] = [new Int32Array(count * size), seededInts(~seed)];
  for (let at = 0; at < all.length; at += size) shuffleIndexesInto(all.subarray(at, at + size), nextInt);
  return all;
}
