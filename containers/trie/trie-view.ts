import type { NodeUpdate } from '../ordered/node-update.js';
import { stale, type TrieNode } from './trie-node.js';

/** A read-only node, for walking a trie by its metadata. It is valid until the trie next changes. */
export interface TrieNodeView<K, V, M> {
  /** How many leading symbols all keys here and below share. */
  readonly depth: number;
  /** The entry whose key is just those symbols, if there is one. */
  readonly entry: [K, V] | undefined;
  /** The metadata of this node and everything below it. */
  readonly metadata: M;
  /** The children, in key order. */
  readonly children: TrieNodeView<K, V, M>[];
}

export function refreshMetadata<K, V, M>(root: TrieNode<K, V>, update: NodeUpdate<K, V, M>): void {
  const pending = root.metadata === stale ? [root] : [];
  // Breadth first, so that the reverse order has children before their parents.
  for (const node of pending)
    for (const child of node.children) if (child.metadata === stale) pending.push(child);
  for (const node of pending.reverse()) {
    const parts = node.children.map((child) => child.metadata as M);
    if (node.spelling !== undefined) parts.unshift(update.measure(node.key, node.value));
    node.metadata = parts.reduce((left, right) => update.combine(left, right));
  }
}

export function viewOf<K, V, M>(node: TrieNode<K, V>): TrieNodeView<K, V, M> {
  return {
    depth: node.depth,
    entry: node.spelling === undefined ? undefined : [node.key, node.value],
    metadata: (node.metadata === stale ? undefined : node.metadata) as M,
    get children() {
      return node.children.map(viewOf<K, V, M>);
    },
  };
}
