import type { Inputs } from '../../define.js';
import { seededInts } from '../../stats/random.js';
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

/** Each array is made on first use, and belongs to this size alone. */
export function inputsFor({ seed, wordLines, distinctWords }: Assignment, size: number): Inputs {
  let ints: number[] | undefined;
  let words: string[] | undefined;
  return {
    size,
    seed,
    distinctWords: distinctWords.map(freshString),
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
