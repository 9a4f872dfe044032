import { BinomialForest } from './binomial-forest.js';
import { linkRanked, type HeapNode, type MaybeNode } from './heap-node.js';
import type { LinkPlan } from './link-plan.js';

/**
 * A binomial heap on a redundant counter (Clancy and Knuth, 1977): a rank may hold two trees, so a push makes
 * at most one link and two comparisons. Pop, modify, erase and join are O(log n) in the worst case.
 */
export class RcBinomialTrees<T> extends BinomialForest<T> {
  /** The second tree of each rank that has two. */
  private seconds: MaybeNode<T>[] = [];
  /** A bit for each such rank. Invariant: between any two of them lies a rank with no tree. */
  private twos = 0;

  emptyCopy(): RcBinomialTrees<T> {
    return new RcBinomialTrees(this.order);
  }

  protected insert(node: HeapNode<T>): void {
    const isTop = this.top === undefined || this.order.isAbove(node.value, this.top.value);
    if (this.twos !== 0) this.carry(31 - Math.clz32(this.twos & -this.twos));
    this.place(node, 0);
    if (isTop) this.top = node;
  }

  protected override rootLists(): HeapNode<T>[] {
    return super.rootLists().concat(this.seconds.filter((root) => root !== undefined));
  }

  protected override addRoots(plan: LinkPlan<T>, except: MaybeNode<T>): void {
    super.addRoots(plan, except);
    if (this.twos === 0) return;
    for (const root of this.seconds) if (root !== undefined && root !== except) plan.add(root, root.rank);
  }

  protected override takeRoots(plan: LinkPlan<T>): void {
    super.takeRoots(plan);
    if (this.twos !== 0) this.forgetSeconds();
  }

  protected override replaceRoot(old: HeapNode<T>, root: HeapNode<T>): void {
    super.replaceRoot(old, root);
    if (this.twos !== 0 && this.seconds[root.rank] === old) this.seconds[root.rank] = root;
  }

  protected override forgetRoots(): void {
    super.forgetRoots();
    this.forgetSeconds();
  }

  private forgetSeconds(): void {
    this.seconds = [];
    this.twos = 0;
  }

  /** Turns the lowest 2 into a 0. By the invariant, the next digit has room for the carry. */
  private carry(rank: number): void {
    const first = this.roots[rank]!;
    const second = this.seconds[rank]!;
    // The top wins its ties, and so stays a root.
    const firstWins =
      first === this.top || (second !== this.top && this.order.isAbove(first.value, second.value));
    const winner = firstWins ? first : second;
    linkRanked(winner, firstWins ? second : first);
    this.roots[rank] = this.seconds[rank] = undefined;
    this.twos &= ~(1 << rank);
    this.place(winner, rank + 1);
  }

  private place(tree: HeapNode<T>, rank: number): void {
    if (rank === this.roots.length || this.roots[rank] === undefined) {
      this.roots[rank] = tree;
    } else {
      this.seconds[rank] = tree;
      this.twos |= 1 << rank;
    }
  }
}
