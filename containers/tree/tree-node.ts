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

/** A node of a red-black or splay tree. It has no parent link. */
export interface TreeNode<K, V> {
  readonly abbreviation: number;
  left: Subtree<K, V>;
  right: Subtree<K, V>;
  bits: number;
  value: V;
  /** An `IntNode`'s cannot be set. */
  key: K;
  /** Present only in a tree with a node update. */
  metadata?: unknown;
  /** Makes a node that left its tree harmless: a search path may still refer to it. */
  release(): void;
}

// The classes set the same fields in the same order: what a search reads lies together, and at one offset in all.

/** For a key that is its own abbreviation: 64 bytes. */
export class IntNode<K, V> implements TreeNode<K, V> {
  readonly abbreviation: number;
  left: Subtree<K, V>;
  right: Subtree<K, V>;
  bits: number;
  value: V;

  constructor(key: number, bits: number, value: V) {
    this.abbreviation = key;
    this.left = undefined;
    this.right = undefined;
    this.bits = bits;
    this.value = value;
  }

  get key(): K {
    return this.abbreviation as K;
  }

  release(): void {
    this.left = this.right = this.value = undefined as never;
  }
}

/** For any key: 72 bytes. */
export class KeyedNode<K, V> implements TreeNode<K, V> {
  readonly abbreviation: number;
  left: Subtree<K, V>;
  right: Subtree<K, V>;
  bits: number;
  value: V;
  key: K;

  constructor(abbreviation: number, bits: number, key: K, value: V) {
    this.abbreviation = abbreviation;
    this.left = undefined;
    this.right = undefined;
    this.bits = bits;
    this.value = value;
    this.key = key;
  }

  release(): void {
    this.left = this.right = this.value = this.key = undefined as never;
  }
}

export class MetadataNode<K, V> extends KeyedNode<K, V> {
  metadata: unknown = undefined;

  override release(): void {
    super.release();
    this.metadata = undefined;
  }
}

export function leftCount<K, V>(node: TreeNode<K, V>): number {
  return node.bits >> Count.Shift;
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

export interface Rooted<K, V> {
  root: Subtree<K, V>;
}

/** Puts `replacement` where `node` hangs: under `path[depth - 1]`, or at the root. */
export function replaceOnPath<K, V>(
  tree: Rooted<K, V>,
  path: TreeNode<K, V>[],
  depth: number,
  node: TreeNode<K, V>,
  replacement: Subtree<K, V>,
): void {
  if (depth === 0) {
    tree.root = replacement;
    return;
  }
  const parent = path[depth - 1]!;
  if (parent.left === node) parent.left = replacement;
  else parent.right = replacement;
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
