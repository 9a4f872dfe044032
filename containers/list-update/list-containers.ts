import { MapBase, type GroupKey, type MapEntries } from '../common/map-base.js';
import { SetBase, type SetKeys } from '../common/set-base.js';
import { listPolicyFor, listWith, type ListUpdateOptions } from './update-list.js';

/** A map on a self-organising list. Operations take O(n). Iteration starts at the front, which is where new keys go. */
export class ListUpdateMap<K, V> extends MapBase<K, V> {
  declare static groupBy: <K, T>(
    items: Iterable<T>,
    keyOf: GroupKey<K, T>,
    options?: ListUpdateOptions<K>,
  ) => ListUpdateMap<K, T[]>;

  constructor(entries?: MapEntries<K, V>, options?: ListUpdateOptions<K>) {
    super(listWith(listPolicyFor(options, true)), entries, ListUpdateMap);
  }
}

/** A set on a self-organising list. Operations take O(n). Iteration starts at the front, which is where new keys go. */
export class ListUpdateSet<K> extends SetBase<K> {
  constructor(keys?: SetKeys<K>, options?: ListUpdateOptions<K>) {
    super(listWith(listPolicyFor(options, false)), keys, ListUpdateSet);
  }
}
