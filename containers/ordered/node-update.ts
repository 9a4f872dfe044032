import { checkMethods } from '../common/options.js';

/**
 * Keeps metadata in every node of a tree or trie: the entries below it, measured and combined in key order.
 * Changes only mark metadata stale, and `root()` recomputes what is marked. So neither function runs during
 * an insert, delete, split or join, and if one throws, the container has lost nothing.
 */
export interface NodeUpdate<K, V, M> {
  measure(key: K, value: V): M;
  /** Must be associative, because the grouping follows the tree's shape. */
  combine(left: M, right: M): M;
}

/** Each node's metadata is the number of entries below it. */
export const orderStatistics: NodeUpdate<unknown, unknown, number> = {
  measure: () => 1,
  combine: (left, right) => left + right,
};

export function checkNodeUpdate(update: unknown): void {
  if (update !== undefined) checkMethods('nodeUpdate', update, ['measure', 'combine']);
}
