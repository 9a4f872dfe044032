// A B-tree (Bayer and McCreight, 1972): dozens of entries lie side by side in each node, so a search waits for
// memory a few times rather than twenty. Every change first searches, recording its path, and only then changes.
import { abbreviateStringWidely } from '../common/abbreviation.js';
import { visitRest, type Entry, type Visit, type Walk } from '../common/store.js';
import type { Span } from '../ordered/ordered-store.js';
import { balancedRoot, balancePath, buildTree, copyTree, joinTrees, splitTree } from './b-tree-balance.js';
import { layoutFor, type Layout } from './b-tree-layout.js';
import { BTreeNode } from './b-tree-node.js';
import { placeOfRank, recordRank, recountPath, type Place } from './b-tree-place.js';
import { searchCompared, searchAbbreviated, searchNumber } from './b-tree-search.js';
import { refreshMetadata, viewOfRun } from './b-tree-view.js';
import { BTreeWalk, visitBetween, visitNode } from './b-tree-walk.js';
import { KeyKind, Tree, type TreeNodeView, type TreeOptions } from './tree.js';

/** About as many as a processor's own caches hold. */
const cachedEntries = 250_000;
/** The entries that a tree's first node has room for. */
const firstRoom = 4;

export class BTree<K, V, M> extends Tree<K, V, M> {
  root: BTreeNode<K, V> | undefined = undefined;
  /** Never read. Storing it keeps the optimiser from dropping the loads. */
  fetched = 0;
  /** The last search: the index that it took in each node, from the root down. */
  private readonly places = [0, 0, 0, 0];
  /** How many inserts in a row went to the end of their leaves, as rising keys do. */
  private appends = 0;

  constructor(
    options: TreeOptions<K, V, M> | undefined,
    private readonly hasValues: boolean,
  ) {
    super(options);
  }

  get(key: K): V | undefined {
    const abbreviation = this.abbreviateWidely(key);
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, abbreviation);
      if (index >= 0) return node.valueAt(index);
      node = node.children?.[~index];
    }
    return undefined;
  }

  has(key: K): boolean {
    return this.descend(key, this.abbreviateWidely(key)) >= 0;
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const abbreviation = this.abbreviateWidely(key);
    const depth = this.appends > 1 ? this.descendFromEnd(key, abbreviation) : this.descend(key, abbreviation);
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

  rank(key: K, inclusive: boolean): number {
    return this.rankUnder(this.root, key, inclusive);
  }

  rankUnder(top: BTreeNode<K, V> | undefined, key: K, inclusive: boolean): number {
    const abbreviation = this.abbreviateWidely(key);
    let below = 0;
    for (let node = top; node !== undefined;) {
      const index = this.search(node, key, abbreviation);
      if (index >= 0) return below + index + node.sizeOfChildrenBefore(index + 1) + Number(inclusive);
      below += ~index + node.sizeOfChildrenBefore(~index);
      node = node.children?.[~index];
    }
    return below;
  }

  /** The lowest node under which lie all keys from `low` to `high`. The tree is not empty. */
  nodeAround(low: K, high: K): BTreeNode<K, V> {
    const abbreviation = this.abbreviateWidely(low);
    let node = this.root!;
    while (node.children !== undefined) {
      const gap = ~this.search(node, low, abbreviation);
      if (gap < 0 || (gap < node.count && this.compareKeys(high, node.keyAt(gap)) >= 0)) break;
      node = node.children[gap]!;
    }
    return node;
  }

  override neighbour(key: K, above: boolean, inclusive: boolean): Entry<K, V> | undefined {
    const abbreviation = this.abbreviateWidely(key);
    let nearest: BTreeNode<K, V> | undefined;
    let nearestIndex = 0;
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, abbreviation);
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

  entryAt(rank: number): Place<K, V> {
    return placeOfRank(this.root!, rank);
  }

  override liveEntryAt(rank: number, near?: Entry<K, V>, distance = 0): Entry<K, V> {
    return (near as Place<K, V> | undefined)?.beside(distance) ?? this.entryAt(rank);
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new BTreeWalk(this, span);
  }

  /** Runs through the nodes until the tree changes, and then leaves the rest to a walk. */
  forEach<O>(visit: Visit<K, V, O>, owner: O): void {
    // A key that is an object needs a walk's bookmark from the start.
    const rest = this.abbreviates ? this.root && visitNode(this, this.root, visit, owner, this.version) : {};
    if (rest !== undefined) visitRest(this.walk(rest), visit, owner);
  }

  override forEachIn(span: Span<K>, visit: (value: V, key: K) => void): void {
    if (this.root === undefined || span.reverse === true || typeof span.low?.key === 'object') {
      super.forEachIn(span, visit);
      return;
    }
    const rest = visitBetween(this, this.root, span.low, span.high, visit, this.version);
    if (rest !== undefined) super.forEachIn({ ...span, ...rest }, visit);
  }

  /** The number of a node's own entries below `key`, or up to it if `inclusive`. */
  countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean): number {
    const index = this.search(node, key, this.abbreviateWidely(key));
    return index < 0 ? ~index : index + Number(inclusive);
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
    const depth = this.descend(key, this.abbreviateWidely(key));
    if (depth < 0) return false;
    this.eraseFound(depth);
    return true;
  }

  protected eraseAt(rank: number): void {
    this.eraseFound(recordRank(this.root!, rank, this.places));
  }

  /** A run within one leaf goes in one step. */
  protected override eraseRun(start: number, end: number): void {
    const depth = recordRank(this.root!, start, this.places);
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

  /** Throws if `key` has no place in this tree's order. */
  private abbreviateWidely(key: K): number {
    if (typeof key === 'number') {
      if (this.keyKind === KeyKind.Number && key === key) return key;
    } else if (typeof key === 'string' && this.keyKind === KeyKind.String) {
      return abbreviateStringWidely(key);
    }
    const abbreviation = this.abbreviate(key);
    return this.keyKind === KeyKind.Number || this.keyKind === KeyKind.String
      ? this.abbreviateWidely(key)
      : abbreviation;
  }

  private search(node: BTreeNode<K, V>, key: K, abbreviation: number): number {
    if (this.size > cachedEntries) this.fetched = node.touch();
    if (this.keyKind === KeyKind.Number) return searchNumber(node, abbreviation);
    if (this.abbreviates) return searchAbbreviated(node, key, abbreviation);
    return searchCompared(node, key, this.ordering);
  }

  /** Fills `places`. Returns the depth of the key's node, or the complement (~) of that of the leaf where it belongs. */
  private descend(key: K, abbreviation: number): number {
    const { places } = this;
    if (this.root === undefined) return ~(places[0] = 0);
    for (let node = this.root, depth = 0; ; depth++) {
      const index = this.search(node, key, abbreviation);
      places[depth] = index < 0 ? ~index : index;
      if (index >= 0) return depth;
      if (node.children === undefined) return ~depth;
      node = node.children[~index]!;
    }
  }

  /** As `descend`, but a key above all others takes one comparison. */
  private descendFromEnd(key: K, abbreviation: number): number {
    const { places } = this;
    for (let node = this.root, depth = 0; node !== undefined; node = node.children[node.count], depth++) {
      places[depth] = node.count;
      if (node.children !== undefined) continue;
      if (this.compareKeys(key, node.keyAt(node.count - 1)) > 0) return ~depth;
      break;
    }
    this.appends = 0;
    return this.descend(key, abbreviation);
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
    leaf.removeEntry(places[level]!);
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
