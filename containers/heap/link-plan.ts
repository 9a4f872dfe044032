import { allocateSlots } from '../common/allocate.js';
import { linkRanked, type HeapNode, type MaybeNode } from './heap-node.js';
import type { HeapOrder } from './heap-order.js';

/** Room for the ranks and the links of most pops. The arrays grow past it. */
const usualRoom = 24;

/**
 * Links trees of equal rank until all ranks differ, in two phases. `add` and `chooseTop` make every comparison
 * and change no node; `commit` changes the nodes and cannot fail. A plan that threw is simply dropped.
 */
export class LinkPlan<T> {
  top: MaybeNode<T> = undefined;
  /** One more than the greatest rank in use. */
  rankCount = 0;
  // Fresh arrays are cheaper than reused ones, where each store of a young node would go on the collector's books.
  private readonly byRank = allocateSlots<HeapNode<T>>(usualRoom);
  /** Winner, loser, winner, loser… */
  private readonly links = allocateSlots<HeapNode<T>>(usualRoom);
  private linkCount = 0;

  constructor(private readonly order: HeapOrder<T>) {}

  /** `rank` is the one that `tree` will have by the time of `commit`. */
  add(tree: HeapNode<T>, rank: number): void {
    const { byRank, links } = this;
    let carry = tree;
    let at = rank;
    for (let rival = byRank[at]; rival !== undefined; rival = byRank[++at]) {
      const rivalWins = this.order.isAbove(rival.value, carry.value);
      links[this.linkCount++] = rivalWins ? rival : carry;
      links[this.linkCount++] = rivalWins ? carry : rival;
      if (rivalWins) carry = rival;
      byRank[at] = undefined;
    }
    byRank[at] = carry;
    if (at >= this.rankCount) this.rankCount = at + 1;
  }

  chooseTop(): void {
    let top: MaybeNode<T>;
    for (let rank = 0; rank < this.rankCount; rank++) {
      const root = this.byRank[rank];
      if (root !== undefined && (top === undefined || this.order.isAbove(root.value, top.value))) top = root;
    }
    this.top = top;
  }

  commit(): void {
    const { links } = this;
    for (let i = 0; i < this.linkCount; i += 2) linkRanked(links[i]!, links[i + 1]!);
  }

  /** For use after `commit`. */
  takeRoot(rank: number): MaybeNode<T> {
    const root = this.byRank[rank];
    if (root !== undefined) root.previous = root.next = undefined;
    return root;
  }
}
