import type { Inputs } from '../src/define.js';

export const phraseNeeds = { distinctWords: 4000 };
/** It shares no factor with the number of pairs of words, so stepping by it meets no pair twice. */
const pairStep = 9_887_897;

/** Distinct keys of two words each, since a text has too few distinct words. Joining makes each one flat string. */
export function phrases({ size, seed, distinctWords: words }: Inputs): string[] {
  return Array.from({ length: size }, (_, index) => {
    const pair = (seed + index * pairStep) % words.length ** 2;
    return [words[Math.floor(pair / words.length)], words[pair % words.length]].join(' ');
  });
}
