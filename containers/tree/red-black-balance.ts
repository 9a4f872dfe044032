// The red-black rules (Guibas and Sedgewick, 1978): no red node has a red child, and every path from a node
// down has the same number of black nodes. `path` runs from the root, and takes the place of parent links.
import { Bit, replaceOnPath, rotateUp, type Rooted, type Subtree, type TreeNode } from './tree-node.js';

export function isRed<K, V>(node: Subtree<K, V>): boolean {
  return node !== undefined && (node.bits & Bit.Red) !== 0;
}

/** Raises `child` above `parent`, which hangs under `path[depth - 1]` or is the root. */
function rotate<K, V>(
  tree: Rooted<K, V>,
  path: TreeNode<K, V>[],
  depth: number,
  parent: TreeNode<K, V>,
  child: TreeNode<K, V>,
): void {
  rotateUp(child, parent);
  replaceOnPath(tree, path, depth, parent, child);
}

/** Restores the rules after the red `path[depth]` was linked in. Returns whether the black height grew. */
export function balanceAfterInsert<K, V>(tree: Rooted<K, V>, path: TreeNode<K, V>[], depth: number): boolean {
  let at = depth;
  for (; at >= 2 && isRed(path[at - 1]); at -= 2) {
    const node = path[at]!;
    let parent = path[at - 1]!;
    const grandparent = path[at - 2]!;
    const parentIsLeft = grandparent.left === parent;
    const uncle = parentIsLeft ? grandparent.right : grandparent.left;
    grandparent.bits |= Bit.Red;
    if (isRed(uncle)) {
      uncle!.bits &= ~Bit.Red;
      parent.bits &= ~Bit.Red;
      continue;
    }
    if ((parent.left === node) !== parentIsLeft) {
      rotate(tree, path, at - 1, parent, node);
      parent = node;
    }
    parent.bits &= ~Bit.Red;
    rotate(tree, path, at - 2, grandparent, parent);
    return false;
  }
  if (at === 0) path[0]!.bits &= ~Bit.Red;
  return at === 0;
}

/** Restores the rules when one side of `path[depth]`, the left if `onLeft`, is one black node short. */
export function balanceAfterDelete<K, V>(
  tree: Rooted<K, V>,
  path: TreeNode<K, V>[],
  depth: number,
  onLeft: boolean,
): void {
  for (let at = depth, left = onLeft; ; at--) {
    const parent = path[at]!;
    let sibling = (left ? parent.right : parent.left)!;
    if (isRed(sibling)) {
      sibling.bits &= ~Bit.Red;
      parent.bits |= Bit.Red;
      rotate(tree, path, at, parent, sibling);
      path[at++] = sibling;
      path[at] = parent;
      sibling = (left ? parent.right : parent.left)!;
    }
    const near = left ? sibling.left : sibling.right;
    const far = left ? sibling.right : sibling.left;
    const parentColour = parent.bits & Bit.Red;
    parent.bits &= ~Bit.Red;
    if (isRed(far)) {
      far!.bits &= ~Bit.Red;
    } else if (isRed(near)) {
      rotate(tree, path, at + 1, sibling, near!);
      sibling = near!;
    } else {
      sibling.bits |= Bit.Red;
      if (parentColour !== 0 || at === 0) return;
      left = path[at - 1]!.left === parent;
      continue;
    }
    sibling.bits = (sibling.bits & ~Bit.Red) | parentColour;
    rotate(tree, path, at, parent, sibling);
    return;
  }
}
