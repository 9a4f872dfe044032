/** Marks metadata to recompute. Invariant: every ancestor of a stale node is stale. */
export const stale: unique symbol = Symbol('stale');

// Shared by all leaves, and never written to.
const noLabels: number[] = [];
const noChildren: never[] = [];

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * All keys below a node share their first `depth` symbols. It holds an entry if that prefix is itself a key,
 * and otherwise has at least two children. The skipped symbols are not stored: any key below has them.
 */
export class TrieNode<K, V> {
  /** Defined exactly if the node holds an entry. */
  spelling: string | undefined = undefined;
  key = undefined as K;
  value = undefined as V;
  /** Ascending: each child's symbol at `depth`. Only `setChildren` changes it. */
  labels: readonly number[] = noLabels;
  children: TrieNode<K, V>[] = noChildren;
  /** The greatest label. Bit i of `window` says whether the symbol i below it is a label too. */
  private lastLabel = -1;
  private window = 0;
  /** The entries in this node and below it. */
  count = 0;
  metadata: unknown = stale;

  constructor(readonly depth: number) {}

  setEntry(spelling: string | undefined, key: K, value: V): void {
    this.spelling = spelling;
    this.key = key;
    this.value = value;
  }

  /** Records that entries came or went, here or below. */
  recount(change: number): void {
    this.count += change;
    this.metadata = stale;
  }

  /** The number of labels below `symbol`: the index of its child, if it has one. */
  placeOf(symbol: number): number {
    const { labels } = this;
    let place = 0;
    // The search has no branch on the data, since that would be mispredicted half of the time.
    for (let span = labels.length; span > 0;) {
      const half = (span + 1) >> 1;
      place += half & ((labels[place + half - 1]! - symbol) >> 31);
      span -= half;
    }
    return place;
  }

  /** The letters of an alphabet lie close together, so most children are found in the window, without a search. */
  childFor(symbol: number): TrieNode<K, V> | undefined {
    const offset = this.lastLabel - symbol;
    if (offset >>> 0 < 32) {
      const fromSymbolUp = this.window << (31 - offset);
      return fromSymbolUp < 0 ? this.children[this.children.length - countBits(fromSymbolUp)] : undefined;
    }
    if (offset < 0) return undefined;
    const place = this.placeOf(symbol);
    return this.labels[place] === symbol ? this.children[place] : undefined;
  }

  setChildren(labels: readonly number[], children: TrieNode<K, V>[]): void {
    const last = labels.length > 0 ? labels[labels.length - 1]! : -1;
    let window = 0;
    for (let i = labels.length - 1; i >= 0 && last - labels[i]! < 32; i--) window |= 1 << (last - labels[i]!);
    this.labels = labels;
    this.children = children;
    this.lastLabel = last;
    this.window = window;
  }

  /** Adds a child, or replaces the one that has the symbol. */
  setChild(symbol: number, child: TrieNode<K, V>): void {
    const { labels, children } = this;
    const place = this.placeOf(symbol);
    if (labels.length === 0) this.setChildren([symbol], [child]);
    else if (place < labels.length && labels[place] === symbol) children[place] = child;
    else this.setChildren(labels.toSpliced(place, 0, symbol), children.toSpliced(place, 0, child));
  }

  removeChild(symbol: number): void {
    const place = this.placeOf(symbol);
    this.setChildren(this.labels.toSpliced(place, 1), this.children.toSpliced(place, 1));
  }

  /** The node that holds the least key here or below. */
  firstEntry(): TrieNode<K, V> {
    let node = this.spelling === undefined ? this.children[0]! : this;
    while (node.spelling === undefined) node = node.children[0]!;
    return node;
  }

  /** What should stand in this node's place: itself, its only child, or nothing. */
  compressed(): TrieNode<K, V> | undefined {
    return this.spelling !== undefined || this.children.length > 1 ? this : this.children[0];
  }
}
