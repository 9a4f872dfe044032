import { checkedOrder, compareByDefault } from '../common/order.js';
import { isNegativeZero, type Entry, type Walk } from '../common/store.js';
import { OrderedWalk } from '../ordered/ordered-walk.js';
import type { Span } from '../ordered/ordered-store.js';
import {
  Bit,
  Count,
  IntNode,
  KeyedNode,
  leftCount,
  MetadataNode,
  viewOf,
  type Subtree,
  type TreeNode,
} from './tree-node.js';
import { metadataOf, Tree, type TreeNodeView } from './tree.js';

/**
 * A binary search tree of linked nodes. Every change first searches, recording its path, and only then
 * relinks, so a comparator that throws finds the tree untouched.
 */
export abstract class NodeTree<K, V, M> extends Tree<K, V, M> {
  root: Subtree<K, V> = undefined;
  /** The last search, from the root down. Stands in for parent links. */
  protected path: TreeNode<K, V>[] = [];
  /** How the last key sought compares with the last node on the path: 0 if it was found. */
  protected side = 0;

  entryAt(index: number): Entry<K, V> {
    return this.path[this.descendToIndex(index) - 1]!;
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new NodeWalk(this, span);
  }

  copyInto(target: this): void {
    const copyOf = (node: TreeNode<K, V>): TreeNode<K, V> => {
      const copy = this.newNode(node.abbreviation, node.bits & ~Bit.Fresh, node.key, node.value);
      copy.left = node.left;
      copy.right = node.right;
      return copy;
    };
    target.root = this.root && copyOf(this.root);
    target.size = this.size;
    const unfinished = target.root ? [target.root] : [];
    for (let node = unfinished.pop(); node !== undefined; node = unfinished.pop()) {
      if (node.left) unfinished.push((node.left = copyOf(node.left)));
      if (node.right) unfinished.push((node.right = copyOf(node.right)));
    }
  }

  rootView(): TreeNodeView<K, V, M> | undefined {
    const { nodeUpdate, root } = this;
    const stale = nodeUpdate && root && !(root.bits & Bit.Fresh) ? [root] : [];
    // Breadth first, so that the reverse order has children before their parents.
    for (const { left, right } of stale) {
      if (left && !(left.bits & Bit.Fresh)) stale.push(left);
      if (right && !(right.bits & Bit.Fresh)) stale.push(right);
    }
    for (const node of stale.reverse()) {
      node.metadata = metadataOf<K, V, unknown>(nodeUpdate!, node);
      node.bits |= Bit.Fresh;
    }
    return viewOf(root);
  }

  protected dropContents(): void {
    this.root = undefined;
    this.path = [];
  }

  /** Builds a tree whose levels are full but for the last, which is red. */
  protected load(keys: readonly K[], values: readonly V[]): void {
    const fullLevels = 31 - Math.clz32(keys.length + 1);
    const build = (start: number, end: number, depth: number): Subtree<K, V> => {
      if (start === end) return undefined;
      const middle = (start + end) >> 1;
      const key = keys[middle] as K;
      const bits = ((middle - start) << Count.Shift) | (depth === fullLevels ? Bit.Red : 0);
      const node = this.newNode(this.abbreviate(key), bits, key, values[middle] as V);
      node.left = build(start, middle, depth + 1);
      node.right = build(middle + 1, end, depth + 1);
      return node;
    };
    this.root = build(0, keys.length, 0);
  }

  protected override swapContents(other: this): void {
    super.swapContents(other);
    [this.root, other.root] = [other.root, this.root];
    [this.path, other.path] = [other.path, this.path];
  }

  /**
   * Searches for a key, filling `path` and `side`, and returns the path's length. With a `change` of 1 and the key
   * absent, or -1 and the key present, it also counts that change along the path, and the caller must make it.
   */
  protected descend(key: K, abbreviation: number, change: -1 | 0 | 1): number {
    if (!this.abbreviates) return this.descendComparing(key, change, undefined);
    const { path } = this;
    // No comparison can throw, so counting on the way down saves a second pass.
    const counted = change * Count.One;
    let node = this.root;
    let depth = 0;
    let side = 1;
    while (node !== undefined) {
      path[depth++] = node;
      const order = abbreviation === node.abbreviation ? this.breakTie(key, node.key) : 0;
      if (abbreviation < node.abbreviation || order < 0) {
        side = -1;
        node.bits += counted;
        node = node.left;
      } else if (abbreviation > node.abbreviation || order > 0) {
        side = 1;
        node = node.right;
      } else {
        side = 0;
        break;
      }
    }
    this.side = side;
    const due = (side === 0) === change < 0 ? change * Count.One : 0;
    if (due !== counted) this.countLeftTurns(depth, due - counted);
    return depth;
  }

  /** `descend`, for keys that have no abbreviation. A node whose key is the very object `known` is not compared. */
  protected descendComparing(key: K, change: -1 | 0 | 1, known: unknown): number {
    const { path, ordering } = this;
    let depth = 0;
    let order = 1;
    for (let node = this.root; node !== undefined; node = order < 0 ? node.left : node.right) {
      path[depth++] = node;
      const stored = node.key;
      if (known !== undefined && known === stored) order = 0;
      else if (ordering === undefined) order = compareByDefault(key, stored);
      else order = checkedOrder(ordering, key, stored, ordering(key, stored));
      if (order === 0) break;
    }
    this.side = order < 0 ? -1 : order > 0 ? 1 : 0;
    if (change !== 0 && (order === 0) === change < 0) this.countLeftTurns(depth, change * Count.One);
    return depth;
  }

  /** Fills `path` down to the node of a given rank. Returns the path's length. */
  protected descendToIndex(index: number): number {
    const { path } = this;
    let depth = 0;
    for (let node = this.root!, rest = index; ;) {
      path[depth++] = node;
      const count = leftCount(node);
      if (rest === count) return depth;
      node = (rest < count ? node.left : node.right)!;
      if (rest > count) rest -= count + 1;
    }
  }

  protected countLeftTurns(depth: number, step: number): void {
    const { path } = this;
    for (let i = 1; i < depth; i++) path[i - 1]!.bits += step & -Number(path[i - 1]!.left === path[i]);
    if (this.side < 0) path[depth - 1]!.bits += step;
  }

  protected newNode(abbreviation: number, bits: number, key: K, value: V): TreeNode<K, V> {
    if (this.nodeUpdate !== undefined) return new MetadataNode(abbreviation, bits, key, value);
    const isOwnAbbreviation = typeof key === 'number' && key === abbreviation && !isNegativeZero(key);
    return isOwnAbbreviation
      ? new IntNode(abbreviation, bits, value)
      : new KeyedNode(abbreviation, bits, key, value);
  }
}

/** No red-black tree is this deep. A splay tree must be reshaped to pay for such a descent. */
const longestUnpaidDescent = 64;

class NodeWalk<K, V> extends OrderedWalk<K, V, NodeTree<K, V, unknown>> {
  /** The next node, under it the ancestors still to visit. Empty if that node is yet to be sought. */
  private pending: TreeNode<K, V>[] = [];
  private index = 0;

  protected seek(index: number): void {
    // Lets a splay tree pay for the descent.
    this.store.entryAt(index);
    this.version = this.store.version;
    this.index = index;
    this.pending = [];
    for (let node = this.store.root!, rest = index; ;) {
      const count = leftCount(node);
      if (this.reverse ? rest >= count : rest <= count) this.pending.push(node);
      if (rest === count) return;
      node = (rest < count ? node.left : node.right)!;
      if (rest > count) rest -= count + 1;
    }
  }

  protected step(): void {
    if (this.pending.length === 0) this.seek(this.index);
    const { pending, reverse } = this;
    const node = pending.pop()!;
    this.key = node.key;
    this.value = node.value;
    this.index += reverse ? -1 : 1;
    let next = reverse ? node.left : node.right;
    for (let depth = 0; next !== undefined && depth < longestUnpaidDescent; depth++) {
      pending.push(next);
      next = reverse ? next.right : next.left;
    }
    if (next !== undefined) this.pending = [];
  }
}
