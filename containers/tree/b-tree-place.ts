// Finding a B-tree's entries by rank, and the paths to them.
import type { Entry } from '../common/store.js';
import type { BTreeNode } from './b-tree-node.js';

/** An entry where it lies. Good until the tree's shape changes. */
export class Place<K, V> implements Entry<K, V> {
  constructor(
    readonly node: BTreeNode<K, V>,
    readonly index: number,
  ) {}

  get key(): K {
    return this.node.keyAt(this.index);
  }

  get value(): V {
    return this.node.valueAt(this.index);
  }

  /** The entry `distance` ranks on, if it lies in the same leaf. */
  beside(distance: number): Place<K, V> | undefined {
    const { node } = this;
    const index = this.index + distance;
    return node.children === undefined && index >= 0 && index < node.count
      ? new Place(node, index)
      : undefined;
  }
}

/** What is told of each inner node that a descent passes, and the index of the child that it takes. */
export interface Trail<K, V> {
  pass(node: BTreeNode<K, V>, child: number): unknown;
}

export function placeOfRank<K, V>(root: BTreeNode<K, V>, rank: number, trail?: Trail<K, V>): Place<K, V> {
  let node = root;
  let index = rank;
  if (rank === 0 && trail === undefined) while (node.children !== undefined) node = node.children[0]!;
  while (node.children !== undefined) {
    const { place, rest } = node.locate(index);
    const child: BTreeNode<K, V> = node.children[place]!;
    if (rest === child.size) return new Place(node, place);
    trail?.pass(node, place);
    node = child;
    index = rest;
  }
  return new Place(node, index);
}

/** Writes the index taken in each node, from the root down, into `places`. Returns the depth of the entry's node. */
export function recordRank<K, V>(root: BTreeNode<K, V>, rank: number, places: number[]): number {
  let depth = 0;
  let index = rank;
  for (let node = root; node.children !== undefined; depth++) {
    const { place, rest } = node.locate(index);
    places[depth] = place;
    node = node.children[place]!;
    if (rest === node.size) return depth;
    index = rest;
  }
  places[depth] = index;
  return depth;
}

/** Whether `places` leads to the last leaf, or else to the first. */
export function isAtEnd<K, V>(root: BTreeNode<K, V>, places: readonly number[], isLast: boolean): boolean {
  for (let node = root, depth = 0; node.children !== undefined; node = node.children[places[depth++]!]!)
    if (places[depth] !== (isLast ? node.count : 0)) return false;
  return true;
}

/** Counts a change in the nodes that `places` leads to, down to `depth`, and returns the deepest. */
export function recountPath<K, V>(
  root: BTreeNode<K, V>,
  places: readonly number[],
  depth: number,
  change: number,
  isStale: boolean,
): BTreeNode<K, V> {
  for (let node = root, level = 0; ; node = node.children![places[level++]!]!) {
    node.size += change;
    if (isStale) node.metadata = undefined;
    if (level === depth) return node;
  }
}

/**
 * The entry `skip` places after the one that `places` leads to at `depth`, where `skip` is -1, 0 or 1. In a leaf, that
 * may be one past its last. Undefined off either end of the tree.
 */
export function nearestOnPath<K, V>(
  root: BTreeNode<K, V>,
  places: readonly number[],
  depth: number,
  skip: number,
): Place<K, V> | undefined {
  const isBack = skip < 0;
  let node = root;
  let nearest: BTreeNode<K, V> | undefined;
  let nearestIndex = 0;
  for (let level = 0; ; level++) {
    let gap = isBack ? node.count : 0;
    if (level <= depth) gap = places[level]! + Number(level === depth && skip > 0);
    if (isBack ? gap > 0 : gap < node.count) {
      nearest = node;
      nearestIndex = isBack ? gap - 1 : gap;
    }
    if (node.children === undefined || (level === depth && skip === 0)) break;
    node = node.children[gap]!;
  }
  return nearest && new Place(nearest, nearestIndex);
}
