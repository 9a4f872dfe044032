import type { Inputs } from '../define.js';
import { seededInts } from '../system/random.js';
import type { Assignment } from '../protocol.js';

export class TooFewWords extends Error {
  constructor(readonly available: number) {
    super('The corpus has too few words.');
  }
}

/** A flat string of its own, as a parser would make: no slice of the corpus, and one byte a letter if it can be. */
function freshString(word: string): string {
  return Buffer.from(word).toString();
}

/** However small the size, no more orders than this are made. */
const mostOrders = 4096;

function shuffleIndexesInto(order: Int32Array, nextInt: () => number): Int32Array {
  for (let index = 0; index < order.length; index++) {
    const place = (((nextInt() >>> 0) * (index + 1)) / 2 ** 32) | 0;
    order[index] = order[place]!;
    order[place] = index;
  }
  return order;
}

/** benchmarks/cpp/inputs.hpp makes the same ones. */
function randomOrders(size: number, seed: number, sequenceLength: number): Int32Array[] {
  const count = Math.min(Math.ceil(sequenceLength / size), mostOrders);
  const [all, nextInt] = [new Int32Array(count * size), seededInts(~seed)];
  return Array.from({ length: count }, (_, turn) =>
    shuffleIndexesInto(all.subarray(turn * size, (turn + 1) * size), nextInt),
  );
}

/** Each array is made on first use, and belongs to this size alone. */
export function inputsFor(
  { seed, wordLines, distinctWords, sequenceLength }: Assignment,
  size: number,
): Inputs & { hasReadOrders(): boolean } {
  let orders: Int32Array[] | undefined;
  let ints: number[] | undefined;
  let words: string[] | undefined;
  return {
    size,
    seed,
    distinctWords: distinctWords.map(freshString),
    order: sequenceLength === undefined ? 'repeat' : 'random',
    hasReadOrders: () => orders !== undefined,
    get orders() {
      if (sequenceLength === undefined) return undefined;
      return (orders ??= randomOrders(size, seed, sequenceLength));
    },
    get ints() {
      return (ints ??= Array.from({ length: size }, seededInts(seed)));
    },
    get words() {
      if (words) return words;
      const lines = wordLines.split('\n', size).filter((line) => line !== '');
      if (lines.length < size) throw new TooFewWords(lines.length);
      return (words = lines.map(freshString));
    },
  };
}
