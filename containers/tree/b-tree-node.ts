import type { Entry } from '../common/store.js';

/** Which columns the nodes of a tree have. A mark is a number that orders as its key does: a number key is its own. */
export interface Layout {
  readonly hasMarks: boolean;
  readonly hasKeys: boolean;
  readonly hasValues: boolean;
}

export interface MarkedEntry<K, V> extends Entry<K, V> {
  readonly mark: number;
}

/** Columns grow by this many entries, so that a half-full node wastes little. */
const growthStep = 12;

// Slices of these are columns of one element kind, whatever is stored: unboxed doubles, and any values.
const blankMarks = Array.from({ length: 160 }, () => 0.5);
const blankItems = Array.from({ length: 320 }, (): unknown => undefined);

/** `count` entries in key order and, unless it is a leaf, a child before, between and after them. */
export class BTreeNode<K, V> {
  count = 0;
  marks: number[];
  children: BTreeNode<K, V>[] | undefined;
  /** For each entry, its key and its value, as far as the layout has them. */
  items: unknown[];
  /** The items of one entry. */
  readonly stride: number;
  /** The entries here and below. */
  size = 0;
  private room: number;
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
    this.marks = layout.hasMarks ? blankMarks.slice(0, room) : blankMarks;
    this.items = this.stride > 0 ? blankItems.slice(0, room * this.stride) : blankItems;
  }

  keyAt(index: number): K {
    return (this.layout.hasKeys ? this.items[index * this.stride] : this.marks[index]) as K;
  }

  valueAt(index: number): V {
    return (this.layout.hasValues ? this.items[(index + 1) * this.stride - 1] : undefined) as V;
  }

  entryAt(index: number): MarkedEntry<K, V> {
    const mark = this.layout.hasMarks ? this.marks[index]! : 0;
    return { mark, key: this.keyAt(index), value: this.valueAt(index) };
  }

  setValue(index: number, value: V): void {
    if (this.layout.hasValues) this.items[(index + 1) * this.stride - 1] = value;
  }

  setEntry(index: number, mark: number, key: K, value: V): void {
    if (this.layout.hasMarks) this.marks[index] = mark;
    if (this.layout.hasKeys) this.items[index * this.stride] = key;
    this.setValue(index, value);
  }

  /** Changes neither the children nor `size`, as none of the methods on entries does. */
  insertEntry(index: number, mark: number, key: K, value: V): void {
    if (this.count === this.room) this.reallocate(this.count + Math.min(growthStep, this.count + 2));
    const { marks, items, stride } = this;
    const count = this.count++;
    if (this.layout.hasMarks) for (let i = count; i > index; i--) marks[i] = marks[i - 1]!;
    for (let i = count * stride - 1, first = index * stride; i >= first; i--) items[i + stride] = items[i];
    this.setEntry(index, mark, key, value);
  }

  removeEntry(index: number): void {
    const { marks, items, stride } = this;
    const count = --this.count;
    const end = count * stride;
    if (this.layout.hasMarks) for (let i = index; i < count; i++) marks[i] = marks[i + 1]!;
    for (let i = index * stride; i < end; i++) items[i] = items[i + stride];
    for (let i = 0; i < stride; i++) items[end + i] = undefined;
  }

  /** Adds the entries of `source` from `start` up to `end`, after its own. There is room. */
  appendEntries(source: Pick<this, 'marks' | 'items'>, start: number, end: number): void {
    const { marks, items, stride } = this;
    const shift = this.count - start;
    if (this.layout.hasMarks) for (let i = start; i < end; i++) marks[i + shift] = source.marks[i]!;
    for (let i = start * stride; i < end * stride; i++) items[i + shift * stride] = source.items[i];
    this.count += end - start;
  }

  /** A new node with the entries from `start` up to `end`, and the children around them. */
  slice(start: number, end: number, room = end - start + (growthStep >> 1)): BTreeNode<K, V> {
    const part = new BTreeNode(this.layout, this.children?.slice(start, end + 1), room);
    part.appendEntries(this, start, end);
    return part.recounted();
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

  private reallocate(room: number): void {
    const old = { marks: this.marks, items: this.items };
    const { count } = this;
    if (this.layout.hasMarks) this.marks = blankMarks.slice(0, room);
    if (this.stride > 0) this.items = blankItems.slice(0, room * this.stride);
    this.room = room;
    this.count = 0;
    this.appendEntries(old, 0, count);
  }
}
