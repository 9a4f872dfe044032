// A splay tree (Sleator and Tarjan, 1985): every access raises its node to the root. O(log n) amortised, and
// O(1) for a key that was just used; in return reads write, and one operation may take O(n).
import type { Entry } from '../common/store.js';
import { NodeTree } from './node-tree.js';
import { leftCount, release, replaceOnPath, rotateUp, setChildren } from './tree-node.js';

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
    if (root?.abbreviation === abbreviation && this.abbreviates && this.breakTie(key, root.key) === 0)
      return true;
    this.splay(this.descend(key, abbreviation, 0));
    return this.side === 0;
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const abbreviation = this.abbreviate(key);
    let depth = this.descend(key, abbreviation, 1);
    let stored = value;
    if (this.side === 0) stored = this.putExisting(depth, value, overwrite);
    else this.attach(depth++, abbreviation, 0, key, value);
    this.splay(depth);
    return stored;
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

  override entryAt(index: number): Entry<K, V> {
    const length = this.descendToIndex(index);
    if (length <= longestUnpaidPath) return this.path[length - 1]!;
    this.splay(length);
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
    this.splay(this.descendToIndex(index));
  }

  private eraseRoot(): void {
    const node = this.root!;
    const { left, right } = node;
    this.root = left ?? right;
    if (left !== undefined && right !== undefined) this.hangAfterLast(leftCount(node), right);
    release(node);
    this.size--;
    this.version++;
  }

  /** Raises the last of the `size` nodes under the root, and makes `subtree` its right child. */
  private hangAfterLast(size: number, subtree: this['root']): void {
    this.raise(size - 1);
    setChildren(this.root!, this.root!.left, size - 1, subtree);
  }

  /** Raises the last node of a path of `length` to the root. */
  private splay(length: number): void {
    if (length < 2) return;
    const { path } = this;
    const node = path[length - 1]!;
    let depth = length - 1;
    for (; depth >= 2; depth -= 2) {
      const parent = path[depth - 1]!;
      const grandparent = path[depth - 2]!;
      if ((grandparent.left === parent) === (parent.left === node)) {
        rotateUp(parent, grandparent);
        rotateUp(node, parent);
      } else {
        rotateUp(node, parent);
        replaceOnPath(this, path, depth - 1, parent, node);
        rotateUp(node, grandparent);
      }
      replaceOnPath(this, path, depth - 2, grandparent, node);
    }
    if (depth === 1) rotateUp(node, path[0]!);
    this.root = node;
    this.version++;
    if (length > longestKeptPath) this.path = [];
  }
}
