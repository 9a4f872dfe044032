import { Flag } from '../common/flag.js';
import type { Visit } from '../common/store.js';
import type { Bound, OrderedStore, Span } from '../ordered/ordered-store.js';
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

  /** A short span mostly lies in one leaf, where ranks need no counting. */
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

/** Quicker than a walk. If a visit changes the tree, returns the span that is left. */
export function visitNode<K, V, O>(
  tree: { readonly version: number },
  node: BTreeNode<K, V>,
  visit: Visit<K, V, O>,
  owner: O,
  version: number,
): Span<K> | undefined {
  const { children, count, abbreviations, items } = node;
  const { hasKeys, hasValues } = node.layout;
  // A leaf of numbers has so little to do for each entry that it pays to have a loop of its own.
  if (children === undefined && hasKeys === Flag.No) {
    for (let index = 0; index < count; index++) {
      const key = abbreviations[index] as K;
      visit((hasValues === Flag.Yes ? items[index] : undefined) as V, key, owner);
      if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
    }
    return undefined;
  }
  for (let index = 0; ; index++) {
    const rest = children && visitNode(tree, children[index]!, visit, owner, version);
    if (rest !== undefined || index === count) return rest;
    const key = node.keyAt(index);
    visit(node.valueAt(index), key, owner);
    if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
  }
}

/** As `visitNode`, for the entries within two bounds. It stops at a key that is an object, which needs a bookmark. */
export function visitBetween<K, V>(
  tree: {
    readonly version: number;
    countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean, guess?: number): number;
  },
  node: BTreeNode<K, V>,
  low: Bound<K> | undefined,
  high: Bound<K> | undefined,
  visit: (value: V, key: K) => void,
  version: number,
): Span<K> | undefined {
  const { children } = node;
  const start = low === undefined ? 0 : tree.countIn(node, low.key, !low.inclusive);
  // Above the leaves, a short span mostly ends in the child where it starts.
  const guess = children === undefined || low === undefined ? -1 : start;
  const end = high === undefined ? node.count : tree.countIn(node, high.key, high.inclusive, guess);
  if (children === undefined) return visitEntries(tree, node, start, end, visit, version);
  for (let index = start; index <= end; index++) {
    const from = index === start ? low : undefined;
    const rest =
      visitBetween(tree, children[index]!, from, index === end ? high : undefined, visit, version) ??
      visitEntries(tree, node, index, Math.min(index + 1, end), visit, version);
    if (rest !== undefined) return rest;
  }
  return undefined;
}

/** A node's own entries from `start` up to `end`. A set's visits get the key as the value. */
function visitEntries<K, V>(
  tree: { readonly version: number },
  { abbreviations, items, stride, layout }: BTreeNode<K, V>,
  start: number,
  end: number,
  visit: (value: V, key: K) => void,
  version: number,
): Span<K> | undefined {
  const { hasKeys, hasValues } = layout;
  for (let index = start; index < end; index++) {
    const key = (hasKeys === Flag.Yes ? items[index * stride] : abbreviations[index]) as K;
    if (typeof key === 'object') return { low: { key, inclusive: true } };
    visit((hasValues === Flag.Yes ? items[(index + 1) * stride - 1] : key) as V, key);
    if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
  }
  return undefined;
}
