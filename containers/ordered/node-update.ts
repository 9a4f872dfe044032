import { checkMethods } from '../common/options.js';

/**
 * Maintains metadata in every node of a tree or trie. A node's metadata is the result of measuring each entry in its
 * subtree, and combining the results in key order. A change only marks metadata as stale, and `root()` recomputes it.
 * Neither function therefore runs during an insert, delete, split or join, and if one throws, the container has lost
 * nothing.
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
