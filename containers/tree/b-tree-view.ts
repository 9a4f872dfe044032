// A B-tree as a binary tree, for node updates: the root of a run of a node's entries is its middle one, and where
// a run is empty, the child that lies there goes on.
import type { NodeUpdate } from '../ordered/node-update.js';
import type { BTreeNode } from './b-tree-node.js';
import { metadataOf, type TreeNodeView } from './tree.js';

/** Recomputes the stale nodes, and gives the metadata of the whole. The node is not empty. */
export function refreshMetadata<K, V, M>(
  node: BTreeNode<K, V>,
  update: NodeUpdate<K, V, M>,
): { metadata: M } {
  if (node.metadata === undefined) {
    const all = new Array<M>(node.count);
    const measure = (start: number, end: number): { metadata: M } | undefined => {
      if (start === end) return node.children && refreshMetadata(node.children[start]!, update);
      const middle = (start + end) >> 1;
      const [left, right] = [measure(start, middle), measure(middle + 1, end)];
      const entry = { key: node.keyAt(middle), value: node.valueAt(middle), left, right };
      return { metadata: (all[middle] = metadataOf(update, entry)) };
    };
    measure(0, node.count);
    node.metadata = all;
  }
  return { metadata: node.metadata[node.count >> 1] as M };
}

export function viewOfRun<K, V, M>(
  node: BTreeNode<K, V>,
  start = 0,
  end = node.count,
): TreeNodeView<K, V, M> | undefined {
  if (start === end) return node.children && viewOfRun(node.children[start]!);
  const middle = (start + end) >> 1;
  return {
    key: node.keyAt(middle),
    value: node.valueAt(middle),
    metadata: node.metadata?.[middle] as M,
    get left() {
      return viewOfRun<K, V, M>(node, start, middle);
    },
    get right() {
      return viewOfRun<K, V, M>(node, middle + 1, end);
    },
  };
}
