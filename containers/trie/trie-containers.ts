import { iterate, Yield } from '../common/walk-iterator.js';
import type { GroupKey, MapEntries } from '../common/map-base.js';
import type { SetKeys } from '../common/set-base.js';
import { OrderedMapBase } from '../ordered/ordered-map.js';
import { OrderedSetBase } from '../ordered/ordered-set.js';
import { PatriciaTrie, type TrieOptions } from './patricia-trie.js';
import type { TrieNodeView } from './trie-view.js';

// Tries repeat their finds, as hash tables do. Inherited ones take 1.2 times as long.

/**
 * An ordered map on a PATRICIA trie. An operation's cost depends on the length of the key, and not on the number of
 * keys.
 */
export class PatTrieMap<K = string, V = unknown, M = unknown> extends OrderedMapBase<
  K,
  V,
  PatriciaTrie<K, V, M>
> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: TrieOptions<K, T[], unknown>,
  ) => PatTrieMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: TrieOptions<K, V, M>) {
    super(new PatriciaTrie(options), entries, PatTrieMap);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }
  override get(key: K): V | undefined {
    return this.store.get(key);
  }

  /** The entries whose keys start with `prefix`, in order. */
  prefixRange(prefix: K): MapIterator<[K, V]> {
    return iterate(this.store.walkPrefix(prefix), Yield.Entries);
  }

  /**
   * Returns the longest stored key that `key` starts with, which may be `key` itself, or undefined if there is none. It
   * takes O(length).
   */
  longestPrefixOf(key: K): K | undefined {
    return this.store.longestPrefixOf(key);
  }

  /** Returns the root node with all metadata up to date, or undefined if the map is empty. */
  root(): TrieNodeView<K, V, M> | undefined {
    return this.store.rootView();
  }
}

/**
 * An ordered set on a PATRICIA trie. An operation's cost depends on the length of the key, and not on the number of
 * keys.
 */
export class PatTrieSet<K = string, M = unknown> extends OrderedSetBase<K, PatriciaTrie<K, undefined, M>> {
  constructor(keys?: SetKeys<K>, options?: TrieOptions<K, undefined, M>) {
    super(new PatriciaTrie(options), keys, PatTrieSet);
  }

  override has(key: K): boolean {
    return this.store.has(key);
  }

  /** The keys that start with `prefix`, in order. */
  prefixRange(prefix: K): SetIterator<K> {
    return iterate(this.store.walkPrefix(prefix), Yield.Keys);
  }

  /**
   * Returns the longest stored key that `key` starts with, which may be `key` itself, or undefined if there is none. It
   * takes O(length).
   */
  longestPrefixOf(key: K): K | undefined {
    return this.store.longestPrefixOf(key);
  }

  /** Returns the root node with all metadata up to date, or undefined if the set is empty. */
  root(): TrieNodeView<K, undefined, M> | undefined {
    return this.store.rootView();
  }
}
