import { inspectHook } from '../common/inspect.js';
import type { HeapHandle } from './heap.js';

/**
 * The store that a node is in. A join forwards one store to the other rather than visit the nodes,
 * and lookups shorten the chains, as in a union-find forest.
 */
export interface Owner {
  forward: Owner | undefined;
}

export type MaybeNode<T> = HeapNode<T> | undefined;

/** The one node shape of all four linked heaps, and the handle that users hold. */
export class HeapNode<T> implements HeapHandle<T> {
  /** The first child. In ranked trees, children come in descending rank. */
  child: MaybeNode<T> = undefined;
  next: MaybeNode<T> = undefined;
  /** The previous sibling, or the parent of a first child. A root has none. */
  previous: MaybeNode<T> = undefined;
  rank = 0;

  /** A node without an owner is dead. */
  constructor(
    public value: T,
    public owner: Owner | undefined,
  ) {}

  [inspectHook](): object {
    return this.owner === undefined ? { dead: true } : { value: this.value };
  }
}

export function ownerOf<T>(node: HeapNode<T>): Owner | undefined {
  let { owner } = node;
  while (owner?.forward !== undefined) owner = owner.forward = owner.forward.forward ?? owner.forward;
  return (node.owner = owner);
}

/** Makes the root `loser` the first child of `winner`. */
export function link<T>(winner: HeapNode<T>, loser: HeapNode<T>): void {
  const first = winner.child;
  loser.next = first;
  if (first !== undefined) first.previous = loser;
  loser.previous = winner;
  winner.child = loser;
}

/** Links two roots of one rank into a tree of the next. */
export function linkRanked<T>(winner: HeapNode<T>, loser: HeapNode<T>): void {
  link(winner, loser);
  winner.rank++;
}

/** Takes a node that is not a root, with its subtree, from among its siblings. */
export function cut<T>(node: HeapNode<T>): void {
  const previous = node.previous!;
  const { next } = node;
  if (previous.child === node) previous.child = next;
  else previous.next = next;
  if (next !== undefined) next.previous = previous;
  node.previous = node.next = undefined;
}

/** Walks back over the earlier siblings. */
export function parentOf<T>(node: HeapNode<T>): MaybeNode<T> {
  let at = node;
  while (at.previous !== undefined && at.previous.child !== at) at = at.previous;
  return at.previous;
}

/** Makes the two nodes trade places and ranks. The rest of the tree keeps its shape. */
export function swapWithParent<T>(node: HeapNode<T>, parent: HeapNode<T>): void {
  const { child, next, previous, rank } = node;
  const above = parent.previous;
  if (above?.child === parent) above.child = node;
  else if (above !== undefined) above.next = node;
  node.child = previous === parent ? parent : parent.child!;
  node.next = parent.next;
  node.previous = above;
  node.rank = parent.rank;
  parent.child = child;
  parent.next = next;
  parent.previous = previous;
  parent.rank = rank;
  if (previous !== parent) previous!.next = parent;
  node.child.previous = node;
  if (node.next !== undefined) node.next.previous = node;
  if (child !== undefined) child.previous = parent;
  if (next !== undefined) next.previous = parent;
}

export function isolate<T>(node: HeapNode<T>): void {
  node.child = node.next = node.previous = undefined;
  node.rank = 0;
}

/** Kills a handle, so that holding it keeps nothing alive. */
export function retire<T>(node: HeapNode<T>): void {
  isolate(node);
  node.value = undefined as T;
  node.owner = undefined;
}
