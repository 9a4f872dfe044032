// A B-tree (Bayer and McCreight, 1972): dozens of entries lie side by side in each node, so a search waits for
// memory a few times rather than twenty. Every change first searches, recording its path, and only then changes.
import { abbreviateStringWidely } from '../common/abbreviation.js';
import { Flag, flagOf } from '../common/flag.js';
import { visitRest, withoutNegativeZero, type Cursor, type Visit } from '../common/store.js';
import type { Span } from '../ordered/ordered-store.js';
import { balanceChild, balancedRoot, buildTree, joinTrees, splitTree } from './b-tree-balance.js';
import { BTreeCursor, placeOfRank } from './b-tree-cursor.js';
import { narrowNodes, wideNodes } from './b-tree-limits.js';
import { BTreeNode, type Layout, type MarkedEntry } from './b-tree-node.js';
import { searchCompared, searchMarked, searchNumber } from './b-tree-search.js';
import { refreshMetadata, viewOfRun } from './b-tree-view.js';
import { KeyKind, Tree, type TreeNodeView, type TreeOptions } from './tree.js';

/** About as many as a processor's own caches hold. */
const cachedEntries = 250_000;

export class BTree<K, V, M> extends Tree<K, V, M> {
  root: BTreeNode<K, V> | undefined = undefined;
  /** Never read. Storing it keeps the optimiser from dropping the loads. */
  fetched = 0;
  /** The last search: the index that it took in each node, from the root down. */
  private readonly places: number[] = [];

  constructor(
    options: TreeOptions<K, V, M> | undefined,
    private readonly hasValues: boolean,
  ) {
    super(options);
  }

  get(key: K): V | undefined {
    const mark = this.markOf(key);
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, mark);
      if (index >= 0) return node.valueAt(index);
      node = node.children?.[~index];
    }
    return undefined;
  }

  has(key: K): boolean {
    return this.descend(key, this.markOf(key)) >= 0;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const mark = this.markOf(key);
    const depth = this.descend(key, mark);
    if (depth >= 0) {
      const node = this.recountPath(depth, 0, overwrite);
      if (overwrite) node.setValue(this.places[depth]!, value);
      return node.valueAt(this.places[depth]!);
    }
    this.root ??= new BTreeNode(this.layout(), undefined, 2);
    const leaf = this.recountPath(~depth, 1, true);
    leaf.insertEntry(this.places[~depth]!, withoutNegativeZero(mark), withoutNegativeZero(key), value);
    if (leaf.count > leaf.layout.mostEntries) this.balancePath(~depth);
    this.size++;
    this.version++;
    return value;
  }

  rank(key: K, inclusive: boolean): number {
    const mark = this.markOf(key);
    let below = 0;
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, mark);
      if (index >= 0) return below + index + node.sizeOfChildrenBefore(index + 1) + Number(inclusive);
      below += ~index + node.sizeOfChildrenBefore(~index);
      node = node.children?.[~index];
    }
    return below;
  }

  override neighbour(key: K, above: boolean, inclusive: boolean): MarkedEntry<K, V> | undefined {
    const mark = this.markOf(key);
    let nearest: BTreeNode<K, V> | undefined;
    let nearestIndex = 0;
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, mark);
      if (index >= 0 && inclusive) return node.entryAt(index);
      const gap = index < 0 ? ~index : index + Number(above);
      if (above ? gap < node.count : gap > 0) {
        nearest = node;
        nearestIndex = above ? gap : gap - 1;
      }
      node = node.children?.[gap];
    }
    return nearest?.entryAt(nearestIndex);
  }

  entryAt(rank: number): MarkedEntry<K, V> {
    const { node, index } = placeOfRank(this.root!, rank);
    return node.entryAt(index);
  }

  walk(span: Span<K>): Cursor<K, V> {
    return new BTreeCursor(this, span);
  }

  /** Runs through the nodes until the tree changes, and then leaves the rest to a cursor. */
  forEach<O>(visit: Visit<K, V, O>, owner: O): void {
    // A key that is an object needs a cursor's bookmark from the start.
    const rest = this.abbreviates ? this.root && this.visitNode(this.root, visit, owner, this.version) : {};
    if (rest !== undefined) visitRest(this.walk(rest), visit, owner);
  }

  override emptyCopy(): this {
    const copy = new BTree({ compare: this.ordering, nodeUpdate: this.nodeUpdate }, this.hasValues);
    copy.keyKind = this.keyKind;
    return copy as this;
  }

  copyInto(target: this): void {
    const copyOf = (node: BTreeNode<K, V>): BTreeNode<K, V> => {
      const copy = node.slice(0, node.count, node.count);
      copy.children = node.children?.map(copyOf);
      return copy;
    };
    target.root = this.root && copyOf(this.root);
    target.size = this.size;
  }

  rootView(): TreeNodeView<K, V, M> | undefined {
    if (this.root && this.nodeUpdate) refreshMetadata(this.root, this.nodeUpdate);
    return this.root && viewOfRun(this.root);
  }

  protected erase(key: K): boolean {
    const depth = this.descend(key, this.markOf(key));
    if (depth < 0) return false;
    this.eraseFound(depth);
    return true;
  }

  protected dropContents(): void {
    this.root = undefined;
  }

  protected load(keys: readonly K[], values: readonly V[]): void {
    this.root = buildTree(this.layout(), keys.length, (index) => {
      const key = withoutNegativeZero(keys[index] as K);
      return { mark: this.markOf(key), key, value: values[index] as V };
    });
  }

  protected moveTail(index: number, target: this): void {
    [this.root, target.root] = splitTree(this.root!, index);
  }

  protected append(greater: this): void {
    const pivot = greater.entryAt(0);
    let depth = 0;
    for (let node = greater.root!; node.children !== undefined; node = node.children[0]!)
      greater.places[depth++] = 0;
    greater.places[depth] = 0;
    greater.eraseFound(depth);
    this.root = joinTrees(this.root!, pivot, greater.root ?? new BTreeNode(this.layout(), undefined, 0));
  }

  protected override swapContents(other: this): void {
    super.swapContents(other);
    [this.root, other.root] = [other.root, this.root];
  }

  private layout(): Layout {
    const { fewestEntries, mostEntries, spareRoom } =
      this.keyKind === KeyKind.Number ? narrowNodes : wideNodes;
    return {
      fewestEntries,
      mostEntries,
      spareRoom,
      hasMarks: flagOf(this.abbreviates),
      hasKeys: flagOf(this.keyKind !== KeyKind.Number),
      hasValues: flagOf(this.hasValues),
    };
  }

  /** Throws if `key` has no place in this tree's order. */
  private markOf(key: K): number {
    if (typeof key === 'number') {
      if (this.keyKind === KeyKind.Number && key === key) return key;
    } else if (typeof key === 'string' && this.keyKind === KeyKind.String) {
      return abbreviateStringWidely(key);
    }
    const abbreviation = this.abbreviate(key);
    return this.keyKind === KeyKind.Number || this.keyKind === KeyKind.String
      ? this.markOf(key)
      : abbreviation;
  }

  private search(node: BTreeNode<K, V>, key: K, mark: number): number {
    if (this.size > cachedEntries) this.fetched = node.touch();
    if (this.keyKind === KeyKind.Number) return searchNumber(node, mark);
    if (this.abbreviates) return searchMarked(node, key, mark);
    return searchCompared(node, key, this.ordering);
  }

  /** Fills `places`. Returns the depth of the key's node, or the complement (~) of that of the leaf where it belongs. */
  private descend(key: K, mark: number): number {
    const { places } = this;
    if (this.root === undefined) return ~(places[0] = 0);
    for (let node = this.root, depth = 0; ; depth++) {
      const index = this.search(node, key, mark);
      places[depth] = index < 0 ? ~index : index;
      if (index >= 0) return depth;
      if (node.children === undefined) return ~depth;
      node = node.children[~index]!;
    }
  }

  /** Counts a change in the nodes of the last search, down to `depth`, and returns the deepest. */
  private recountPath(depth: number, change: number, isStale: boolean): BTreeNode<K, V> {
    for (let node = this.root!, level = 0; ; node = node.children![this.places[level++]!]!) {
      node.size += change;
      if (isStale) node.metadata = undefined;
      if (level === depth) return node;
    }
  }

  /** An entry of an inner node gives its place to the entry before it, which is in a leaf. */
  private eraseFound(depth: number): void {
    const { places } = this;
    const node = this.recountPath(depth, -1, true);
    let leaf = node;
    let level = depth;
    while (leaf.children !== undefined) {
      leaf = leaf.children[places[level++]!]!;
      leaf.size--;
      leaf.metadata = undefined;
      places[level] = leaf.count;
    }
    if (leaf !== node) {
      const { mark, key, value } = leaf.entryAt(--places[level]!);
      node.setEntry(places[depth]!, mark, key, value);
    }
    leaf.removeEntry(places[level]!);
    if (leaf.count < leaf.layout.fewestEntries && level > 0) this.balancePath(level);
    if (--this.size === 0) this.root = undefined;
    this.version++;
  }

  private balancePath(depth: number): void {
    const balanceBelow = (node: BTreeNode<K, V>, level: number): void => {
      if (level === depth) return;
      balanceBelow(node.children![this.places[level]!]!, level + 1);
      balanceChild(node, this.places[level]!);
    };
    balanceBelow(this.root!, 0);
    this.root = balancedRoot(this.root!);
  }

  /** If a visit changes the tree, returns the span that is left. */
  private visitNode<O>(
    node: BTreeNode<K, V>,
    visit: Visit<K, V, O>,
    owner: O,
    version: number,
  ): Span<K> | undefined {
    const { children, count, marks, items } = node;
    const { hasKeys, hasValues } = node.layout;
    // A leaf of numbers has so little to do for each entry that it pays to have a loop of its own.
    if (children === undefined && hasKeys === Flag.No) {
      for (let index = 0; index < count; index++) {
        const key = marks[index] as K;
        visit((hasValues === Flag.Yes ? items[index] : undefined) as V, key, owner);
        if (this.version !== version) return { low: { key, inclusive: false }, resumes: true };
      }
      return undefined;
    }
    for (let index = 0; ; index++) {
      const rest = children && this.visitNode(children[index]!, visit, owner, version);
      if (rest !== undefined || index === count) return rest;
      const key = node.keyAt(index);
      visit(node.valueAt(index), key, owner);
      if (this.version !== version) return { low: { key, inclusive: false }, resumes: true };
    }
  }
}
