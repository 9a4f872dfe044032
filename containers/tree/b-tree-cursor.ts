import { OrderedCursor } from '../ordered/ordered-cursor.js';
import type { OrderedStore } from '../ordered/ordered-store.js';
import type { BTreeNode } from './b-tree-node.js';

type RootedStore<K, V> = OrderedStore<K, V> & { root: BTreeNode<K, V> | undefined };

/** Descends to the entry of a given rank, telling `visit` each node passed and the child taken. */
export function placeOfRank<K, V>(
  root: BTreeNode<K, V>,
  rank: number,
  visit?: (node: BTreeNode<K, V>, place: number) => void,
): { node: BTreeNode<K, V>; index: number } {
  let node = root;
  let index = rank;
  while (node.children !== undefined) {
    const { place, rest } = node.locate(index);
    const child: BTreeNode<K, V> = node.children[place]!;
    if (rest === child.size) return { node, index: place };
    visit?.(node, place);
    node = child;
    index = rest;
  }
  return { node, index };
}

export class BTreeCursor<K, V> extends OrderedCursor<K, V, RootedStore<K, V>> {
  /** The next entry is at `index` in `node`. */
  private node: BTreeNode<K, V> | undefined = undefined;
  private index = 0;
  private ancestors: BTreeNode<K, V>[] = [];
  private places: number[] = [];

  protected seek(rank: number): void {
    this.ancestors = [];
    this.places = [];
    const { node, index } = placeOfRank(this.store.root!, rank, (parent, place) => this.enter(parent, place));
    this.node = node;
    this.index = index;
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

  private enter(parent: BTreeNode<K, V>, place: number): BTreeNode<K, V> {
    this.ancestors.push(parent);
    this.places.push(place);
    return parent.children![place]!;
  }

  private descend(parent: BTreeNode<K, V>, place: number): void {
    let node = this.enter(parent, place);
    while (node.children !== undefined) node = this.enter(node, this.reverse ? node.count : 0);
    this.node = node;
    this.index = this.reverse ? node.count - 1 : 0;
  }

  private ascend(): void {
    while (this.ancestors.length > 0) {
      this.node = this.ancestors.pop()!;
      this.index = this.places.pop()! - Number(this.reverse);
      if (this.index >= 0 && this.index < this.node.count) return;
    }
  }
}
