// A red-black tree: O(log n) in the worst case for everything, split and join too, and reads change nothing.
import { NodeTree } from './node-tree.js';
import { balanceAfterDelete, balanceAfterInsert, isRed } from './red-black-balance.js';
import { joinPieces, splitPiece, wholeTree } from './red-black-join.js';
import { Bit, Count, leftCount, replaceOnPath, type Subtree, type TreeNode } from './tree-node.js';

// A branch between left and right would be mispredicted half of the time, and take 1.3 times as long. A search
// therefore copies both children into a `fork` and picks one by index. (V8 would turn an array of two back into a
// branch.) Below this many levels, a find waits for memory, and a branch lets the processor fetch the next node
// speculatively.
const forkedLevels = 14;

export class RedBlackTree<K, V, M> extends NodeTree<K, V, M> {
  get(key: K): V | undefined {
    return this.find(key)?.value;
  }

  has(key: K): boolean {
    return this.find(key) !== undefined;
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const abbreviation = this.abbreviate(key);
    const depth = this.descend(key, abbreviation, 1);
    if (this.side === 0) return this.putExisting(depth, value, overwrite);
    this.attach(depth, this.newNode(abbreviation, Bit.Red, key, value));
    balanceAfterInsert(this, this.path, depth);
    return value;
  }

  protected erase(key: K): boolean {
    const depth = this.descend(key, this.abbreviate(key), -1);
    if (this.side !== 0) return false;
    this.eraseFound(depth);
    return true;
  }

  protected eraseAt(index: number): void {
    const depth = this.descendToIndex(index);
    this.side = 0;
    this.countLeftTurns(depth, -Count.One);
    this.eraseFound(depth);
  }

  rank(key: K, inclusive: boolean): number {
    const abbreviation = this.abbreviate(key);
    const fork = [this.root, this.root, this.root];
    let below = 0;
    for (let node = this.root; node !== undefined;) {
      const { left, right } = node;
      let isRight = Number(abbreviation > node.abbreviation);
      if (abbreviation === node.abbreviation) {
        const order = this.breakTie(key, node.key);
        if (order === 0) return below + leftCount(node) + (inclusive ? 1 : 0);
        isRight = Number(order > 0);
      }
      below += (leftCount(node) + 1) & -isRight;
      fork[0] = left;
      fork[1] = right;
      node = fork[isRight];
    }
    return below;
  }

  override neighbour(key: K, above: boolean, inclusive: boolean): Subtree<K, V> {
    const abbreviation = this.abbreviate(key);
    let nearest: Subtree<K, V>;
    for (let node = this.root; node !== undefined;) {
      let goLeft = abbreviation < node.abbreviation;
      if (abbreviation === node.abbreviation) {
        const order = this.breakTie(key, node.key);
        if (order === 0 && inclusive) return node;
        goLeft = order === 0 ? !above : order < 0;
      }
      if (goLeft === above) nearest = node;
      node = goLeft ? node.left : node.right;
    }
    return nearest;
  }

  protected moveTail(index: number, target: this): void {
    const [low, high] = splitPiece(wholeTree(this.root, this.size), index);
    this.root = low.root;
    target.root = high.root;
    this.path = [];
  }

  protected append(greater: this): void {
    const depth = greater.descendToDelete(greater.root!, 0) - 1;
    const pivot = greater.path[depth]!;
    greater.unlink(depth, depth);
    const high = wholeTree(greater.root, greater.size);
    this.root = joinPieces(wholeTree(this.root, this.size), pivot, high, this.path).root;
  }

  /** Finishes a `put` whose search found the key at the end of the path. */
  private putExisting(depth: number, value: V, overwrite: boolean): V {
    const { path } = this;
    if (!overwrite) return path[depth - 1]!.value;
    this.markStale(depth);
    return (path[depth - 1]!.value = value);
  }

  /** Hangs a new node where the last search ended, and adds it to the path. */
  private attach(depth: number, node: TreeNode<K, V>): void {
    const { path } = this;
    if (depth === 0) this.root = node;
    else if (this.side < 0) path[depth - 1]!.left = node;
    else path[depth - 1]!.right = node;
    path[depth] = node;
    this.noteChange(depth, 1);
  }

  /** Records that the tree gained or lost a node below the first `depth` nodes of the path. */
  private noteChange(depth: number, change: 1 | -1): void {
    this.markStale(depth);
    this.size += change;
    this.version++;
  }

  private markStale(depth: number): void {
    if (this.nodeUpdate !== undefined) for (let i = 0; i < depth; i++) this.path[i]!.bits &= ~Bit.Fresh;
  }

  /** Extends the path from `first` down its left edge, counting the loss of the last node. Returns its length. */
  private descendToDelete(first: TreeNode<K, V>, start: number): number {
    let depth = start;
    let node = first;
    for (; node.left !== undefined; node = node.left) {
      this.path[depth++] = node;
      node.bits -= Count.One;
    }
    this.path[depth] = node;
    return depth + 1;
  }

  /** Takes out the last node of the path, whose loss is counted already. */
  private eraseFound(depth: number): void {
    const node = this.path[depth - 1]!;
    const hasBoth = node.left !== undefined && node.right !== undefined;
    this.unlink(depth - 1, (hasBoth ? this.descendToDelete(node.right!, depth) : depth) - 1);
    node.release();
  }

  private find(key: K): Subtree<K, V> {
    const abbreviation = this.abbreviate(key);
    let node = this.root;
    const fork = [node, node, node];
    for (
      let depth = 0;
      depth < forkedLevels && node !== undefined && abbreviation !== node.abbreviation;
      depth++
    ) {
      const { left, right } = node;
      const isRight = Number(abbreviation > node.abbreviation);
      fork[0] = left;
      fork[1] = right;
      node = fork[isRight];
    }
    while (node !== undefined) {
      if (abbreviation < node.abbreviation) {
        node = node.left;
      } else if (abbreviation > node.abbreviation) {
        node = node.right;
      } else {
        const order = this.breakTie(key, node.key);
        if (order === 0) break;
        node = order < 0 ? node.left : node.right;
      }
    }
    return node;
  }

  /**
   * Takes out `path[place]`. `path[depth]` is that node or else its successor, which moves to its place; it has
   * at most one child, and is counted as gone already.
   */
  private unlink(place: number, depth: number): void {
    const { path } = this;
    const last = path[depth]!;
    const child = last.left ?? last.right;
    const wasLeft = depth > 0 && path[depth - 1]!.left === last;
    const wasRed = isRed(last);
    this.noteChange(depth, -1);
    replaceOnPath(this, path, depth, last, child);
    if (place < depth) {
      const node = path[place]!;
      last.left = node.left;
      last.right = node.right;
      last.bits = node.bits;
      replaceOnPath(this, path, place, node, (path[place] = last));
    }
    // An only child is always red.
    if (child !== undefined) child.bits &= ~Bit.Red;
    else if (depth > 0 && !wasRed) balanceAfterDelete(this, path, depth - 1, wasLeft);
  }
}
