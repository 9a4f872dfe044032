// A B-tree (Bayer and McCreight, 1972): dozens of entries lie side by side in each node, so a search waits for
// memory a few times rather than twenty. Every change first searches, recording its path, and only then changes.
import { balancedRoot, balancePath, buildTree, copyTree, joinTrees, splitTree } from './b-tree-balance.js';
import { layoutFor, type Layout } from './b-tree-layout.js';
import { BTreeNode } from './b-tree-node.js';
import { recountPath } from './b-tree-place.js';
import { BTreeReader } from './b-tree-reader.js';
import { refreshMetadata, viewOfRun } from './b-tree-view.js';
import type { TreeNodeView, TreeOptions } from './tree.js';

/** The entries that a tree's first node has room for. */
const firstRoom = 12;

export class BTree<K, V, M> extends BTreeReader<K, V, M> {
  /**
   * How many inserts in a row went to the end of their leaves, as rising keys do. A whole search takes those 1.25
   * times as long.
   */
  private appends = 0;

  constructor(
    options: TreeOptions<K, V, M> | undefined,
    private readonly hasValues: boolean,
  ) {
    super(options);
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const abbreviation = this.abbreviateWidely(key);
    const { root } = this;
    if (root !== undefined && this.size < root.layout.fewestEntries * 2)
      return this.putInLeaf(root, key, abbreviation, value, overwrite);
    const depth =
      this.appends > 1 ? this.descendFromEnd(key, abbreviation) : this.descend(key, abbreviation, false);
    if (depth >= 0) {
      const node = recountPath(this.root!, this.places, depth, 0, overwrite);
      if (overwrite) node.setValue(this.places[depth]!, value);
      return node.valueAt(this.places[depth]!);
    }
    this.root ??= new BTreeNode(this.layout(), undefined, firstRoom);
    const leaf = recountPath(this.root, this.places, ~depth, 1, true);
    const index = this.places[~depth]!;
    this.appends = (this.appends + 1) & 0xffff & -Number(index === leaf.count);
    leaf.insertEntry(index, abbreviation, key, value);
    if (leaf.count > leaf.layout.mostEntries) this.balance(~depth);
    this.size++;
    this.version++;
    return value;
  }

  override emptyCopy(): this {
    const copy = new BTree({ compare: this.ordering, nodeUpdate: this.nodeUpdate }, this.hasValues);
    copy.keyKind = this.keyKind;
    return copy as this;
  }

  copyInto(target: this): void {
    target.root = this.root && copyTree(this.root);
    target.size = this.size;
  }

  rootView(): TreeNodeView<K, V, M> | undefined {
    if (this.root && this.nodeUpdate) refreshMetadata(this.root, this.nodeUpdate);
    return this.root && viewOfRun(this.root);
  }

  protected erase(key: K): boolean {
    const depth = this.descend(key, this.abbreviateWidely(key), false);
    if (depth < 0) return false;
    this.eraseFound(depth);
    return true;
  }

  protected eraseAt(rank: number): void {
    this.eraseFound(this.descendToRank(rank));
  }

  /** A run within one leaf goes in one step. One by one takes 1.5 times as long. */
  protected override eraseRun(start: number, end: number): void {
    const depth = this.descendToRank(start);
    const node = recountPath(this.root!, this.places, depth, 0, false);
    const index = this.places[depth]!;
    if (node.children !== undefined || index + end - start > node.count) {
      super.eraseRun(start, end);
      return;
    }
    recountPath(this.root!, this.places, depth, start - end, true).removeEntries(index, index + end - start);
    this.finishErase(node, depth, end - start);
  }

  protected dropContents(): void {
    this.root = undefined;
  }

  protected load(keys: readonly K[], values: readonly V[]): void {
    this.root = buildTree(this.layout(), keys.length, (index) => {
      const key = keys[index] as K;
      return { abbreviation: this.abbreviateWidely(key), key, value: values[index] as V };
    });
  }

  protected moveTail(index: number, target: this): void {
    [this.root, target.root] = splitTree(this.root!, index);
  }

  protected append(greater: this): void {
    const pivot = greater.entryAt(0).node.entryAt(0);
    greater.eraseAt(0);
    this.root = joinTrees(this.root!, pivot, greater.root ?? new BTreeNode(this.layout(), undefined, 0));
  }

  protected override swapContents(other: this): void {
    super.swapContents(other);
    [this.root, other.root] = [other.root, this.root];
  }

  private layout(): Layout {
    return layoutFor(this.keyKind, this.hasValues);
  }

  /** `put`, for a tree that is one leaf and stays so. With a path, a tree of ten takes 1.2 times as long. */
  private putInLeaf(leaf: BTreeNode<K, V>, key: K, abbreviation: number, value: V, overwrite: boolean): V {
    const index = this.search(leaf, key, abbreviation);
    if (index >= 0 && !overwrite) return leaf.valueAt(index);
    leaf.metadata = undefined;
    if (index >= 0) {
      leaf.setValue(index, value);
    } else {
      leaf.insertEntry(~index, abbreviation, key, value);
      leaf.size = ++this.size;
      this.version++;
    }
    return value;
  }

  private descendFromEnd(key: K, abbreviation: number): number {
    const depth = this.descendPastEnd(key);
    if (depth !== undefined) return depth;
    this.appends = 0;
    return this.descend(key, abbreviation, false);
  }

  /** An entry of an inner node gives its place to the entry before it, which is in a leaf. */
  private eraseFound(depth: number): void {
    const { places } = this;
    const node = recountPath(this.root!, this.places, depth, -1, true);
    let leaf = node;
    let level = depth;
    while (leaf.children !== undefined) {
      leaf = leaf.children[places[level++]!]!;
      leaf.size--;
      leaf.metadata = undefined;
      places[level] = leaf.count;
    }
    if (leaf !== node) {
      const { abbreviation, key, value } = leaf.entryAt(--places[level]!);
      node.setEntry(places[depth]!, abbreviation, key, value);
    }
    leaf.removeEntries(places[level]!, places[level]! + 1);
    this.finishErase(leaf, level, 1);
  }

  /** Counts `count` entries as gone from the leaf of the last search. */
  private finishErase(leaf: BTreeNode<K, V>, depth: number, count: number): void {
    if (leaf.count < leaf.layout.fewestEntries && depth > 0) this.balance(depth);
    if ((this.size -= count) === 0) this.root = undefined;
    this.version++;
  }

  private balance(depth: number): void {
    balancePath(this.root!, this.places, depth);
    this.root = balancedRoot(this.root!);
  }
}
