import { abbreviateStringWidely } from '../common/abbreviation.js';
import type { BTreeNode } from './b-tree-node.js';
import { isAtEnd, recordRank, type Place } from './b-tree-place.js';
import { searchAbbreviated, searchCompared, searchComparedFrom, searchNumber } from './b-tree-search.js';
import { KeyKind, Tree } from './tree.js';

/** About as many as a processor's own caches hold. */
const cachedEntries = 250_000;

/** The ways down a B-tree, and the path that the last one took. */
export abstract class BTreeFinder<K, V, M> extends Tree<K, V, M> {
  /** Never read. Storing it keeps the optimiser from dropping the loads. */
  fetched = 0;
  /** The last descent: the index that it took in each node, from the root down. */
  protected readonly places = [0, 0, 0, 0];
  /** The leaf that `places` leads to, while the next key is likely to belong there too. It halves a sweep's time. */
  protected finger: BTreeNode<K, V> | undefined = undefined;
  protected fingerDepth = 0;
  /** The entry that a cursor last stepped to, with its rank and the tree's version then. */
  protected lastStep: { place: Place<K, V>; rank: number; version: number } | undefined = undefined;
  private top: BTreeNode<K, V> | undefined = undefined;

  get root(): BTreeNode<K, V> | undefined {
    return this.top;
  }

  /** Whatever moves or replaces nodes ends by setting the root, if only to the same one. */
  protected set root(root: BTreeNode<K, V> | undefined) {
    this.top = root;
    this.finger = this.lastStep = undefined;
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

  /**
   * Fills `places`. Returns the depth of the key's node, or the complement (~) of that of the leaf where it belongs.
   * The finger stays on a leaf where two descents in a row end side by side, or on any if the caller `lingers`.
   */
  protected descend(key: K, abbreviation: number, lingers: boolean): number {
    const { finger, fingerDepth, places } = this;
    if (finger === undefined) return this.descendFromRoot(key, abbreviation, lingers);
    const index =
      this.keyKind === KeyKind.Number
        ? searchNumber(finger, abbreviation)
        : searchComparedFrom(finger, key, this.ordering, places[fingerDepth]!);
    const isOutside = index === ~0 || index === ~finger.count;
    if (isOutside && !isAtEnd(this.top!, places, index !== ~0))
      return this.descendFromRoot(key, abbreviation, lingers);
    places[fingerDepth] = index ^ (index >> 31);
    return fingerDepth ^ (index >> 31);
  }

  /** As `descend`, but a key above all others takes one comparison. Undefined for any other key. */
  protected descendPastEnd(key: K): number | undefined {
    const { places } = this;
    this.finger = undefined;
    for (let node = this.top, depth = 0; node !== undefined; node = node.children[node.count], depth++) {
      places[depth] = node.count;
      if (node.children === undefined)
        return this.compareKeys(key, node.keyAt(node.count - 1)) > 0 ? ~depth : undefined;
    }
    return undefined;
  }

  /** Fills `places` for the entry of a rank, and returns the depth of its node. */
  protected descendToRank(rank: number): number {
    this.finger = undefined;
    return recordRank(this.top!, rank, this.places);
  }

  private descendFromRoot(key: K, abbreviation: number, lingers: boolean): number {
    const { top, places } = this;
    this.finger = undefined;
    if (top === undefined) return ~(places[0] = 0);
    let turnedOff = 0;
    for (let node = top, depth = 0; ; depth++) {
      const last = depth < places.length ? places[depth]! : 0;
      const index = this.search(node, key, abbreviation);
      const place = (places[depth] = index ^ (index >> 31));
      if (node.children === undefined) {
        const isBeside = +(turnedOff === 0) & +((place - last + 1) >>> 0 <= 2) & +(depth > 0);
        // Strings and bigints have no search that starts from a guess.
        if ((lingers || isBeside === 1) && this.keyKind <= KeyKind.Number) {
          this.finger = node;
          this.fingerDepth = depth;
        }
        return depth ^ (index >> 31);
      }
      if (index >= 0) return depth;
      turnedOff |= place ^ last;
      node = node.children[place]!;
    }
  }
}
