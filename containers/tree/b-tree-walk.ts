import type { OrderedStore } from '../ordered/ordered-store.js';
import { OrderedWalk } from '../ordered/ordered-walk.js';
import type { BTreeNode } from './b-tree-node.js';
import { placeOfRank, type Trail } from './b-tree-place.js';

interface RootedStore<K, V> extends OrderedStore<K, V> {
  readonly root: BTreeNode<K, V> | undefined;
  nodeAround(low: K, high: K): BTreeNode<K, V>;
  rankUnder(top: BTreeNode<K, V> | undefined, key: K, inclusive: boolean): number;
}

/** A node above the one that a walk is in, and the index of the child that it took. */
interface Ancestor<K, V> {
  readonly node: BTreeNode<K, V>;
  readonly child: number;
  readonly above: Ancestor<K, V> | undefined;
}

export class BTreeWalk<K, V> extends OrderedWalk<K, V, RootedStore<K, V>> implements Trail<K, V> {
  /** The next entry is at `index` in `node`. */
  private node: BTreeNode<K, V> | undefined = undefined;
  private index = 0;
  private parent: Ancestor<K, V> | undefined = undefined;

  pass(node: BTreeNode<K, V>, child: number): BTreeNode<K, V> {
    this.parent = { node, child, above: this.parent };
    return node.children![child]!;
  }

  protected seek(rank: number, top = this.store.root!): void {
    this.parent = undefined;
    const { node, index } = placeOfRank(top, rank, this);
    this.node = node;
    this.index = index;
  }

  /** A short span mostly lies in one leaf, where ranks need no counting. From the root takes 1.4 times as long. */
  protected override enterSpan(): number {
    const { store } = this;
    const { low, high } = this.span;
    if (low === undefined || high === undefined || store.size === 0) return super.enterSpan();
    const top = store.nodeAround(low.key, high.key);
    const start = store.rankUnder(top, low.key, !low.inclusive);
    const end = store.rankUnder(top, high.key, high.inclusive);
    if (start < end) this.seek(this.reverse ? end - 1 : start, top);
    return end - start;
  }

  protected step(): void {
    const { index } = this;
    const node = this.node!;
    this.key = node.keyAt(index);
    this.value = node.valueAt(index);
    this.index = this.reverse ? index - 1 : index + 1;
    if (node.children !== undefined) this.descend(node, this.reverse ? index : index + 1);
    else if (this.index < 0 || this.index === node.count) this.ascend();
  }

  private descend(parent: BTreeNode<K, V>, place: number): void {
    let node = this.pass(parent, place);
    while (node.children !== undefined) node = this.pass(node, this.reverse ? node.count : 0);
    this.node = node;
    this.index = this.reverse ? node.count - 1 : 0;
  }

  private ascend(): void {
    while (this.parent !== undefined) {
      const { node, child, above } = this.parent;
      this.parent = above;
      this.node = node;
      this.index = child - Number(this.reverse);
      if (this.index >= 0 && this.index < node.count) return;
    }
  }
}
