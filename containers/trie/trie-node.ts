/** Marks metadata to recompute. Invariant: every ancestor of a stale node is stale. */
export const stale: unique symbol = Symbol('stale');

// Shared by all leaves, and never written to.
const noLabels: number[] = [];
const noChildren: never[] = [];

/**
 * All keys below a node share their first `depth` symbols. It holds an entry if that prefix is itself a key,
 * and otherwise has at least two children. The skipped symbols are not stored: any key below has them.
 */
export class TrieNode<K, V> {
  /** Defined exactly if the node holds an entry. */
  spelling: string | undefined = undefined;
  key = undefined as K;
  value = undefined as V;
  /** Ascending: each child's symbol at `depth`. */
  labels = noLabels;
  children: TrieNode<K, V>[] = noChildren;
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
    // Halves without a branch on the data, since the outcome would be a coin toss.
    for (let span = labels.length; span > 0;) {
      const half = (span + 1) >> 1;
      place += half & ((labels[place + half - 1]! - symbol) >> 31);
      span -= half;
    }
    return place;
  }

  childFor(symbol: number): TrieNode<K, V> | undefined {
    const place = this.placeOf(symbol);
    return place < this.labels.length && this.labels[place] === symbol ? this.children[place] : undefined;
  }

  /** Adds a child, or replaces the one that has the symbol. */
  setChild(symbol: number, child: TrieNode<K, V>): void {
    const place = this.placeOf(symbol);
    if (this.labels.length === 0) {
      this.labels = [symbol];
      this.children = [child];
    } else if (place < this.labels.length && this.labels[place] === symbol) {
      this.children[place] = child;
    } else {
      this.labels = this.labels.toSpliced(place, 0, symbol);
      this.children = this.children.toSpliced(place, 0, child);
    }
  }

  removeChild(symbol: number): void {
    const place = this.placeOf(symbol);
    this.labels.splice(place, 1);
    this.children.splice(place, 1);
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
