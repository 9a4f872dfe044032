// Stores tuples of numbers as int32 words. While all numbers are int32s, each takes one word. After that, each takes
// the two words of its double.
import { shown } from '../common/options.js';
import { ForeignKey } from '../common/store.js';
import { Code, fitsInCode } from '../hash/slot-codes.js';
import { areWordsEqual, missedKey, wordsFor } from './key-words.js';
import { WordTable, type Layout } from './word-table.js';

/** An array or a typed array of numbers. */
export type Tuple = ArrayLike<number>;

/** Applied to the high word of a double, it gives `Code.Empty` and `Code.Erased` only for NaNs that are never stored. */
const wideFlip = 0x7ffffffe;
const double = new DataView(new ArrayBuffer(8));

function isInt(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Whether each number fits in one word. Throws unless the key is a tuple. */
function isNarrow(key: Tuple): boolean {
  const length = typeof key === 'object' ? (key as Tuple | null)?.length : undefined;
  if (!isInt(length) || length < 1)
    throw new ForeignKey(
      `A key must be an array or a typed array of one or more numbers, not ${shown(key)}.`,
    );
  let areInts = fitsInCode(key[0]);
  for (let index = 0; index < length; index++) {
    const item: unknown = key[index];
    if (typeof item !== 'number')
      throw new ForeignKey(`A key must hold only numbers, but its item ${index} is ${shown(item)}.`);
    areInts &&= isInt(item);
  }
  return areInts;
}

export class TupleTable<V> extends WordTable<Tuple, V> {
  private readonly length: number;
  /** The length, if the keys are two or three ints, and otherwise -1. */
  private readonly shortLength: number;

  constructor(layout: Layout) {
    super(layout);
    const { keyWords, isWide } = layout;
    this.length = keyWords >> Number(isWide);
    this.shortLength = !isWide && (keyWords === 2 || keyWords === 3) ? keyWords : -1;
  }

  find(key: Tuple): number {
    const { shortLength } = this;
    if ((key as Tuple | null | undefined)?.length === shortLength) {
      const first = key[0];
      const second = key[1];
      const last = key[shortLength - 1];
      if (fitsInCode(first) && isInt(second) && isInt(last))
        return this.findShort(first ^ Code.SignBit, second | 0, last | 0);
    }
    return this.findLong(key);
  }

  keyAt(slot: number): number[] {
    const { cells, length } = this;
    const cell = slot * this.stride;
    const key: number[] = [];
    for (let index = 0; index < length; index++) {
      if (this.layout.isWide) {
        double.setInt32(0, cells[cell + 2 * index]! ^ wideFlip);
        double.setInt32(4, cells[cell + 2 * index + 1]!);
        key.push(double.getFloat64(0));
      } else {
        key.push(cells[cell + index]! ^ (index === 0 ? Code.SignBit : 0));
      }
    }
    return key;
  }

  keyToStore(key: Tuple): number[] {
    const copy = new Array<number>(key.length);
    // Adding zero turns -0 into 0.
    for (let index = 0; index < copy.length; index++) copy[index] = key[index]! + 0;
    return copy;
  }

  protected add(key: Tuple): number {
    const { shortLength } = this;
    return shortLength > 0
      ? this.addShort(key[0]! ^ Code.SignBit, key[1]!, key[shortLength - 1]!)
      : this.addLong(this.encoded(key), 0);
  }

  protected addFrom(source: this, slot: number): number {
    const { cells, keyWords } = source;
    const cell = slot * source.stride;
    if (keyWords !== this.keyWords) return this.add(source.keyAt(slot));
    return this.shortLength > 0
      ? this.addShort(cells[cell]!, cells[cell + 1]!, cells[cell + keyWords - 1]!)
      : this.addLong(cells, cell);
  }

  protected layoutFor(key: Tuple): Layout {
    const { layout } = this;
    const isWide = (layout.isWide && this.size > 0) || !isNarrow(key);
    const keyWords = key.length << Number(isWide);
    return isWide === layout.isWide && keyWords === layout.keyWords
      ? layout
      : { ...layout, isWide, keyWords };
  }

  protected isWastefulWithout(): boolean {
    return false;
  }

  private findLong(key: Tuple): number {
    const { cells, keyWords, stride, mask, length } = this;
    const fits = isNarrow(key) || this.layout.isWide;
    if (key.length !== length && this.size > 0)
      throw new ForeignKey(
        `Every key must have the same length. This one has ${key.length} numbers, and the others have ${length}.`,
      );
    this.missedHome = -1;
    if (!fits || this.size === 0) return -1;
    const words = this.encoded(key);
    const home = this.hashOfWords(words, 0, keyWords) & mask;
    for (let slot = home; cells[slot * stride] !== Code.Empty; slot = (slot + 1) & mask)
      if (areWordsEqual(words, cells, slot * stride, keyWords)) return slot;
    if (words === missedKey) this.missedHome = home;
    return -1;
  }

  private addLong(words: Int32Array, offset: number): number {
    const { cells, keyWords } = this;
    const slot = this.claim(this.hashOfWords(words, offset, keyWords));
    for (let index = 0; index < keyWords; index++) cells[slot * this.stride + index] = words[offset + index]!;
    return slot;
  }

  private encoded(key: Tuple): Int32Array {
    const { keyWords, length } = this;
    const words = keyWords <= missedKey.length ? missedKey : wordsFor(keyWords);
    for (let index = 0; index < length; index++) {
      const item = key[index]!;
      if (keyWords > length) {
        // Every NaN is one key, and so are 0 and -0.
        double.setFloat64(0, item + 0);
        words[2 * index] = (item === item ? double.getInt32(0) : 0x7ff80000) ^ wideFlip;
        words[2 * index + 1] = item === item ? double.getInt32(4) : 0;
      } else {
        words[index] = item ^ (index === 0 ? Code.SignBit : 0);
      }
    }
    return words;
  }
}
