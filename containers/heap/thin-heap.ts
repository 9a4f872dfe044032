import { cut, type HeapNode, type MaybeNode } from './heap-node.js';
import { LinkPlan } from './link-plan.js';
import { NodeHeap } from './node-heap.js';

/** The rank that makes a node thick. */
function thickRank<T>(node: HeapNode<T>): number {
  return node.child === undefined ? 0 : node.child.rank + 1;
}

/**
 * A thin heap (Kaplan and Tarjan, 2008). A node of rank r is thick, with children of ranks r - 1 down to 0, or
 * thin, without the first of those; roots are thick. Push and join are O(1), and raising a value is O(1)
 * amortised; pop, erase and lowering a value are O(log n) amortised.
 */
export class ThinTrees<T> extends NodeHeap<T> {
  /** The roots, linked by `next`. */
  private first: MaybeNode<T> = undefined;
  private last: MaybeNode<T> = undefined;

  emptyCopy(): ThinTrees<T> {
    return new ThinTrees(this.order);
  }

  protected insert(node: HeapNode<T>): void {
    if (this.top === undefined || this.order.isAbove(node.value, this.top.value)) this.top = node;
    this.addRoot(node);
  }

  protected remove(node: HeapNode<T>): void {
    this.makeRoot(node);
    this.makeChildrenRoots(node);
    this.commit(this.planRoots(node));
  }

  protected change(node: HeapNode<T>, value: T): void {
    const raises = this.isRaise(node, value);
    const top = this.top!;
    if (node !== top && this.order.isAbove(value, top.value)) this.top = node;
    this.makeRoot(node);
    if (!raises) this.makeChildrenRoots(node);
    const previous = node.value;
    node.value = value;
    if (raises || node !== top) return;
    try {
      this.commit(this.planRoots(undefined));
    } catch (error) {
      node.value = previous;
      throw error;
    }
  }

  protected meld(other: this): void {
    if (this.top === undefined || this.order.isAbove(other.top!.value, this.top.value)) this.top = other.top;
    other.last!.next = this.first;
    this.first = other.first;
    this.last ??= other.last;
  }

  protected rootLists(): HeapNode<T>[] {
    return this.first ? [this.first] : [];
  }

  protected takeRoots(plan: LinkPlan<T>): void {
    this.forgetRoots();
    for (let rank = 0; rank < plan.rankCount; rank++) {
      const root = plan.takeRoot(rank);
      if (root !== undefined) this.addRoot(root);
    }
  }

  protected forgetRoots(): void {
    this.first = this.last = undefined;
  }

  private planRoots(except: MaybeNode<T>): LinkPlan<T> {
    const plan = new LinkPlan(this.order);
    for (let root = this.first; root !== undefined; root = root.next)
      if (root !== except) plan.add(root, root.rank);
    plan.chooseTop();
    return plan;
  }

  private addRoot(node: HeapNode<T>): void {
    node.rank = thickRank(node);
    node.previous = undefined;
    node.next = this.first;
    this.first = node;
    this.last ??= node;
  }

  private makeChildrenRoots(root: HeapNode<T>): void {
    for (let child = root.child; child !== undefined;) {
      const { next } = child;
      this.addRoot(child);
      child = next;
    }
    root.child = undefined;
    root.rank = 0;
  }

  /** Cuts a node loose, then repairs the ranks leftwards and upwards from the gap. */
  private makeRoot(node: HeapNode<T>): void {
    // `at` has just been cut, or lost a rank; the node before it may now break the rules.
    let at = node;
    for (let cutting = true; at.previous !== undefined;) {
      const before = at.previous;
      const isParent = before.child === at;
      if (cutting) {
        cut(at);
        this.addRoot(at);
      }
      const missing = before.rank - thickRank(before);
      if (isParent) {
        if (before.previous === undefined) before.rank -= missing;
        // A parent may be thin, but no more.
        if (missing <= 1) return;
      } else if (missing === 1) {
        before.rank--;
      } else {
        this.promoteFirstChild(before);
        return;
      }
      cutting = isParent;
      at = before;
    }
  }

  /** A thick node fills the gap in rank after it with its first child, and becomes thin. */
  private promoteFirstChild(node: HeapNode<T>): void {
    const child = node.child!;
    cut(child);
    child.previous = node;
    child.next = node.next;
    if (node.next !== undefined) node.next.previous = child;
    node.next = child;
  }
}
