import type { TreeNodeView } from './tree.js';

/** The layout of `TreeNode.bits`. */
export const enum Bit {
  Red = 1,
  /** The metadata is up to date. Invariant: every ancestor of a stale node is stale. */
  Fresh = 2,
}

/** The remaining bits count the nodes of the left subtree. */
export const enum Count {
  Shift = 2,
  One = 4,
}

export type Subtree<K, V> = TreeNode<K, V> | undefined;

/** Six fields and no parent link: 72 bytes. Red-black and splay trees share the shape. */
export class TreeNode<K, V> {
  left: Subtree<K, V> = undefined;
  right: Subtree<K, V> = undefined;
  /** Present only in a tree with a node update. */
  declare metadata?: unknown;

  constructor(
    public abbreviation: number,
    public bits: number,
    public key: K,
    public value: V,
  ) {}
}

export class MetadataNode<K, V> extends TreeNode<K, V> {
  override metadata: unknown = undefined;
}

export function leftCount<K, V>(node: TreeNode<K, V>): number {
  return node.bits >> Count.Shift;
}

/** About as many nodes as fit in a processor's inner caches. */
const cachedNodes = 20_000;

type Fork<K, V> = Subtree<K, V>[] | undefined;

/** Scratch space for `childOn`, for a tree that is small enough. V8 would turn an array of two back into a branch. */
export function newFork<K, V>(root: Subtree<K, V>, size: number): Fork<K, V> {
  return size <= cachedNodes ? [root, root, root] : undefined;
}

/**
 * The left child for 0 and the right for 1. A branch here is a coin toss, so a cached tree picks by index. In a
 * larger one memory is the cost, and guessing lets the processor fetch the next node early.
 */
export function childOn<K, V>(side: number, node: TreeNode<K, V>, fork: Fork<K, V>): Subtree<K, V> {
  if (fork === undefined) return side === 0 ? node.left : node.right;
  fork[0] = node.left;
  fork[1] = node.right;
  return fork[side];
}

/** Hangs `left` and `right` under `node`, which becomes black and stale. */
export function setChildren<K, V>(
  node: TreeNode<K, V>,
  left: Subtree<K, V>,
  leftSize: number,
  right: Subtree<K, V>,
): void {
  node.left = left;
  node.right = right;
  node.bits = leftSize << Count.Shift;
}

/** Raises `child` above `parent`. The caller points the grandparent at it. */
export function rotateUp<K, V>(child: TreeNode<K, V>, parent: TreeNode<K, V>): void {
  if (parent.left === child) {
    parent.left = child.right;
    child.right = parent;
    parent.bits -= (leftCount(child) + 1) << Count.Shift;
  } else {
    parent.right = child.left;
    child.left = parent;
    child.bits += (leftCount(parent) + 1) << Count.Shift;
  }
  parent.bits &= ~Bit.Fresh;
  child.bits &= ~Bit.Fresh;
}

/** Makes a node that left its tree harmless: a search path may still refer to it. */
export function release<K, V>(node: TreeNode<K, V>): void {
  node.left = node.right = undefined;
  node.key = undefined as K;
  node.value = undefined as V;
  if (node instanceof MetadataNode) node.metadata = undefined;
}

export function viewOf<K, V, M>(node: Subtree<K, V>): TreeNodeView<K, V, M> | undefined {
  return node && new NodeView(node);
}

class NodeView<K, V, M> implements TreeNodeView<K, V, M> {
  readonly key: K;
  readonly value: V;
  readonly metadata: M;
  readonly #node: TreeNode<K, V>;

  constructor(node: TreeNode<K, V>) {
    this.key = node.key;
    this.value = node.value;
    this.metadata = node.metadata as M;
    this.#node = node;
  }

  get left(): TreeNodeView<K, V, M> | undefined {
    return viewOf(this.#node.left);
  }

  get right(): TreeNodeView<K, V, M> | undefined {
    return viewOf(this.#node.right);
  }
}
