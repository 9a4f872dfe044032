import { BinomialForest } from './binomial-forest.js';
import { linkRanked, type HeapNode } from './heap-node.js';

/**
 * A binomial heap (Vuillemin, 1978): its trees are the binary digits of its size. Push is O(1) amortised;
 * pop, modify, erase and join are O(log n) in the worst case.
 */
export class BinomialTrees<T> extends BinomialForest<T> {
  emptyCopy(): BinomialTrees<T> {
    return new BinomialTrees(this.order);
  }

  /** Adds one, with carries. All comparisons come first, their outcomes kept as bits. */
  protected insert(node: HeapNode<T>): void {
    const { roots } = this;
    const top = this.top === undefined || this.order.isAbove(node.value, this.top.value) ? node : this.top;
    let rootWins = 0;
    let carries = 0;
    for (let carry = node; carries < roots.length && roots[carries] !== undefined; carries++) {
      const root = roots[carries]!;
      // The top wins its ties, and so stays a root.
      if (root === top || (carry !== top && this.order.isAbove(root.value, carry.value))) {
        rootWins |= 1 << carries;
        carry = root;
      }
    }
    let tree = node;
    for (let rank = 0; rank < carries; rank++) {
      const root = roots[rank]!;
      roots[rank] = undefined;
      if (rootWins & (1 << rank)) {
        linkRanked(root, tree);
        tree = root;
      } else {
        linkRanked(tree, root);
      }
    }
    roots[carries] = tree;
    this.top = top;
  }
}
