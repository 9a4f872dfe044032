import { withoutNegativeZero, type Cursor, type Entry } from '../common/store.js';
import { OrderedCursor, type Span } from '../ordered/ordered-store.js';
import { Bit, leftCount, MetadataNode, TreeNode, viewOf, type Subtree } from './tree-node.js';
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

  clear(): void {
    this.root = undefined;
    this.path = [];
    this.size = 0;
    this.version++;
  }

  entryAt(index: number): Entry<K, V> {
    return this.path[this.descendToIndex(index) - 1]!;
  }

  walk(span: Span<K>): Cursor<K, V> {
    return new NodeCursor(this, span);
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

  protected override swapContents(other: this): void {
    super.swapContents(other);
    [this.root, other.root] = [other.root, this.root];
    [this.path, other.path] = [other.path, this.path];
  }

  /** Searches for a key, filling `path` and `side`. Returns the path's length. */
  protected descend(key: K, abbreviation: number): number {
    const { path } = this;
    let depth = 0;
    let side = 1;
    for (let node = this.root; node !== undefined;) {
      path[depth++] = node;
      if (abbreviation < node.abbreviation) {
        side = -1;
        node = node.left;
      } else if (abbreviation > node.abbreviation) {
        side = 1;
        node = node.right;
      } else {
        const order = this.breakTie(key, node.key);
        side = order < 0 ? -1 : order > 0 ? 1 : 0;
        if (side === 0) break;
        node = side < 0 ? node.left : node.right;
      }
    }
    this.side = side;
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

  /** Hangs a new node where the last search ended, and adds it to the path. */
  protected attach(depth: number, abbreviation: number, bits: number, key: K, value: V): void {
    const { path } = this;
    const node = this.newNode(abbreviation, bits, withoutNegativeZero(key), value);
    if (depth === 0) this.root = node;
    else if (this.side < 0) path[depth - 1]!.left = node;
    else path[depth - 1]!.right = node;
    path[depth] = node;
    this.countAlongPath(depth, 1);
  }

  /** Records that the tree gains or loses one node, at `path[depth]`. */
  protected countAlongPath(depth: number, change: 1 | -1): void {
    const { path } = this;
    const step = change * Bit.OneNode;
    let below = path[depth];
    for (let i = depth - 1; i >= 0; i--) {
      const node = path[i]!;
      // Arithmetic in place of a branch, which would be a coin toss.
      node.bits = (node.bits + (step & -Number(node.left === below))) & ~Bit.Fresh;
      below = node;
    }
    this.size += change;
    this.version++;
  }

  /** Finishes a `put` whose search found the key at the end of the path. */
  protected putExisting(depth: number, value: V, overwrite: boolean): V {
    const { path } = this;
    if (!overwrite) return path[depth - 1]!.value;
    if (this.nodeUpdate !== undefined) for (let i = 0; i < depth; i++) path[i]!.bits &= ~Bit.Fresh;
    return (path[depth - 1]!.value = value);
  }

  /** Puts `replacement` where `path[depth]`, which is `node`, hung. */
  protected replaceOnPath(depth: number, node: TreeNode<K, V>, replacement: Subtree<K, V>): void {
    if (depth === 0) {
      this.root = replacement;
      return;
    }
    const parent = this.path[depth - 1]!;
    if (parent.left === node) parent.left = replacement;
    else parent.right = replacement;
  }

  private newNode(abbreviation: number, bits: number, key: K, value: V): TreeNode<K, V> {
    return this.nodeUpdate === undefined
      ? new TreeNode(abbreviation, bits, key, value)
      : new MetadataNode(abbreviation, bits, key, value);
  }
}

class NodeCursor<K, V> extends OrderedCursor<K, V, NodeTree<K, V, unknown>> {
  /** The next node, under it the ancestors still to visit. */
  private pending: TreeNode<K, V>[] = [];

  protected seek(index: number): void {
    // Lets a splay tree pay for the descent.
    this.store.entryAt(index);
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
    const { pending } = this;
    const node = pending.pop()!;
    this.key = node.key;
    this.value = node.value;
    if (this.reverse) for (let next = node.left; next !== undefined; next = next.right) pending.push(next);
    else for (let next = node.right; next !== undefined; next = next.left) pending.push(next);
  }
}
