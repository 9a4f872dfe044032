// Calling back for a B-tree's entries by recursion, which is quicker than a walk for as long as the tree does not change.
import { Flag } from '../common/flag.js';
import type { Visit } from '../common/store.js';
import type { Bound, Span } from '../ordered/ordered-store.js';
import type { BTreeNode } from './b-tree-node.js';
import { searchNumber } from './b-tree-search.js';

/** If a visit changes the tree, returns the span that is left. */
export function visitNode<K, V, O>(
  tree: { readonly version: number },
  node: BTreeNode<K, V>,
  visit: Visit<K, V, O>,
  owner: O,
  version: number,
): Span<K> | undefined {
  const { children, count, abbreviations, items } = node;
  const { hasKeys, hasValues } = node.layout;
  // A leaf of numbers has so little to do for each entry that it pays to have a loop of its own.
  if (children === undefined && hasKeys === Flag.No) {
    for (let index = 0; index < count; index++) {
      const key = abbreviations[index] as K;
      visit((hasValues === Flag.Yes ? items[index] : undefined) as V, key, owner);
      if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
    }
    return undefined;
  }
  for (let index = 0; ; index++) {
    const rest = children && visitNode(tree, children[index]!, visit, owner, version);
    if (rest !== undefined || index === count) return rest;
    const key = node.keyAt(index);
    visit(node.valueAt(index), key, owner);
    if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
  }
}

interface SearchedTree<K, V> {
  readonly version: number;
  countIn(node: BTreeNode<K, V>, key: K, inclusive: boolean, start: number): number;
  isWithin(key: K, high: Bound<K>): boolean;
}

/**
 * As `visitNode`, for the entries within two bounds, where keys are items. A set's visits get the key as the value.
 * It stops at a key that is an object, which needs a bookmark.
 */
export function visitBetween<K, V>(
  tree: SearchedTree<K, V>,
  node: BTreeNode<K, V>,
  low: Bound<K> | undefined,
  high: Bound<K> | undefined,
  visit: (value: V, key: K) => void,
  version: number,
): Span<K> | undefined {
  const { children, count, items, stride } = node;
  let index = low === undefined ? 0 : tree.countIn(node, low.key, !low.inclusive, 0);
  if (children === undefined) {
    const end = high === undefined ? count : tree.countIn(node, high.key, high.inclusive, index);
    return visitEntries(tree, node, index, end, visit, version);
  }
  // Above the leaves, a span mostly ends a child or two from where it starts, so its end is not searched for.
  let from = low;
  for (; index < count && (high === undefined || tree.isWithin(items[index * stride] as K, high)); index++) {
    const rest =
      visitBetween(tree, children[index]!, from, undefined, visit, version) ??
      visitEntries(tree, node, index, index + 1, visit, version);
    if (rest !== undefined) return rest;
    from = undefined;
  }
  return visitBetween(tree, children[index]!, from, high, visit, version);
}

/** A node's own entries from `start` up to `end`. */
function visitEntries<K, V>(
  tree: { readonly version: number },
  { items, stride }: BTreeNode<K, V>,
  start: number,
  end: number,
  visit: (value: V, key: K) => void,
  version: number,
): Span<K> | undefined {
  for (let index = start; index < end; index++) {
    const key = items[index * stride] as K;
    if (typeof key === 'object') return { low: { key, inclusive: true } };
    // In a call of its own, V8 knows an int for one, and compiles the callback's lookups for that. 0 might be -0.
    const int = typeof key === 'number' ? key | 0 : 0;
    if (int !== 0 && int === key) visit((stride === 1 ? int : items[2 * index + 1]) as V, int as K);
    else visit((stride === 1 ? key : items[2 * index + 1]) as V, key);
    if (tree.version !== version) return { low: { key, inclusive: false }, resumes: true };
  }
  return undefined;
}

/** Stands for what is left of a span that has been visited to its end. */
export const finished: { resumes: true } = { resumes: true };

/** As `visitBetween`, for number keys. Testing each of those is quicker than a search for the last. */
export function visitNumbers<K, V>(
  tree: { readonly version: number },
  node: BTreeNode<K, V>,
  low: Bound<number> | undefined,
  high: Bound<number>,
  visit: (value: V, key: K) => void,
  version: number,
): Span<K> | undefined {
  const { abbreviations, items, children, count, stride } = node;
  const found = low === undefined ? ~0 : searchNumber(node, low.key);
  const start = found < 0 ? ~found : found + Number(!low!.inclusive);
  for (let index = start; ; index++) {
    if (children !== undefined) {
      const rest = visitNumbers(
        tree,
        children[index]!,
        index === start ? low : undefined,
        high,
        visit,
        version,
      );
      if (rest !== undefined) return rest;
    }
    if (index === count) return undefined;
    const key = abbreviations[index]!;
    if (key >= high.key && (key > high.key || !high.inclusive)) return finished;
    visit((stride === 0 ? key : items[index]) as V, key as K);
    if (tree.version !== version) return { low: { key: key as K, inclusive: false }, resumes: true };
  }
}
