import { abbreviateStringWidely } from '../common/abbreviation.js';
import { visitRest, type Entry, type Visit, type Walk } from '../common/store.js';
import type { Bound, Span } from '../ordered/ordered-store.js';
import type { BTreeNode } from './b-tree-node.js';
import { nearestOnPath, placeOfRank, type Place } from './b-tree-place.js';
import {
  searchAbbreviated,
  searchCompared,
  searchComparedFrom,
  searchNumber,
  searchNumberFrom,
} from './b-tree-search.js';
import { finished, visitBetween, visitNode, visitNumbers } from './b-tree-visit.js';
import { BTreeWalk } from './b-tree-walk.js';
import { KeyKind, Tree } from './tree.js';

/** About as many as a processor's own caches hold. */
const cachedEntries = 250_000;
/** How many searches try the last path first, once two in a row have ended side by side. */
const hintedRun = 4;

const noLimit: Bound<number> = { key: Infinity, inclusive: true };

/** The searches and walks of a B-tree. */
export abstract class BTreeReader<K, V, M> extends Tree<K, V, M> {
  root: BTreeNode<K, V> | undefined = undefined;
  /** Never read. Storing it keeps the optimiser from dropping the loads. */
  fetched = 0;
  /** The last search: the index that it took in each node, from the root down. */
  protected readonly places = [0, 0, 0, 0];
  /** A bit for each search to come that tries `places` first. That is only a guess, which each node checks, so no change spoils it. */
  private hints = 0;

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
    return this.descend(key, this.abbreviateWidely(key)) >= 0;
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
    const depth = this.descend(key, this.abbreviateWidely(key));
    if (this.root === undefined) return undefined;
    // A look at a neighbour is mostly followed by another, or by an insert. For numbers, a wrong guess costs little.
    this.hints |= Number(this.keyKind === KeyKind.Number);
    const skip = depth < 0 ? Number(above) - 1 : inclusive ? 0 : above ? 1 : -1;
    return nearestOnPath(this.root, this.places, depth < 0 ? ~depth : depth, skip);
  }

  entryAt(rank: number): Place<K, V> {
    return placeOfRank(this.root!, rank);
  }

  override liveEntryAt(rank: number, near?: Entry<K, V>, distance = 0): Entry<K, V> {
    return (near as Place<K, V> | undefined)?.beside(distance) ?? this.entryAt(rank);
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new BTreeWalk(this, span);
  }

  /** Runs through the nodes until the tree changes, and then leaves the rest to a walk. */
  forEach<O>(visit: Visit<K, V, O>, owner: O): void {
    // A key that is an object needs a walk's bookmark from the start.
    const rest = this.abbreviates ? this.root && visitNode(this, this.root, visit, owner, this.version) : {};
    if (rest !== undefined) visitRest(this.walk(rest), visit, owner);
  }

  override forEachIn(span: Span<K>, visit: (value: V, key: K) => void, isOfSet: boolean): void {
    if (this.root === undefined || span.reverse === true || typeof span.low?.key === 'object') {
      super.forEachIn(span, visit, isOfSet);
      return;
    }
    const { low, high } = span;
    const rest =
      this.keyKind === KeyKind.Number
        ? visitNumbers(this, this.root, this.checked(low), this.checked(high) ?? noLimit, visit, this.version)
        : visitBetween(this, this.root, low, high, visit, this.version);
    if (rest !== undefined && rest !== finished) super.forEachIn({ ...span, ...rest }, visit, isOfSet);
  }

  /** The number of a node's own entries below `key`, or up to it if `inclusive`. It may skip the first `start`. */
  countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean, start: number): number {
    const index = this.abbreviates
      ? this.search(node, key, this.abbreviateWidely(key))
      : searchCompared(node, key, this.ordering, start, node.count);
    return index < 0 ? ~index : index + Number(inclusive);
  }

  isWithin(key: K, high: Bound<K>): boolean {
    const order = this.compareKeys(high.key, key);
    return order > 0 || (order === 0 && high.inclusive);
  }

  /** Throws if `key` has no place in this tree's order. */
  protected abbreviateWidely(key: K): number {
    if (typeof key === 'number') {
      if (this.keyKind === KeyKind.Number && key === key) return key;
    } else if (typeof key === 'string' && this.keyKind === KeyKind.String) {
      return abbreviateStringWidely(key);
    }
    const abbreviation = this.abbreviate(key);
    return this.keyKind === KeyKind.Number || this.keyKind === KeyKind.String
      ? this.abbreviateWidely(key)
      : abbreviation;
  }

  protected search(node: BTreeNode<K, V>, key: K, abbreviation: number): number {
    if (this.size > cachedEntries) this.fetched = node.touch();
    if (this.keyKind === KeyKind.Number) return searchNumber(node, abbreviation);
    if (this.abbreviates) return searchAbbreviated(node, key, abbreviation);
    return searchCompared(node, key, this.ordering, 0, node.count);
  }

  /** Fills `places`. Returns the depth of the key's node, or the complement (~) of that of the leaf where it belongs. */
  protected descend(key: K, abbreviation: number): number {
    const { places, hints } = this;
    if (this.root === undefined) return ~(places[0] = 0);
    let turnedOff = 0;
    for (let node = this.root, depth = 0; ; depth++) {
      const last = depth < places.length ? places[depth]! : 0;
      const index =
        hints > 0 && turnedOff === 0
          ? this.searchFrom(node, key, abbreviation, last)
          : this.search(node, key, abbreviation);
      const place = (places[depth] = index ^ (index >> 31));
      if (index >= 0 || node.children === undefined) {
        const isBeside = +(turnedOff === 0) & +((place - last + 1) >>> 0 <= 2) & +(depth > 0);
        this.hints = (hints >> 1) | (isBeside << (hintedRun - 1));
        return index >= 0 ? depth : ~depth;
      }
      turnedOff |= place ^ last;
      node = node.children[place]!;
    }
  }

  /** In a tree of numbers, throws unless the bound is one. */
  private checked(bound: Bound<K> | undefined): Bound<number> | undefined {
    if (bound !== undefined) this.abbreviateWidely(bound.key);
    return bound as Bound<number> | undefined;
  }

  private searchFrom(node: BTreeNode<K, V>, key: K, abbreviation: number, guess: number): number {
    if (this.keyKind === KeyKind.Number) return searchNumberFrom(node, abbreviation, guess);
    if (this.abbreviates) return searchAbbreviated(node, key, abbreviation);
    return searchComparedFrom(node, key, this.ordering, guess);
  }
}
