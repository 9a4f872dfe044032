import type { Store } from '../common/store.js';
import type { LoadLimits, Optional } from './hash-options.js';
import type { HashPolicy } from './hash-policy.js';
import type { HashStats } from './hash-stats.js';
import type { Kind } from './slot-codes.js';

export interface TableSpec<K> {
  readonly policy: HashPolicy<K>;
  readonly capacity: number;
  readonly kind: Kind;
  readonly hasValues: boolean;
  /** The entries that it is about to take. */
  readonly size: number;
  /** The entries that it keeps room for, however few it has. */
  readonly reserved: number;
  /** Makes a table with this one's way of resolving collisions. */
  readonly create: <V>(spec: TableSpec<K>) => HashStore<K, V>;
}

export interface HashContainer<K, V> {
  store: HashStore<K, V>;
}

/** A store that gives way to a successor. The methods that it adds to `Store` are those of `HashMapBase`. */
export interface HashStore<K, V> extends Store<K, V> {
  readonly policy: HashPolicy<K>;
  readonly capacity: number;
  container: HashContainer<K, V> | undefined;
  /** The key's slot, or a negative number. */
  find(key: K): number;
  keyAt(slot: number): K;
  valueAt(slot: number): V;
  emptyCopy(): HashStore<K, V>;
  resize(slots: number): void;
  reserve(count: number): void;
  setLoadLimits(limits: Optional<LoadLimits>): void;
  stats(): HashStats;
}

export function install<K, V>(store: HashStore<K, V>, container: HashContainer<K, V>): void {
  store.container = container;
  container.store = store;
}
