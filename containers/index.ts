export type { Comparator } from './common/order.js';

export { CcHashMap, CcHashSet, GpHashMap, GpHashSet } from './hash/hash-containers.js';
export { combineHashes, defaultHash, identityHash, multiplyShiftHash } from './hash/hash-functions.js';
export type { CcHashOptions, GpHashOptions, LoadLimits } from './hash/hash-policy.js';

export { orderStatistics, type NodeUpdate } from './ordered/node-update.js';
export type { Ordered, RangeOptions } from './ordered/ordered-containers.js';
export {
  OvTreeMap,
  OvTreeSet,
  RbTreeMap,
  RbTreeSet,
  SplayTreeMap,
  SplayTreeSet,
} from './tree/tree-containers.js';
export type { TreeNodeView, TreeOptions } from './tree/tree.js';

export type { AccessTraits } from './trie/access-traits.js';
export type { TrieOptions } from './trie/patricia-trie.js';
export { PatTrieMap, PatTrieSet } from './trie/trie-containers.js';
export type { TrieNodeView } from './trie/trie-view.js';

export { ListUpdateMap, ListUpdateSet } from './list-update/list-containers.js';
export type { ListUpdateOptions } from './list-update/update-list.js';

export { BinaryHeap } from './heap/binary-heap.js';
export { BinomialHeap } from './heap/binomial-heap.js';
export type { Heap, HeapHandle, HeapOptions } from './heap/heap.js';
export { PairingHeap } from './heap/pairing-heap.js';
export { RcBinomialHeap } from './heap/rc-binomial-heap.js';
export { ThinHeap } from './heap/thin-heap.js';
