// Both operations touch only the nodes on the boundary between the two sides.
import { commonPrefixLength } from './access-traits.js';
import { TrieNode } from './trie-node.js';

/** Splits into the first `count` entries and the rest, with 0 < count < root.count. */
export function splitTrie<K, V>(root: TrieNode<K, V>, count: number): [TrieNode<K, V>, TrieNode<K, V>] {
  const cuts: { low: TrieNode<K, V>; high: TrieNode<K, V> }[] = [];
  for (let low = root, kept = count; ;) {
    const high = new TrieNode<K, V>(low.depth);
    high.count = low.count - kept;
    low.recount(-high.count);
    cuts.push({ low, high });
    if (low.spelling !== undefined) kept--;
    let place = 0;
    for (; low.children[place]!.count <= kept; place++) kept -= low.children[place]!.count;
    high.setChildren(low.labels.slice(place), low.children.slice(place));
    // A child that straddles the boundary stays on both sides until it is split in turn.
    const end = kept === 0 ? place : place + 1;
    low.setChildren(low.labels.slice(0, end), low.children.slice(0, end));
    if (kept === 0) break;
    low = low.children[place]!;
  }
  const deepest = cuts.pop()!;
  let halves: [TrieNode<K, V>, TrieNode<K, V>] = [deepest.low.compressed()!, deepest.high.compressed()!];
  for (const { low, high } of cuts.reverse()) {
    [low.children[low.children.length - 1], high.children[0]] = halves;
    halves = [low.compressed()!, high.compressed()!];
  }
  return halves;
}

/** Merges two tries, given the greatest spelling in `lowRoot`, which is below the least in `highRoot`. */
export function joinTries<K, V>(
  lowRoot: TrieNode<K, V>,
  lowLast: string,
  highRoot: TrieNode<K, V>,
  highFirst: string,
): TrieNode<K, V> {
  const shared = commonPrefixLength(lowLast, highFirst);
  let root: TrieNode<K, V> | undefined;
  let parent: TrieNode<K, V> | undefined;
  // Each turn merges a node on the last edge of the low trie with one on the first edge of the high trie.
  for (let low = lowRoot, high = highRoot; ;) {
    const depth = Math.min(low.depth, high.depth, shared);
    const [lowSide, highSide] = [liftedTo(depth, low, lowLast), liftedTo(depth, high, highFirst)];
    lowSide.recount(highSide.count);
    if (parent === undefined) root = lowSide;
    else parent.setChild(highFirst.charCodeAt(parent.depth), lowSide);
    const overlap = depth < shared ? 1 : 0;
    low = lowSide.children.at(-1)!;
    high = highSide.children[0]!;
    lowSide.setChildren(
      lowSide.labels.concat(highSide.labels.slice(overlap)),
      lowSide.children.concat(highSide.children.slice(overlap)),
    );
    if (overlap === 0) return root!;
    parent = lowSide;
  }
}

/** `node` if it is at `depth`, or else a new parent of it there. `spelling` is that of any key below it. */
export function liftedTo<K, V>(depth: number, node: TrieNode<K, V>, spelling: string): TrieNode<K, V> {
  if (node.depth === depth) return node;
  const parent = new TrieNode<K, V>(depth);
  parent.setChild(spelling.charCodeAt(depth), node);
  parent.count = node.count;
  return parent;
}
