// Split and join in O(log n) (Tarjan, Data Structures and Network Algorithms, 1983). A join costs the
// difference of the black heights; a split's joins go from the bottom up, so their costs add up to one height.
import { balanceAfterInsert, isRed } from './red-black-balance.js';
import { Bit, Count, leftCount, setChildren, type Rooted, type Subtree, type TreeNode } from './tree-node.js';

/** A red-black tree with a black root, and the two figures that its nodes do not hold. */
export interface Piece<K, V> extends Rooted<K, V> {
  size: number;
  blackHeight: number;
}

function detach<K, V>(root: Subtree<K, V>, size: number, blackHeight: number): Piece<K, V> {
  if (!isRed(root)) return { root, size, blackHeight };
  root!.bits &= ~Bit.Red;
  return { root, size, blackHeight: blackHeight + 1 };
}

export function wholeTree<K, V>(root: Subtree<K, V>, size: number): Piece<K, V> {
  let blackHeight = 0;
  for (let node = root; node !== undefined; node = node.left) if (!isRed(node)) blackHeight++;
  return { root, size, blackHeight };
}

/** Joins `low`, `pivot` and `high`, in that key order, using them up. `path` is scratch space. */
export function joinPieces<K, V>(
  low: Piece<K, V>,
  pivot: TreeNode<K, V>,
  high: Piece<K, V>,
  path: TreeNode<K, V>[],
): Piece<K, V> {
  const lowIsTaller = low.blackHeight >= high.blackHeight;
  const taller = lowIsTaller ? low : high;
  let excess = Math.abs(low.blackHeight - high.blackHeight);
  let lowRest = low.size;
  let node = taller.root;
  let depth = 0;
  // Down the edge that faces the other tree, to a black subtree of the other's height.
  while (node !== undefined && (excess > 0 || isRed(node))) {
    if (!isRed(node)) excess--;
    path[depth++] = node;
    node.bits &= ~Bit.Fresh;
    if (lowIsTaller) lowRest -= leftCount(node) + 1;
    else node.bits += (low.size + 1) << Count.Shift;
    node = lowIsTaller ? node.right : node.left;
  }
  setChildren(pivot, lowIsTaller ? node : low.root, lowRest, lowIsTaller ? high.root : node);
  pivot.bits |= Bit.Red;
  path[depth] = pivot;
  if (depth === 0) taller.root = pivot;
  else if (lowIsTaller) path[depth - 1]!.right = pivot;
  else path[depth - 1]!.left = pivot;
  if (balanceAfterInsert(taller, path, depth)) taller.blackHeight++;
  taller.size = low.size + 1 + high.size;
  return taller;
}

/** Splits `tree` into its first `count` nodes and the rest. */
export function splitPiece<K, V>(tree: Piece<K, V>, count: number): [Piece<K, V>, Piece<K, V>] {
  const cuts: { pivot: TreeNode<K, V>; goesLow: boolean; aside: Piece<K, V> }[] = [];
  let { root: node, size, blackHeight } = tree;
  for (let rest = count; node !== undefined;) {
    const leftSize = leftCount(node);
    const rightSize = size - leftSize - 1;
    const goesLow = rest > leftSize;
    if (!isRed(node)) blackHeight--;
    const aside = goesLow
      ? detach(node.left, leftSize, blackHeight)
      : detach(node.right, rightSize, blackHeight);
    cuts.push({ pivot: node, goesLow, aside });
    if (goesLow) rest -= leftSize + 1;
    size = goesLow ? rightSize : leftSize;
    node = goesLow ? node.right : node.left;
  }
  const path: TreeNode<K, V>[] = [];
  let low = detach<K, V>(undefined, 0, 0);
  let high = detach<K, V>(undefined, 0, 0);
  for (let i = cuts.length - 1; i >= 0; i--) {
    const { pivot, goesLow, aside } = cuts[i]!;
    if (goesLow) low = joinPieces(aside, pivot, low, path);
    else high = joinPieces(high, pivot, aside, path);
  }
  return [low, high];
}
