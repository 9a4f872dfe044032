// Scratch space in which a key is encoded as int32 words. All tables share it, so that a look-up allocates nothing.
import { allocateInts } from '../common/allocate.js';

/**
 * The words of the latest key that was not found, so that inserting it needs no second encoding and hashing.
 * A key that does not fit here is encoded in a buffer from `wordsFor`, and encoded again if it is inserted.
 */
export const missedKey = new Int32Array(64);

let sharedWords: Int32Array = new Int32Array(64);
/** A longer key gets a buffer of its own, so that its memory is not kept for good. */
const mostSharedWords = 2 ** 16;

/** Returns a buffer of at least `count` words, which is valid until the next call. */
export function wordsFor(count: number): Int32Array {
  if (count <= sharedWords.length) return sharedWords;
  return count > mostSharedWords ? allocateInts(count) : (sharedWords = allocateInts(2 * count));
}

/** Compares the first `count` words of `key` with those that start at `offset` in `stored`. */
export function areWordsEqual(key: Int32Array, stored: Int32Array, offset: number, count: number): boolean {
  for (let index = 0; index < count; index++) if (key[index] !== stored[offset + index]) return false;
  return true;
}
