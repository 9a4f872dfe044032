// A splay tree (Sleator and Tarjan, 1985): every access raises its node to the root. O(log n) amortised, and
// O(1) for a key that was just used; in return reads write, and one operation may take O(n).
import { isSameObject, type Entry } from '../common/store.js';
import { NodeTree } from './node-tree.js';
import { Bit, Count, leftCount, setChildren } from './tree-node.js';

/** A longer path is dropped after use, so that one deep search does not keep its memory. */
const longestKeptPath = 128;
/** A look by rank at a node this near the root is O(1) as it is, so a cursor's steps leave its key at the root. */
const longestUnpaidPath = 8;

export class SplayTree<K, V, M> extends NodeTree<K, V, M> {
  get(key: K): V | undefined {
    return this.has(key) ? this.root!.value : undefined;
  }

  /** Leaves the key, or else a neighbour of it, at the root. */
  has(key: K): boolean {
    const abbreviation = this.abbreviate(key);
    const { root } = this;
    // The key that was just used is what this tree is for, and needs no path.
    if (this.abbreviates) {
      if (root?.abbreviation === abbreviation && this.breakTie(key, root.key) === 0) return true;
      this.splay(this.descend(key, abbreviation, 0));
    } else {
      if (root !== undefined && isSameObject(key, root.key)) return true;
      this.splay(this.descendComparing(key, 0, typeof key === 'object' ? key : undefined));
    }
    return this.side === 0;
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const abbreviation = this.abbreviate(key);
    this.splay(this.descend(key, abbreviation, 0));
    const { root, side } = this;
    if (side === 0) {
      if (!overwrite) return root!.value;
      root!.bits &= ~Bit.Fresh;
      return (root!.value = value);
    }
    // The new node goes above its neighbour, and takes the subtree on the far side of itself.
    const node = this.newNode(abbreviation, 0, key, value);
    if (root !== undefined) {
      const count = leftCount(root);
      if (side < 0) {
        setChildren(node, root.left, count, root);
        setChildren(root, undefined, 0, root.right);
      } else {
        setChildren(node, root, count + 1, root.right);
        setChildren(root, root.left, count, undefined);
      }
    }
    this.root = node;
    this.size++;
    this.version++;
    return value;
  }

  protected erase(key: K): boolean {
    if (!this.has(key)) return false;
    this.eraseRoot();
    return true;
  }

  protected eraseAt(index: number): void {
    this.raise(index);
    this.eraseRoot();
  }

  rank(key: K, inclusive: boolean): number {
    const found = this.has(key);
    if (this.root === undefined) return 0;
    return leftCount(this.root) + ((found ? inclusive : this.side > 0) ? 1 : 0);
  }

  override neighbour(key: K, above: boolean, inclusive: boolean): Entry<K, V> | undefined {
    const isFound = this.has(key);
    const { root } = this;
    if (root === undefined || (isFound ? inclusive : this.side < 0 === above)) return root;
    let node = above ? root.right : root.left;
    for (let depth = 1; node !== undefined; depth++) {
      if (depth === longestUnpaidPath) return this.entryAt(leftCount(root) + (above ? 1 : -1));
      const nearer = above ? node.left : node.right;
      if (nearer === undefined) break;
      node = nearer;
    }
    return node;
  }

  override entryAt(index: number): Entry<K, V> {
    let node = this.root!;
    for (let depth = 0, rest = index; depth < longestUnpaidPath; depth++) {
      const count = leftCount(node);
      if (rest === count) return node;
      node = (rest < count ? node.left : node.right)!;
      if (rest > count) rest -= count + 1;
    }
    this.raise(index);
    return this.root!;
  }

  protected moveTail(index: number, target: this): void {
    this.raise(index - 1);
    const root = this.root!;
    target.root = root.right;
    setChildren(root, root.left, index - 1, undefined);
    this.path = [];
  }

  protected append(greater: this): void {
    this.hangAfterLast(this.size, greater.root);
  }

  private raise(index: number): void {
    if (index !== leftCount(this.root!)) this.splay(this.descendToIndex(index));
  }

  private eraseRoot(): void {
    const node = this.root!;
    const { left, right } = node;
    this.root = left ?? right;
    if (left !== undefined && right !== undefined) this.hangAfterLast(leftCount(node), right);
    node.release();
    this.size--;
    this.version++;
  }

  /** Raises the last of the `size` nodes under the root, and makes `subtree` its right child. */
  private hangAfterLast(size: number, subtree: this['root']): void {
    this.raise(size - 1);
    setChildren(this.root!, this.root!.left, size - 1, subtree);
  }

  /**
   * Raises the last node of a path of `length` to the root. Until it is there, its subtrees are kept aside, and the
   * links to the path's nodes stay as they were, which tells the turns. Each node that it passes becomes stale.
   */
  private splay(length: number): void {
    if (length < 2) return;
    const { path } = this;
    const node = path[length - 1]!;
    let { left, right } = node;
    let count = leftCount(node);
    for (let depth = length - 1; depth > 0; depth -= 2) {
      const parent = path[depth - 1]!;
      const parentCount = leftCount(parent);
      const isLeft = parent.left === path[depth];
      if (isLeft) {
        parent.left = right;
        parent.bits = (parentCount - count - 1) << Count.Shift;
        right = parent;
      } else {
        parent.right = left;
        parent.bits = parentCount << Count.Shift;
        count += parentCount + 1;
        left = parent;
      }
      if (depth === 1) break;
      const grandparent = path[depth - 2]!;
      const grandCount = leftCount(grandparent);
      if (grandparent.left === parent) {
        grandparent.bits = (grandCount - (isLeft ? parentCount : count) - 1) << Count.Shift;
        grandparent.left = isLeft ? parent.right : right;
        if (isLeft) parent.right = grandparent;
        else right = grandparent;
      } else {
        grandparent.bits = grandCount << Count.Shift;
        count += grandCount + 1;
        grandparent.right = isLeft ? left : parent.left;
        if (isLeft) {
          left = grandparent;
        } else {
          parent.left = grandparent;
          parent.bits += (grandCount + 1) << Count.Shift;
        }
      }
    }
    node.left = left;
    node.right = right;
    node.bits = count << Count.Shift;
    this.root = node;
    this.version++;
    if (length > longestKeptPath) this.path = [];
  }
}
