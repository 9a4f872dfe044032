import { shown } from '../common/options.js';
import { ForeignKey } from '../common/store.js';

/** Reads a key as a sequence of symbols, for a trie over another alphabet. Keys are ordered by their symbols. */
export interface AccessTraits<K> {
  length(key: K): number;
  /** Returns an integer from 0 to 65,535. A wider symbol must be returned as two. */
  symbolAt(key: K, index: number): number;
}

/** The key's symbols as code units. A trie works on these alone, so traits that throw find it untouched. */
export function spell<K>(traits: AccessTraits<K> | undefined, key: K): string {
  if (traits === undefined) {
    if (typeof key === 'string') return key;
    throw new ForeignKey(`A trie's keys are strings, not ${typeof key}. For others, pass accessTraits.`);
  }
  const length = traits.length(key);
  if (!Number.isInteger(length) || length < 0) {
    throw new RangeError(`The access traits gave a length of ${shown(length)}. It must be a whole number.`);
  }
  let spelling = '';
  for (let i = 0; i < length; i++) {
    const symbol = traits.symbolAt(key, i);
    if (typeof symbol !== 'number' || (symbol & 0xffff) !== symbol) {
      throw new RangeError(
        `The access traits gave the symbol ${shown(symbol)}. It must be an integer from 0 to 65535.`,
      );
    }
    spelling += String.fromCharCode(symbol);
  }
  return spelling;
}

export function commonPrefixLength(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let length = 0;
  while (length < shorter && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
