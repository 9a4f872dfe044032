import type { Entry } from '../common/store.js';
import type { Layout } from './b-tree-layout.js';

export interface AbbreviatedEntry<K, V> extends Entry<K, V> {
  readonly abbreviation: number;
}

/** Columns grow by this many entries, so that a half-full node wastes little. */
const growthStep = 12;

// Slices of these are columns of one element kind, whatever is stored: unboxed doubles, and any values.
// From Node 26, undefined also fits among doubles, hence the null.
const blankAbbreviations = Array.from({ length: 160 }, () => 0.5);
const blankItems = Array.from({ length: 321 }, (_, at): unknown => (at === 0 ? null : undefined)).slice(1);

/** `count` entries in key order and, unless it is a leaf, a child before, between and after them. */
export class BTreeNode<K, V> {
  count = 0;
  abbreviations: number[];
  children: BTreeNode<K, V>[] | undefined;
  /** For each entry, its key and its value, as far as the layout has them. */
  items: unknown[];
  /** The items of one entry. */
  readonly stride: number;
  /** The entries here and below. */
  size = 0;
  /** The entries that its columns can hold. */
  room: number;
  /** By entry. Undefined while stale. Invariant: every ancestor of a stale node is stale. */
  metadata: unknown[] | undefined = undefined;

  constructor(
    readonly layout: Layout,
    children: BTreeNode<K, V>[] | undefined,
    room: number,
  ) {
    this.stride = Number(layout.hasKeys) + Number(layout.hasValues);
    this.children = children;
    this.room = room;
    this.abbreviations = layout.hasAbbreviations ? blankAbbreviations.slice(0, room) : blankAbbreviations;
    this.items = this.stride > 0 ? blankItems.slice(0, room * this.stride) : blankItems;
  }

  /**
   * Loads each cache line that a search may need, so that the waits overlap. Without it, a find in a million takes
   * 1.2 times as long.
   */
  touch(): number {
    const { abbreviations, items, count, stride, children } = this;
    const next: readonly unknown[] = children ?? items;
    const step = children === undefined ? stride : 1;
    let seen = 0;
    for (let index = 0; index < count; index += 7)
      seen += +(abbreviations[index]! < 0) + +(next[index * step] === undefined);
    return seen + +(abbreviations[count - 1]! < 0);
  }

  keyAt(index: number): K {
    return (this.layout.hasKeys ? this.items[index * this.stride] : this.abbreviations[index]) as K;
  }

  valueAt(index: number): V {
    return (this.layout.hasValues ? this.items[(index + 1) * this.stride - 1] : undefined) as V;
  }

  entryAt(index: number): AbbreviatedEntry<K, V> {
    const abbreviation = this.layout.hasAbbreviations ? this.abbreviations[index]! : 0;
    return { abbreviation, key: this.keyAt(index), value: this.valueAt(index) };
  }

  setValue(index: number, value: V): void {
    if (this.layout.hasValues) this.items[(index + 1) * this.stride - 1] = value;
  }

  setEntry(index: number, abbreviation: number, key: K, value: V): void {
    if (this.layout.hasAbbreviations) this.abbreviations[index] = abbreviation;
    if (this.layout.hasKeys) this.items[index * this.stride] = key;
    this.setValue(index, value);
  }

  /** Changes neither the children nor `size`, as none of the methods on entries does. */
  insertEntry(index: number, abbreviation: number, key: K, value: V): void {
    if (this.count === this.room) this.grow();
    const { abbreviations, items, stride } = this;
    const count = this.count++;
    if (this.layout.hasAbbreviations)
      for (let i = count; i > index; i--) abbreviations[i] = abbreviations[i - 1]!;
    for (let i = count * stride - 1, first = index * stride; i >= first; i--) items[i + stride] = items[i];
    this.setEntry(index, abbreviation, key, value);
  }

  /** Removes the entries from `start` up to `end`. */
  removeEntries(start: number, end: number): void {
    const { count, abbreviations, items, stride } = this;
    const gap = end - start;
    this.count -= gap;
    if (this.layout.hasAbbreviations)
      for (let i = end; i < count; i++) abbreviations[i - gap] = abbreviations[i]!;
    for (let from = end * stride, to = start * stride, past = count * stride; from < past; from++)
      items[to++] = items[from];
    for (let i = this.count * stride, past = count * stride; i < past; i++) items[i] = undefined;
  }

  /** Adds the entries of `source` from `start` up to `end`, after its own. There is room. */
  appendEntries(source: Pick<this, 'abbreviations' | 'items'>, start: number, end: number): void {
    const { abbreviations, items, stride } = this;
    const shift = this.count - start;
    if (this.layout.hasAbbreviations)
      for (let i = start; i < end; i++) abbreviations[i + shift] = source.abbreviations[i]!;
    for (let i = start * stride; i < end * stride; i++) items[i + shift * stride] = source.items[i];
    this.count += end - start;
  }

  /** A new node with the entries from `start` up to `end`, and the children around them. */
  slice(start: number, end: number, room = this.roomFor(end - start)): BTreeNode<K, V> {
    const part = new BTreeNode(this.layout, this.children?.slice(start, end + 1), room);
    part.appendEntries(this, start, end);
    return part.recounted();
  }

  /**
   * `slice(0, end)`, which is this node, cut short, if its columns are no longer than a new one's. That saves
   * inserts a tenth.
   */
  cutTo(end: number): BTreeNode<K, V> {
    if (this.children !== undefined || this.room > this.roomFor(end)) return this.slice(0, end);
    this.removeEntries(end, this.count);
    return this.recounted();
  }

  /** Takes its size from its children's. */
  recounted(): this {
    this.size = this.count;
    if (this.children !== undefined) for (const child of this.children) this.size += child.size;
    this.metadata = undefined;
    return this;
  }

  /** The entries in the children before `index`. It adds up the nearer side. */
  sizeOfChildrenBefore(index: number): number {
    const { children, count } = this;
    if (children === undefined) return 0;
    const isEarly = 2 * index <= count;
    let sum = 0;
    for (let i = isEarly ? 0 : index, end = isEarly ? index : count + 1; i < end; i++)
      sum += children[i]!.size;
    return isEarly ? sum : this.size - count - sum;
  }

  /**
   * The entry of a rank within this inner node lies in the child at `place`, where it has the rank `rest`;
   * or it is the entry after that child, and `rest` is the child's size.
   */
  locate(rank: number): { place: number; rest: number } {
    const children = this.children!;
    let place = 0;
    let rest = rank;
    if (2 * rank < this.size) {
      while (rest > children[place]!.size) rest -= children[place++]!.size + 1;
    } else {
      place = this.count;
      for (rest -= this.size - children[place]!.size; rest < 0;) rest += children[--place]!.size + 1;
    }
    return { place, rest };
  }

  private roomFor(count: number): number {
    return Math.min(count + this.layout.spareRoom, this.layout.mostEntries + 1);
  }

  /** A node holds one entry too many until it is halved. */
  private grow(): void {
    const room = Math.max(
      this.count + 1,
      Math.min(this.count + growthStep, 3 * this.count + 2, this.layout.mostEntries + 1),
    );
    const old = { abbreviations: this.abbreviations, items: this.items };
    const { count } = this;
    if (this.layout.hasAbbreviations) this.abbreviations = blankAbbreviations.slice(0, room);
    if (this.stride > 0) this.items = blankItems.slice(0, room * this.stride);
    this.room = room;
    this.count = 0;
    this.appendEntries(old, 0, count);
  }
}
