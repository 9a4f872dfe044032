import { visitRest, type Entry, type Visit, type Walk } from '../common/store.js';
import type { Span } from '../ordered/ordered-store.js';
import { BTreeFinder } from './b-tree-finder.js';
import type { BTreeNode } from './b-tree-node.js';
import { nearestOnPath, placeOfRank, type Place } from './b-tree-place.js';
import { searchCompared } from './b-tree-search.js';
import { visitBetween } from './b-tree-visit.js';
import { BTreeWalk } from './b-tree-walk.js';
import { KeyKind } from './tree.js';

/** How many places a key's neighbour lies after the end of a descent, which gave `found`. */
function skipTo(found: number, above: boolean, inclusive: boolean): number {
  if (found < 0) return above ? 0 : -1;
  return inclusive ? 0 : above ? 1 : -1;
}

/** The searches and walks of a B-tree. */
export abstract class BTreeReader<K, V, M> extends BTreeFinder<K, V, M> {
  get(key: K): V | undefined {
    const abbreviation = this.abbreviateWidely(key);
    for (let node = this.root; node !== undefined;) {
      const index = this.search(node, key, abbreviation);
      if (index >= 0) return node.valueAt(index);
      node = node.children?.[~index];
    }
    return undefined;
  }

  has(key: K): boolean {
    return this.descend(key, this.abbreviateWidely(key), false) >= 0;
  }

  rank(key: K, inclusive: boolean): number {
    return this.rankUnder(this.root, key, inclusive);
  }

  rankUnder(top: BTreeNode<K, V> | undefined, key: K, inclusive: boolean): number {
    const abbreviation = this.abbreviateWidely(key);
    let below = 0;
    for (let node = top; node !== undefined;) {
      const index = this.search(node, key, abbreviation);
      if (index >= 0) return below + index + node.sizeOfChildrenBefore(index + 1) + Number(inclusive);
      below += ~index + node.sizeOfChildrenBefore(~index);
      node = node.children?.[~index];
    }
    return below;
  }

  /** The lowest node under which lie all keys from `low` to `high`. The tree is not empty. */
  nodeAround(low: K, high: K): BTreeNode<K, V> {
    const abbreviation = this.abbreviateWidely(low);
    let node = this.root!;
    while (node.children !== undefined) {
      const gap = ~this.search(node, low, abbreviation);
      if (gap < 0 || (gap < node.count && this.compareKeys(high, node.keyAt(gap)) >= 0)) break;
      node = node.children[gap]!;
    }
    return node;
  }

  override neighbour(key: K, above: boolean, inclusive: boolean): Entry<K, V> | undefined {
    const found = this.descendToLook(key);
    return this.nearest(found, skipTo(found, above, inclusive));
  }

  /** Within the finger's leaf, it makes no entry, which would take 1.2 times as long. */
  override neighbourKey(key: K, above: boolean, inclusive: boolean): K | undefined {
    const found = this.descendToLook(key);
    const skip = skipTo(found, above, inclusive);
    const { finger } = this;
    if (finger !== undefined) {
      const index = this.places[this.fingerDepth]! + skip;
      if (index >= 0 && index < finger.count) return finger.keyAt(index);
    }
    return this.nearest(found, skip)?.key;
  }

  entryAt(rank: number): Place<K, V> {
    return placeOfRank(this.root!, rank);
  }

  override stepTo(rank: number): Entry<K, V> {
    const { lastStep, version } = this;
    const near = lastStep?.version === version ? lastStep.place.beside(rank - lastStep.rank) : undefined;
    const place = near ?? this.entryAt(rank);
    this.lastStep = { place, rank, version };
    return place;
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new BTreeWalk(this, span);
  }

  /** Runs through the nodes until the tree changes, and then leaves the rest to a walk. */
  forEach<O>(visit: Visit<K, V, O>, owner: O): void {
    const rest = this.root && visitBetween(this, this.root, undefined, undefined, visit, owner);
    if (rest !== undefined) visitRest(this.walk(rest), visit, owner);
  }

  override forEachIn(span: Span<K>, visit: (value: V, key: K) => void): void {
    const { root } = this;
    const withoutOwner = (value: V, key: K): void => visit(value, key);
    const rest =
      root && !span.reverse ? visitBetween(this, root, span.low, span.high, withoutOwner, null) : span;
    if (rest !== undefined) super.forEachIn({ ...span, ...rest }, visit);
  }

  /** The number of a node's own entries below `key`, or up to it if `inclusive`. It may skip the first `start`. */
  countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean, start: number): number {
    const index = this.abbreviates
      ? this.search(node, key, this.abbreviateWidely(key))
      : searchCompared(node, key, this.ordering, start, node.count);
    return index < 0 ? ~index : index + Number(inclusive);
  }

  /** A look at a neighbour is mostly followed by another, or by an insert. For numbers, a wrong guess costs little. */
  private descendToLook(key: K): number {
    return this.descend(key, this.abbreviateWidely(key), this.keyKind === KeyKind.Number);
  }

  private nearest(found: number, skip: number): Place<K, V> | undefined {
    return this.root && nearestOnPath(this.root, this.places, found ^ (found >> 31), skip);
  }
}
