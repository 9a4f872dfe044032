// Linear probing over keys that are encoded as int32 words. A slot holds a key's words and, while every value is an
// int32, its value too, so a find reads one place in memory. As in hash/, a table never changes its layout: it
// builds a successor and then gives way to it, so a failed allocation changes nothing.
import { allocateInts, allocateSlots } from '../common/allocate.js';
import { holds, type Store, type Walk } from '../common/store.js';
import { mixInt, randomSeed } from '../hash/int-mixing.js';
import { Code, fitsInCell, isOccupied } from '../hash/slot-codes.js';
import { missedKey } from './key-words.js';

export interface Layout {
  /** The number of slots, which is a power of two. */
  readonly capacity: number;
  /** The number of words that a key takes in its slot. The first word is never `Code.Empty` or `Code.Erased`. */
  readonly keyWords: number;
  /** Each number of a tuple takes two words. */
  readonly isWide: boolean;
  readonly values: Values;
  /** This is 0 until the keys collide so often that an attacker must have chosen them. It is then random. */
  readonly salt: number;
}

export const enum Values {
  None,
  Ints,
  Anything,
}

const fewestSlots = 8;
/** At the greatest load, an insert passes 7.5 slots on average. */
const allowedProbes = 16;
const mostExcessProbes = 4096;

export function firstLayout(hasValues: boolean): Layout {
  const values = hasValues ? Values.Ints : Values.None;
  return { capacity: fewestSlots, keyWords: 3, isWide: false, values, salt: 0 };
}

/** Only slices use `start` and `end`. */
export abstract class WordTable<K, V> implements Store<K, V> {
  size = 0;
  /** Changes whenever a slot may have lost its key. */
  version = 0;
  private container: { store: WordTable<K, V> } | undefined = undefined;
  /** Invariant: size + erased is at most 3/4 of the capacity, so every search meets an empty slot. */
  private erased = 0;
  private excessProbes = 0;
  /** After a `find` that failed, this is the key's home slot if its words are in `missedKey`, and otherwise -1. */
  protected missedHome = -1;
  protected readonly cells: Int32Array;
  private readonly boxes: (V | undefined)[] | undefined;
  protected readonly keyWords: number;
  protected readonly stride: number;
  protected readonly mask: number;
  protected readonly shift: number;
  /** The seed differs by capacity. Otherwise, a table that is filled from another would get its keys in clusters. */
  protected readonly seed: number;

  constructor(protected readonly layout: Layout) {
    const { capacity, keyWords, values, salt } = layout;
    this.keyWords = keyWords;
    this.stride = keyWords + Number(values === Values.Ints);
    if (capacity * this.stride >= 2 ** 31) throw new RangeError(`This table cannot have ${capacity} slots.`);
    this.mask = capacity - 1;
    this.shift = Math.clz32(capacity) + 1;
    // V8 keeps 31-bit integers unboxed everywhere.
    this.seed = mixInt(capacity ^ salt) >> 1;
    this.cells = allocateInts(capacity * this.stride);
    this.boxes = values === Values.Anything ? allocateSlots(capacity) : undefined;
  }

  /** The key's slot, or -1. Throws for a key of the wrong kind. */
  abstract find(key: K, start?: number, end?: number): number;
  /** A new copy of the slot's key. */
  abstract keyAt(slot: number): K;
  /** A copy of a key that `find` has accepted. */
  abstract keyToStore(key: K, start?: number, end?: number): K;
  /** Writes an absent key into a slot that `claim` gives, and returns the slot. */
  protected abstract add(key: K, start?: number, end?: number): number;
  /** Does what `add` does, for a key from the table that this one replaces. */
  protected abstract addFrom(source: this, slot: number): number;
  /** Returns the current layout if it can hold this key, and otherwise one that can. */
  protected abstract layoutFor(key: K): Layout;
  /** Is called before the slot is erased. Returns whether the table should be rebuilt to free memory. */
  protected abstract isWastefulWithout(slot: number): boolean;

  belongTo(container: { store: unknown }): void {
    this.container = container as { store: WordTable<K, V> };
  }

  valueAt(slot: number): V {
    if (this.stride > this.keyWords)
      return this.cells[(Math.imul(slot, this.stride) + this.keyWords) | 0] as V;
    return this.boxes?.[slot] as V;
  }

  /** Returns false, and changes nothing, if the value needs a table of another layout. */
  trySetValue(slot: number, value: V): boolean {
    if (this.stride > this.keyWords) {
      if (!fitsInCell(value)) return false;
      this.cells[(Math.imul(slot, this.stride) + this.keyWords) | 0] = value;
    } else if (this.boxes !== undefined) {
      this.boxes[slot] = value;
    }
    return true;
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.valueAt(slot);
  }

  has(key: K): boolean {
    return this.find(key) >= 0;
  }

  storedKey(key: K): K | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.keyAt(slot);
  }

  put(key: K, value: V, overwrite: boolean, start?: number, end?: number): V {
    const slot = this.find(key, start, end);
    if (slot >= 0 && !overwrite) return this.valueAt(slot);
    if (slot < 0 || !this.trySetValue(slot, value)) this.insert(slot >= 0, key, value, start, end);
    return value;
  }

  /** Must directly follow a `find` of the key. It stores an absent key, or a new value that needs another layout. */
  insert(isPresent: boolean, key: K, value: V, start?: number, end?: number): void {
    const { cells, keyWords, stride } = this;
    const hasRoom =
      4 * (this.size + this.erased) < 3 * (this.mask + 1) && this.excessProbes <= mostExcessProbes;
    if (isPresent || this.missedHome < 0 || !hasRoom || (stride > keyWords && !fitsInCell(value))) {
      this.insertWithAnyLayout(isPresent, key, value, start, end);
      return;
    }
    const slot = this.claim(this.missedHome);
    const cell = Math.imul(slot, stride);
    for (let index = 0; index < keyWords; index++) cells[cell + index] = missedKey[index]!;
    this.trySetValue(slot, value);
  }

  private insertWithAnyLayout(isPresent: boolean, key: K, value: V, start?: number, end?: number): void {
    let layout = this.layoutFor(key);
    const { capacity } = layout;
    if (layout.values === Values.Ints && !fitsInCell(value)) layout = { ...layout, values: Values.Anything };
    if (this.excessProbes > mostExcessProbes) layout = { ...layout, salt: randomSeed() };
    // Rebuilding at the same capacity must win back many slots, or inserts and deletes in turn would keep rebuilding.
    if (4 * (this.size + this.erased) >= 3 * capacity)
      layout = { ...layout, capacity: 2 * this.size > capacity ? 2 * capacity : capacity };
    const table = layout === this.layout ? this : this.successor(layout);
    table.trySetValue(isPresent ? table.find(key, start, end) : table.add(key, start, end), value);
    if (table !== this) this.giveWayTo(table);
  }

  delete(key: K, start?: number, end?: number): boolean {
    const slot = this.find(key, start, end);
    if (slot < 0) return false;
    const { layout, cells, stride } = this;
    const isSparse = 8 * this.size < layout.capacity && layout.capacity > fewestSlots;
    if (isSparse || this.isWastefulWithout(slot)) {
      this.giveWayTo(this.successor({ ...layout, capacity: layout.capacity >> Number(isSparse) }, slot));
      return true;
    }
    const endsRun = cells[((slot + 1) & this.mask) * stride] === Code.Empty;
    cells[slot * stride] = endsRun ? Code.Empty : Code.Erased;
    if (!endsRun) this.erased++;
    if (this.boxes !== undefined) this.boxes[slot] = undefined;
    this.size--;
    this.version++;
    return true;
  }

  clear(): void {
    this.giveWayTo(this.emptyCopy());
  }

  emptyCopy(): this {
    return this.tableWith(firstLayout(this.layout.values !== Values.None));
  }

  copyInto(target: this): void {
    target.giveWayTo(this.successor(this.layout));
  }

  /** A replaced table no longer changes, so its walk goes on, and asks the successor about each key. */
  walk(): Walk<K, V> {
    let slot = -1;
    const advance = (): boolean => {
      while (++slot <= this.mask) {
        if (!isOccupied(this.cells[slot * this.stride]!)) continue;
        const { store } = this.container!;
        walk.key = this.keyAt(slot);
        if (store !== this && !holds(store, walk.key)) continue;
        walk.value = store === this ? this.valueAt(slot) : store.get(walk.key)!;
        return true;
      }
      return false;
    };
    const walk = { key: undefined as K, value: undefined as V, advance };
    return walk;
  }

  /** The first slot to try for a key of two or three words. With two, `second` and `last` are the same. */
  protected homeOfShort(first: number, second: number, last: number): number {
    let hash = Math.imul(first ^ this.seed, 0x21f0aaad);
    hash = Math.imul(hash ^ (hash >>> 15) ^ second, 0x735a2d97);
    return Math.imul(hash ^ (hash >>> 15) ^ last, 0x9e3779b1) >>> this.shift;
  }

  protected findShort(first: number, second: number, last: number): number {
    const { cells, stride, mask } = this;
    const lastWord = (this.keyWords - 1) | 0;
    const home = this.homeOfShort(first, second, last) & mask;
    for (let slot = home; ; slot = (slot + 1) & mask) {
      const cell = Math.imul(slot, stride);
      const code = cells[cell]!;
      // One branch for the whole key is mispredicted less often than one for each word.
      const difference =
        (code ^ first) | (cells[(cell + 1) | 0]! ^ second) | (cells[(cell + lastWord) | 0]! ^ last);
      if (difference === 0) return slot;
      if (code === Code.Empty) break;
    }
    missedKey[0] = first;
    missedKey[1] = second;
    missedKey[lastWord] = last;
    this.missedHome = home;
    return -1;
  }

  protected addShort(
    first: number,
    second: number,
    last: number,
    home = this.homeOfShort(first, second, last),
  ): number {
    const slot = this.claim(home);
    const cell = Math.imul(slot, this.stride);
    this.cells[cell] = first;
    this.cells[cell + 1] = second;
    this.cells[cell + this.keyWords - 1] = last;
    return slot;
  }

  /** Keys can be chosen to collide under any seed of the cheaper hash, so a table with a secret seed mixes each word fully. */
  protected hashOfWords(words: Int32Array, offset: number, count: number): number {
    const isSecret = this.layout.salt !== 0;
    let hash = this.seed;
    for (let at = offset; at < offset + count; at++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[at]!, 0x735a2d97);
      if (isSecret) hash = mixInt(hash);
    }
    return mixInt(hash);
  }

  /** Counts the first free slot from `home` as occupied, and returns it. */
  protected claim(home: number): number {
    const { cells, stride, mask } = this;
    let slot = home & mask;
    while (isOccupied(cells[Math.imul(slot, stride)]!)) slot = (slot + 1) & mask;
    if (cells[Math.imul(slot, stride)] === Code.Erased) this.erased--;
    this.excessProbes = Math.max(this.excessProbes + ((slot - home) & mask) - allowedProbes, 0);
    this.size++;
    return slot;
  }

  private tableWith(layout: Layout): this {
    return new (this.constructor as new (layout: Layout) => this)(layout);
  }

  private successor(layout: Layout, skippedSlot = -1): this {
    const table = this.tableWith(layout);
    for (let slot = 0; slot <= this.mask; slot++) {
      if (isOccupied(this.cells[Math.imul(slot, this.stride)]!) && slot !== skippedSlot)
        table.trySetValue(table.addFrom(this, slot), this.valueAt(slot));
    }
    return table;
  }

  private giveWayTo(successor: WordTable<K, V>): void {
    successor.container = this.container;
    this.container!.store = successor;
    this.version++;
  }
}
