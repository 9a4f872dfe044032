// Calling back for a B-tree's entries by recursion. A walk takes 1.4 to 2.6 times as long.
import type { Visit } from '../common/store.js';
import type { Bound, Span } from '../ordered/ordered-store.js';
import type { BTreeNode } from './b-tree-node.js';

interface SearchedTree<K, V> {
  readonly version: number;
  countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean, start: number): number;
}

/** Stops where a visit changes the tree, or at a key that is an object and so needs a bookmark. Returns what is left. */
export function visitBetween<K, V, O>(
  tree: SearchedTree<K, V>,
  node: BTreeNode<K, V>,
  low: Bound<K> | undefined,
  high: Bound<K> | undefined,
  visit: Visit<K, V, O>,
  owner: O,
): Span<K> | undefined {
  const { version } = tree;
  const { children, abbreviations, items, stride } = node;
  const start = low === undefined ? 0 : tree.countIn(node, low.key, !low.inclusive, 0);
  const end = high === undefined ? node.count : tree.countIn(node, high.key, high.inclusive, start);
  // The loop below would take 1.4 times as long for a leaf of numbers.
  if (children === undefined && !node.layout.hasKeys) {
    for (let index = start; index < end; index++) {
      const key = abbreviations[index] as K;
      visit((stride === 0 ? undefined : items[index]) as V, key, owner);
      if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
    }
    return undefined;
  }
  for (let index = start; index <= end; index++) {
    const from = index === start ? low : undefined;
    const to = index === end ? high : undefined;
    const rest = children && visitBetween(tree, children[index]!, from, to, visit, owner);
    if (rest !== undefined || index === end) return rest;
    const key = node.keyAt(index);
    if (typeof key === 'object') return { low: { key, inclusive: true } };
    visit(node.valueAt(index), key, owner);
    if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
  }
  return undefined;
}
