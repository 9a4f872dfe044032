// A PATRICIA trie (Morrison, 1968): it branches only where keys differ, and compares a whole key once, at the
// end. Costs follow the key's length, not the number of keys, and keys with one prefix lie under one node.
import { checkFunction, checkOptionNames } from '../common/options.js';
import { compareStrings } from '../common/order.js';
import type { Walk, Entry } from '../common/store.js';
import { checkNodeUpdate, type NodeUpdate } from '../ordered/node-update.js';
import { OrderedStore, type Span } from '../ordered/ordered-store.js';
import { commonPrefixLength, spell, type AccessTraits } from './access-traits.js';
import { nodeAtIndex, TrieWalk } from './trie-walk.js';
import { TrieNode } from './trie-node.js';
import { joinTries, liftedTo, splitTrie } from './trie-split-join.js';
import { refreshMetadata, viewOf, type TrieNodeView } from './trie-view.js';

export interface TrieOptions<K, V, M> {
  /** By default, the symbols are the code units of a string, which gives the order of `<`. */
  accessTraits?: AccessTraits<K> | undefined;
  nodeUpdate?: NodeUpdate<K, V, M> | undefined;
}

export class PatriciaTrie<K, V, M> extends OrderedStore<K, V, M> {
  declare protected readonly ordering: AccessTraits<K> | undefined;
  root: TrieNode<K, V> | undefined = undefined;

  constructor(options: TrieOptions<K, V, M> = {}) {
    checkOptionNames(options, ['accessTraits', 'nodeUpdate']);
    const traits: Partial<Record<keyof AccessTraits<K>, unknown>> | undefined = options.accessTraits;
    if (traits)
      for (const name of ['length', 'symbolAt'] as const)
        checkFunction(`accessTraits.${name}`, traits[name] ?? null);
    checkNodeUpdate(options.nodeUpdate);
    super(options.accessTraits, options.nodeUpdate);
  }

  get(key: K): V | undefined {
    return this.find(spell(this.ordering, key))?.value;
  }

  has(key: K): boolean {
    return this.find(spell(this.ordering, key)) !== undefined;
  }

  keyToStore(key: K): K {
    return key;
  }

  override storedKey(key: K): K | undefined {
    return this.find(spell(this.ordering, key))?.key;
  }

  longestPrefixOf(key: K): K | undefined {
    const spelling = spell(this.ordering, key);
    if (this.root === undefined) return undefined;
    // The descent skips symbols. One key at its end says how far they all matched.
    const shared = commonPrefixLength(spelling, this.nearestEntry(spelling).spelling!);
    let longest: TrieNode<K, V> | undefined;
    for (let node: TrieNode<K, V> | undefined = this.root; node !== undefined && node.depth <= shared;) {
      if (node.spelling !== undefined) longest = node;
      node = node.depth < shared ? node.childFor(spelling.charCodeAt(node.depth)) : undefined;
    }
    return longest?.key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const spelling = spell(this.ordering, key);
    const nearest = this.root && this.nearestEntry(spelling);
    if (nearest?.spelling === spelling) {
      if (!overwrite) return nearest.value;
      if (this.nodeUpdate !== undefined) this.recountAbove(spelling, spelling.length + 1, 0);
      return (nearest.value = value);
    }
    const home = nearest
      ? this.branchOff(spelling, nearest.spelling!)
      : (this.root = new TrieNode(spelling.length));
    home.setEntry(spelling, key, value);
    home.recount(1);
    this.size++;
    this.version++;
    return value;
  }

  protected erase(key: K): boolean {
    const node = this.find(spell(this.ordering, key));
    if (node !== undefined) this.eraseNode(node);
    return node !== undefined;
  }

  protected eraseAt(index: number): void {
    this.eraseNode(nodeAtIndex(this.root!, index));
  }

  private eraseNode(node: TrieNode<K, V>): void {
    const spelling = node.spelling!;
    const parent = this.recountAbove(spelling, node.depth, -1);
    node.setEntry(undefined, undefined as K, undefined as V);
    node.recount(-1);
    this.replaceUnder(parent, spelling, node.compressed());
    if (parent !== undefined && parent.compressed() !== parent) {
      this.replaceUnder(this.recountAbove(spelling, parent.depth, 0), spelling, parent.compressed());
    }
    this.size--;
    this.version++;
  }

  protected dropContents(): void {
    this.root = undefined;
  }

  rank(key: K, inclusive: boolean): number {
    const spelling = spell(this.ordering, key);
    if (this.root === undefined) return 0;
    const nearest = this.nearestEntry(spelling).spelling!;
    const shared = commonPrefixLength(spelling, nearest);
    let below = 0;
    let node: TrieNode<K, V> | undefined = this.root;
    while (node !== undefined && node.depth <= shared && node.depth < spelling.length) {
      const symbol = spelling.charCodeAt(node.depth);
      if (node.spelling !== undefined) below++;
      for (let place = node.placeOf(symbol) - 1; place >= 0; place--) below += node.children[place]!.count;
      node = node.childFor(symbol);
    }
    if (nearest === spelling) return below + (inclusive ? 1 : 0);
    // The key leaves the trie above `node`, so all of that subtree lies on one side of it.
    return node !== undefined && nearest < spelling ? below + node.count : below;
  }

  entryAt(index: number): Entry<K, V> {
    return nodeAtIndex(this.root!, index);
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new TrieWalk(this, span);
  }

  walkPrefix(prefix: K): Walk<K, V> {
    const start = spell(this.ordering, prefix);
    const within = (key: K): boolean => spell(this.ordering, key).startsWith(start);
    return this.walk({ low: { key: prefix, inclusive: true }, within });
  }

  emptyCopy(): PatriciaTrie<K, V, M> {
    return new PatriciaTrie({ accessTraits: this.ordering, nodeUpdate: this.nodeUpdate });
  }

  copyInto(target: this): void {
    const unfinished: TrieNode<K, V>[] = [];
    const copyOf = (node: TrieNode<K, V>): TrieNode<K, V> => {
      const copy = Object.assign(new TrieNode<K, V>(node.depth), node);
      if (copy.children.length > 0) unfinished.push(copy);
      return copy;
    };
    target.root = this.root && copyOf(this.root);
    target.size = this.size;
    for (let node = unfinished.pop(); node !== undefined; node = unfinished.pop()) {
      node.children = node.children.map(copyOf);
    }
  }

  rootView(): TrieNodeView<K, V, M> | undefined {
    if (this.root && this.nodeUpdate) refreshMetadata(this.root, this.nodeUpdate);
    return this.root && viewOf(this.root);
  }

  protected compareKeys(a: K, b: K): number {
    return compareStrings(spell(this.ordering, a), spell(this.ordering, b));
  }

  protected moveTail(index: number, target: this): void {
    [this.root, target.root] = splitTrie(this.root!, index);
  }

  protected append({ root }: this): void {
    const last = nodeAtIndex(this.root!, this.size - 1);
    this.root = joinTries(this.root!, last.spelling!, root!, root!.firstEntry().spelling!);
  }

  protected swapContents(other: this): void {
    [this.root, other.root] = [other.root, this.root];
  }

  private find(spelling: string): TrieNode<K, V> | undefined {
    let node = this.root;
    let symbolsRead = 0;
    for (; node !== undefined && node.depth < spelling.length; symbolsRead++) {
      node = node.childFor(spelling.charCodeAt(node.depth));
    }
    if (node?.spelling === undefined || node.depth !== spelling.length) return undefined;
    // Only symbols that the descent skipped can still differ.
    return symbolsRead === spelling.length || node.spelling === spelling ? node : undefined;
  }

  /** An entry that shares the longest prefix with `spelling`. The trie is not empty. */
  private nearestEntry(spelling: string): TrieNode<K, V> {
    let node = this.root!;
    while (node.depth < spelling.length) {
      const child = node.childFor(spelling.charCodeAt(node.depth));
      if (child === undefined) break;
      node = child;
    }
    return node.firstEntry();
  }

  /** Makes the node for a new key, and counts the key in all nodes above it. */
  private branchOff(spelling: string, nearest: string): TrieNode<K, V> {
    const shared = commonPrefixLength(spelling, nearest);
    const parent = this.recountAbove(spelling, shared, 1);
    const below = parent === undefined ? this.root! : parent.childFor(spelling.charCodeAt(parent.depth))!;
    const fork = liftedTo(shared, below, nearest);
    if (fork !== below) this.replaceUnder(parent, spelling, fork);
    if (shared === spelling.length) return fork;
    const leaf = new TrieNode<K, V>(spelling.length);
    fork.setChild(spelling.charCodeAt(shared), leaf);
    fork.recount(1);
    return leaf;
  }

  /** Recounts the nodes shallower than `depth` on the way to `spelling`, and returns the deepest of them. */
  private recountAbove(spelling: string, depth: number, change: number): TrieNode<K, V> | undefined {
    let deepest: TrieNode<K, V> | undefined;
    for (let node = this.root; node !== undefined && node.depth < depth;) {
      node.recount(change);
      deepest = node;
      node = node.depth < spelling.length ? node.childFor(spelling.charCodeAt(node.depth)) : undefined;
    }
    return deepest;
  }

  private replaceUnder(
    parent: TrieNode<K, V> | undefined,
    spelling: string,
    node: TrieNode<K, V> | undefined,
  ): void {
    if (parent === undefined) this.root = node;
    else if (node === undefined) parent.removeChild(spelling.charCodeAt(parent.depth));
    else parent.setChild(spelling.charCodeAt(parent.depth), node);
  }
}
