import { compareWith, type Comparator } from '../common/order.js';
import { linkRanked, type HeapNode, type MaybeNode } from './heap-node.js';

/** More ranks than 2^31 values can fill, even in thin trees. */
const rankLimit = 48;
/** A longer list of links is dropped after use. */
const longestKeptList = 256;

/**
 * Links trees of equal rank until all ranks differ, in two phases. `add` and `chooseTop` make every comparison
 * and change no node; `commit` changes the nodes and cannot fail. A plan that threw is simply dropped.
 */
export class LinkPlan<T> {
  /** Plans are reused, since a pop would otherwise spend its time allocating. */
  private static idle: LinkPlan<unknown> | undefined;

  top: MaybeNode<T> = undefined;
  /** One more than the greatest rank in use. */
  rankCount = 0;
  private compare: Comparator<T> | undefined = undefined;
  private readonly byRank = new Array<MaybeNode<T>>(rankLimit).fill(undefined);
  /** Winner, loser, winner, loser… */
  private links: MaybeNode<T>[] = [undefined];
  private linkCount = 0;

  static begin<T>(compare: Comparator<T> | undefined): LinkPlan<T> {
    const plan = (LinkPlan.idle ?? new LinkPlan()) as LinkPlan<T>;
    LinkPlan.idle = undefined;
    plan.compare = compare;
    return plan;
  }

  /** `rank` is the one that `tree` will have by the time of `commit`. */
  add(tree: HeapNode<T>, rank: number): void {
    const { byRank, links } = this;
    let carry = tree;
    let at = rank;
    for (let rival = byRank[at]; rival !== undefined; rival = byRank[++at]) {
      const rivalWins = compareWith(this.compare, rival.value, carry.value) > 0;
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
      if (root !== undefined && (top === undefined || compareWith(this.compare, root.value, top.value) > 0))
        top = root;
    }
    this.top = top;
  }

  commit(): void {
    const { links } = this;
    for (let i = 0; i < this.linkCount; i += 2) {
      linkRanked(links[i]!, links[i + 1]!);
      links[i] = links[i + 1] = undefined;
    }
  }

  /** After `commit`, each rank below `rankCount` must be taken once. */
  takeRoot(rank: number): MaybeNode<T> {
    const root = this.byRank[rank];
    if (root !== undefined) this.byRank[rank] = root.previous = root.next = undefined;
    return root;
  }

  end(): void {
    if (this.linkCount > longestKeptList) this.links = [undefined];
    this.top = this.compare = undefined;
    this.rankCount = this.linkCount = 0;
    LinkPlan.idle = this as LinkPlan<unknown>;
  }
}
