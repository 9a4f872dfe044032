import { parentOf, swapWithParent, type HeapNode, type MaybeNode } from './heap-node.js';
import { LinkPlan } from './link-plan.js';
import { NodeHeap } from './node-heap.js';

/**
 * Binomial trees by rank: a tree of rank r has 2^r nodes, and children of ranks r - 1 down to 0.
 * The two binomial heaps differ in how a push carries; every other change leaves one tree a rank.
 */
export abstract class BinomialForest<T> extends NodeHeap<T> {
  protected roots: MaybeNode<T>[] = [];

  protected remove(node: HeapNode<T>): void {
    const plan = this.planWithout(node);
    plan.chooseTop();
    this.dismantleAround(node);
    this.commit(plan);
  }

  protected change(node: HeapNode<T>, value: T): void {
    if (this.isRaise(node, value)) {
      this.raise(node, value);
      return;
    }
    const previous = node.value;
    const plan = this.planWithout(node);
    node.value = value;
    try {
      plan.add(node, 0);
      plan.chooseTop();
    } catch (error) {
      node.value = previous;
      throw error;
    }
    this.dismantleAround(node);
    this.commit(plan);
  }

  protected meld(other: this): void {
    const plan = new LinkPlan(this.order);
    this.addRoots(plan, undefined);
    other.addRoots(plan, undefined);
    plan.chooseTop();
    this.commit(plan);
  }

  protected rootLists(): HeapNode<T>[] {
    return this.roots.filter((root) => root !== undefined);
  }

  protected takeRoots(plan: LinkPlan<T>): void {
    const { roots } = this;
    for (let rank = 0; rank < plan.rankCount; rank++) roots[rank] = plan.takeRoot(rank);
    while (roots.length > plan.rankCount) roots.pop();
  }

  protected forgetRoots(): void {
    this.roots = [];
  }

  protected addRoots(plan: LinkPlan<T>, except: MaybeNode<T>): void {
    for (const root of this.roots) if (root !== undefined && root !== except) plan.add(root, root.rank);
  }

  /** Puts `root` where `old`, a root of the same rank, was. */
  protected replaceRoot(old: HeapNode<T>, root: HeapNode<T>): void {
    if (this.roots[root.rank] === old) this.roots[root.rank] = root;
  }

  /** The node itself moves up, since handles must stay with their values. All comparisons come first. */
  private raise(node: HeapNode<T>, value: T): void {
    let highest = node;
    let steps = 0;
    for (
      let parent = parentOf(node);
      parent && this.order.isAbove(value, parent.value);
      parent = parentOf(parent)
    ) {
      highest = parent;
      steps++;
    }
    const reachesRoot = highest.previous === undefined;
    if (reachesRoot && (highest === this.top || this.order.isAbove(value, this.top!.value))) this.top = node;
    for (; steps > 0; steps--) swapWithParent(node, parentOf(node)!);
    if (reachesRoot) this.replaceRoot(highest, node);
    node.value = value;
  }

  /**
   * Without one node, a tree of rank r falls into trees of ranks 0 to r - 1: the node's children; and on the way
   * up, the siblings of higher rank, and each parent with the children that it has left.
   */
  private planWithout(node: HeapNode<T>): LinkPlan<T> {
    const plan = new LinkPlan(this.order);
    for (let child = node.child; child !== undefined; child = child.next) plan.add(child, child.rank);
    let at = node;
    for (let branch = node; at.previous !== undefined; at = at.previous) {
      const { previous } = at;
      const isParent = previous.child === at;
      plan.add(previous, isParent ? branch.rank : previous.rank);
      if (isParent) branch = previous;
    }
    this.addRoots(plan, at);
    return plan;
  }

  /** Makes the trees that `planWithout` counted on. */
  private dismantleAround(node: HeapNode<T>): void {
    let { rank } = node;
    for (let at = node, branch = node; at.previous !== undefined; at = at.previous) {
      const parent = at.previous;
      if (parent.child !== at) continue;
      parent.child = branch.next;
      if (branch.next !== undefined) branch.next.previous = parent;
      const parentRank = parent.rank;
      parent.rank = rank;
      rank = parentRank;
      branch = parent;
    }
    node.child = undefined;
    node.rank = 0;
  }
}
