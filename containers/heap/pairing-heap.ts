import { cut, link, type HeapNode, type MaybeNode } from './heap-node.js';
import type { LinkPlan } from './link-plan.js';
import { NodeHeap } from './node-heap.js';

/**
 * A pairing heap (Fredman, Sedgewick, Sleator and Tarjan, 1986): one tree of any shape. Push and join are O(1);
 * pop, modify and erase are O(log n) amortised.
 */
export class PairingTree<T> extends NodeHeap<T> {
  emptyCopy(): PairingTree<T> {
    return new PairingTree(this.order);
  }

  protected insert(node: HeapNode<T>): void {
    const { top } = this;
    if (top === undefined) this.top = node;
    else this.linkWithTop(node, this.order.isAbove(node.value, top.value));
  }

  protected remove(node: HeapNode<T>): void {
    const heir = this.pairChildren(node);
    if (heir === undefined && node !== this.top) cut(node);
    else this.succeed(node, heir);
  }

  protected change(node: HeapNode<T>, value: T): void {
    const heir = this.isRaise(node, value) ? undefined : this.pairChildren(node);
    const sinks = heir !== undefined && this.order.isAbove(heir.value, value);
    if (sinks) {
      this.succeed(node, heir);
      node.child = undefined;
      link(heir, node);
    } else if (node !== this.top) {
      const wins = this.order.isAbove(value, this.top!.value);
      cut(node);
      this.linkWithTop(node, wins);
    }
    node.value = value;
  }

  protected meld(other: this): void {
    this.insert(other.top!);
  }

  protected rootLists(): HeapNode<T>[] {
    return this.top ? [this.top] : [];
  }

  protected takeRoots(plan: LinkPlan<T>): void {
    for (let rank = 0; rank < plan.rankCount; rank++) {
      const root = plan.takeRoot(rank);
      if (root !== undefined && root !== this.top) link(this.top!, root);
    }
  }

  protected forgetRoots(): void {
    // The top is the only root.
  }

  private linkWithTop(root: HeapNode<T>, wins: boolean): void {
    if (wins) {
      link(root, this.top!);
      this.top = root;
    } else {
      link(this.top!, root);
    }
  }

  /** Puts `heir`, the only child of `node`, in its place. */
  private succeed(node: HeapNode<T>, heir: MaybeNode<T>): void {
    const { previous, next } = node;
    if (previous === undefined) this.top = heir;
    else if (previous.child === node) previous.child = heir;
    else previous.next = heir;
    if (next !== undefined) next.previous = heir;
    if (heir === undefined) return;
    heir.previous = previous;
    heir.next = next;
  }

  /**
   * Links the children of `parent` into one: in pairs from the first, then from the last pair back.
   * They stay under `parent` throughout, so the heap is valid wherever a comparison throws.
   */
  private pairChildren(parent: HeapNode<T>): MaybeNode<T> {
    let last = parent.child;
    if (last === undefined) return undefined;
    while (last.next !== undefined) {
      last = this.linkWithNext(last);
      if (last.next !== undefined) last = last.next;
    }
    while (last.previous !== parent) last = this.linkWithNext(last.previous!);
    return last;
  }

  private linkWithNext(first: HeapNode<T>): HeapNode<T> {
    const second = first.next!;
    const secondWins = this.order.isAbove(second.value, first.value);
    const winner = secondWins ? second : first;
    const loser = secondWins ? first : second;
    cut(loser);
    link(winner, loser);
    return winner;
  }
}
