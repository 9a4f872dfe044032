// Keeping a B-tree's nodes within their limits, and building, copying, splitting and joining whole trees. None of it
// compares.
import type { Layout } from './b-tree-layout.js';
import { BTreeNode, type AbbreviatedEntry } from './b-tree-node.js';

type Node<K, V> = BTreeNode<K, V>;

/** Puts two halves of `whole` in the place of the child at `place`, and its middle entry between them. */
function halveInto<K, V>(parent: Node<K, V>, place: number, whole: Node<K, V>): void {
  const middle = whole.count >> 1;
  const { abbreviation, key, value } = whole.entryAt(middle);
  parent.insertEntry(place, abbreviation, key, value);
  const children = parent.children!;
  for (let i = children.length; i > place + 1; i--) children[i] = children[i - 1]!;
  children[place + 1] = whole.slice(middle + 1, whole.count);
  children[place] = whole.cutTo(middle);
}

/** Takes two siblings and the entry between them out of `parent`, and puts them back as one node. */
function mergeChildren<K, V>(parent: Node<K, V>, place: number): void {
  const children = parent.children!;
  const left = children[place]!;
  const right = children[place + 1]!;
  const count = left.count + 1 + right.count;
  const merged = count <= left.room ? left : left.slice(0, left.count, count);
  merged.children = left.children?.concat(right.children!);
  merged.appendEntries(parent, place, place + 1);
  merged.appendEntries(right, 0, right.count);
  parent.removeEntries(place, place + 1);
  children[place] = merged.recounted();
  for (let i = place + 2; i < children.length; i++) children[i - 1] = children[i]!;
  children.pop();
}

/** Brings the child at `place` within the limits, however few entries it has. `parent` may gain or lose one. */
export function balanceChild<K, V>(parent: Node<K, V>, place: number): void {
  const children = parent.children!;
  const { fewestEntries, mostEntries } = parent.layout;
  let at = place;
  if (children[at]!.count < fewestEntries && children.length > 1)
    mergeChildren(parent, (at = Math.max(at - 1, 0)));
  if (children[at]!.count > mostEntries) halveInto(parent, at, children[at]!);
}

/** Balances the nodes that `places` leads to from `node`, from that at `depth` up. */
export function balancePath<K, V>(node: Node<K, V>, places: number[], depth: number, level = 0): void {
  if (level === depth) return;
  balancePath(node.children![places[level]!]!, places, depth, level + 1);
  balanceChild(node, places[level]!);
}

/** The root after a change to it: a new one above it if it is too full, or its only child. */
export function balancedRoot<K, V>(root: Node<K, V>): Node<K, V> {
  if (root.count === 0) return root.children?.[0] ?? root;
  if (root.count <= root.layout.mostEntries) return root;
  const parent = new BTreeNode(root.layout, [root], 2);
  halveInto(parent, 0, root);
  return parent.recounted();
}

function heightOf<K, V>(root: Node<K, V>): number {
  let height = 0;
  for (let node = root; node.children !== undefined; node = node.children[0]!) height++;
  return height;
}

/** Joins `low`, `pivot` and `high`, in that key order, using them up. Either tree may be an empty leaf. */
export function joinTrees<K, V>(
  low: Node<K, V>,
  pivot: AbbreviatedEntry<K, V>,
  high: Node<K, V>,
): Node<K, V> {
  const excess = heightOf(low) - heightOf(high);
  const goesLast = excess >= 0;
  const [taller, shorter] = goesLast ? [low, high] : [high, low];
  const gained = shorter.size + 1;
  // Down the edge that faces the other tree, to the node whose children are of its height.
  const hang = (node: Node<K, V>, levelsAbove: number): void => {
    const children = node.children!;
    if (levelsAbove > 1) {
      hang(children[goesLast ? node.count : 0]!, levelsAbove - 1);
    } else {
      children.splice(goesLast ? children.length : 0, 0, shorter);
      node.insertEntry(goesLast ? node.count : 0, pivot.abbreviation, pivot.key, pivot.value);
    }
    node.size += gained;
    node.metadata = undefined;
    balanceChild(node, goesLast ? node.count : 0);
  };
  const root = excess === 0 ? new BTreeNode(low.layout, [low], 2).recounted() : taller;
  hang(root, Math.abs(excess));
  if (excess === 0) balanceChild(root, 0);
  return balancedRoot(root);
}

/** Splits a tree into its first `count` entries and the rest. Recurses once for each level. */
export function splitTree<K, V>(node: Node<K, V>, count: number): [Node<K, V>, Node<K, V>] {
  if (node.children === undefined) return [node.slice(0, count), node.slice(count, node.count)];
  const { place, rest } = node.locate(count);
  const [low, high] = splitTree(node.children[place]!, rest);
  return [
    place === 0 ? low : joinTrees(balancedRoot(node.slice(0, place - 1)), node.entryAt(place - 1), low),
    place === node.count
      ? high
      : joinTrees(high, node.entryAt(place), balancedRoot(node.slice(place + 1, node.count))),
  ];
}

export function copyTree<K, V>(node: Node<K, V>): Node<K, V> {
  const copy = node.slice(0, node.count, node.count);
  copy.children = node.children?.map(copyTree);
  return copy;
}

/** A tree of `size` entries, with as few nodes as can hold them. */
export function buildTree<K, V>(
  layout: Layout,
  size: number,
  entryAt: (index: number) => AbbreviatedEntry<K, V>,
): Node<K, V> {
  const { mostEntries } = layout;
  // A subtree of n entries has n + 1 gaps, and a child of this node can have `childGaps` of them.
  const build = (start: number, end: number, childGaps: number): Node<K, V> => {
    const gaps = end - start + 1;
    const parts = Math.ceil(gaps / childGaps);
    const node = new BTreeNode<K, V>(layout, childGaps > 1 ? [] : undefined, parts - 1);
    for (let part = 1, from = start; part <= parts; part++) {
      const to = start + Math.floor((part * gaps) / parts) - 1;
      node.children?.push(build(from, to, childGaps / (mostEntries + 1)));
      if (part === parts) break;
      const { abbreviation, key, value } = entryAt(to);
      node.insertEntry(node.count, abbreviation, key, value);
      from = to + 1;
    }
    return node.recounted();
  };
  let childGaps = 1;
  while (childGaps * (mostEntries + 1) <= size) childGaps *= mostEntries + 1;
  return build(0, size, childGaps);
}
