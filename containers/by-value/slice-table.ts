// Stores parts of strings and of byte arrays as int32 words. A slot has three words. The first is a header with the
// key's length and form. The other two hold the key itself if it has up to eight bytes, and otherwise its hash and its
// offset in an arena of longer keys.
import { allocateInts } from '../common/allocate.js';
import { shown } from '../common/options.js';
import { ForeignKey } from '../common/store.js';
import { Code } from '../hash/slot-codes.js';
import { areWordsEqual, wordsFor } from './key-words.js';
import { WordTable, type Layout } from './word-table.js';

export type Slice = string | Uint8Array;

const enum Form {
  Bytes,
  /** A string whose code units are all below 256, at one byte each. */
  NarrowText,
  WideText,
}

const mostInlineBytes = 8;
const mostLength = 2 ** 29 - 2;
const noArena: Int32Array = new Int32Array(0);

function headerOf(length: number, form: Form): number {
  return ((length + 1) << 2) | form;
}

function hasForm(header: number, form: number): boolean {
  return (header & 3) === form;
}

function lengthIn(header: number): number {
  return (header >> 2) - 1;
}

/** The number of words that the key takes in the arena, which is 0 for an inline key. */
function wordCountIn(header: number): number {
  const length = lengthIn(header);
  if (hasForm(header, Form.WideText)) return (length + 1) >> 1;
  return length > mostInlineBytes ? (length + 3) >> 2 : 0;
}

function isBytes(source: unknown): source is Uint8Array {
  // The tag also recognises an array from another realm, such as Jest's.
  return source instanceof Uint8Array || Object.prototype.toString.call(source) === '[object Uint8Array]';
}

function checkedEnd(source: Slice, start: number, end: number | undefined): number {
  const { length } = source;
  const last = end === undefined ? length : end;
  const areInts =
    typeof start === 'number' && typeof last === 'number' && (start | 0) === start && (last | 0) === last;
  if (areInts && start >= 0 && start <= last && last <= length && last - start <= mostLength) return last;
  throw new RangeError(
    `A slice needs whole numbers with 0 <= start <= end <= ${length}, and under 2^29 items, not ${shown(start)} and ${shown(last)}.`,
  );
}

/** Packs the units into words, `2 ** perWordLog` to a word. Returns all the bits that any unit has. */
function pack(source: Slice, start: number, end: number, perWordLog: number, words: Int32Array): number {
  const bits = 32 >> perWordLog;
  let seen = 0;
  for (let at = start, index = 0; at < end; index++) {
    let word = 0;
    for (let shift = 0; shift < 32 && at < end; shift += bits, at++) {
      const unit = typeof source === 'string' ? source.charCodeAt(at) : source[at]!;
      seen |= unit;
      word |= unit << shift;
    }
    words[index] = word;
  }
  return seen;
}

/** Writes a key that is not inline into `words`, and returns its header. */
function encodeLong(source: Slice, start: number, end: number, words: Int32Array): number {
  const isWide = pack(source, start, end, 2, words) > 0xff;
  if (isWide) pack(source, start, end, 1, words);
  return headerOf(
    end - start,
    typeof source !== 'string' ? Form.Bytes : isWide ? Form.WideText : Form.NarrowText,
  );
}

export class SliceTable<V> extends WordTable<Slice, V> {
  private arena = noArena;
  private usedWords = 0;
  /** The number of used words that belong to deleted keys. */
  private deadWords = 0;

  find(source: Slice, start = 0, end?: number): number {
    return this.search(source, start, end, false);
  }

  keyAt(slot: number): Slice {
    const { cells, arena } = this;
    const cell = slot * this.stride;
    const header = cells[cell]!;
    const isWide = hasForm(header, Form.WideText);
    const length = lengthIn(header);
    const units = isWide ? new Uint16Array(length) : new Uint8Array(length);
    const perWordLog = isWide ? 1 : 2;
    const isInline = wordCountIn(header) === 0;
    for (let index = 0; index < length; index++) {
      const fromEnd = length - 1 - index;
      units[index] = isInline
        ? cells[cell + 2 - (fromEnd >> 2)]! >>> (8 * fromEnd)
        : arena[cells[cell + 2]! + (index >> perWordLog)]! >>> (index << (5 - perWordLog));
    }
    if (hasForm(header, Form.Bytes)) return units as Uint8Array;
    let text = '';
    // The number of arguments in one call is limited, so the text is built in pieces.
    for (let at = 0; at < length; at += 4096)
      text += Reflect.apply(
        String.fromCharCode,
        undefined,
        length > 4096 ? units.subarray(at, at + 4096) : units,
      ) as string;
    return text;
  }

  keyToStore(source: Slice, start = 0, end = source.length): Slice {
    // The `slice` of a Buffer would share its memory.
    return typeof source === 'string'
      ? source.slice(start, end)
      : new Uint8Array(source.subarray(start, end));
  }

  protected add(source: Slice, start = 0, end?: number): number {
    return this.search(source, start, end, true);
  }

  protected addFrom(source: this, slot: number): number {
    const { cells } = source;
    const cell = slot * source.stride;
    if (this.size === 0 && source.usedWords > 0)
      this.arena = allocateInts(source.usedWords - source.deadWords);
    return wordCountIn(cells[cell]!) === 0
      ? this.addShort(cells[cell]!, cells[cell + 1]!, cells[cell + 2]!)
      : this.addLong(cells[cell]!, source.arena, cells[cell + 2]!);
  }

  protected layoutFor(): Layout {
    return this.layout;
  }

  protected isWastefulWithout(slot: number): boolean {
    const deadWords = this.deadWords + wordCountIn(this.cells[slot * this.stride]!);
    if (2 * deadWords > this.usedWords + this.cells.length) return true;
    this.deadWords = deadWords;
    return false;
  }

  /** Finds the key, or with `adds` stores it. A short key is read once, and never leaves the processor's registers. */
  private search(source: Slice, start: number, given: number | undefined, adds: boolean): number {
    const isText = typeof source === 'string';
    if (!isText && !isBytes(source))
      throw new ForeignKey(`A key must be a string or a Uint8Array, not ${shown(source)}.`);
    const end = checkedEnd(source, start, given);
    if (end - start <= mostInlineBytes) {
      let high = 0;
      let low = 0;
      let seen = 0;
      for (let at = start; at < end; at++) {
        const unit = isText ? source.charCodeAt(at) : source[at]!;
        seen |= unit;
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | unit;
      }
      const header = headerOf(end - start, isText ? Form.NarrowText : Form.Bytes);
      if (seen <= 0xff) return adds ? this.addShort(header, high, low) : this.findShort(header, high, low);
    }
    return this.searchLong(source, start, end, adds);
  }

  private searchLong(source: Slice, start: number, end: number, adds: boolean): number {
    const words = wordsFor((end - start + 1) >> 1);
    const header = encodeLong(source, start, end, words);
    if (adds) return this.addLong(header, words, 0);
    this.missedHome = -1;
    const { cells, arena, stride, mask } = this;
    const count = wordCountIn(header);
    const hash = this.hashOfWords(words, 0, count) ^ header;
    for (let slot = hash & mask; cells[slot * stride] !== Code.Empty; slot = (slot + 1) & mask) {
      const cell = slot * stride;
      if (
        cells[cell + 1] === hash &&
        cells[cell] === header &&
        areWordsEqual(words, arena, cells[cell + 2]!, count)
      )
        return slot;
    }
    return -1;
  }

  private addLong(header: number, words: Int32Array, offset: number): number {
    const { usedWords } = this;
    const count = wordCountIn(header);
    if (usedWords + count > this.arena.length) {
      if (usedWords + count >= 2 ** 30)
        throw new RangeError('The keys of one table cannot take more than 4 GB.');
      const larger = allocateInts(2 * usedWords + count);
      larger.set(this.arena.subarray(0, usedWords));
      this.arena = larger;
    }
    for (let index = 0; index < count; index++) this.arena[usedWords + index] = words[offset + index]!;
    this.usedWords += count;
    const hash = this.hashOfWords(words, offset, count) ^ header;
    return this.addShort(header, hash, usedWords, hash);
  }
}
