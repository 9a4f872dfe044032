import { readFileSync } from 'node:fs';
import type { Inputs } from '../define.js';
import { seededInts } from '../system/random.js';
import { randomOrders } from '../system/random-orders.js';
import type { Assignment } from '../protocol.js';

export class TooFewWords extends Error {
  constructor(readonly available: number) {
    super('The corpus has too few words.');
  }
}

/**
 * Returns a separate, flat string, as a parser would make. It is not a slice of the corpus, and has one byte for each
 * letter where possible.
 */
function freshString(word: string): string {
  return Buffer.from(word).toString();
}

/** `all` holds the orders one after another. */
function ordersIn(all: Int32Array, size: number): Int32Array[] {
  return Array.from({ length: all.length / size }, (_, turn) => all.subarray(turn * size, (turn + 1) * size));
}

function readInts(path: string): Int32Array {
  const { buffer, byteOffset, length } = readFileSync(path);
  return new Int32Array(buffer, byteOffset, length / Int32Array.BYTES_PER_ELEMENT);
}

/** Each array is made on first use, and belongs to this size alone. */
export function inputsFor(
  { seed, wordLines, distinctWords, sequenceLength, orderFiles }: Assignment,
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
      const file = orderFiles?.[size];
      return (orders ??= ordersIn(file ? readInts(file) : randomOrders(size, seed, sequenceLength), size));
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
