export type { Comparator } from './common/order.js';

export { CcHashMap, CcHashSet, GpHashMap, GpHashSet } from './hash/hash-containers.js';
export { combineHashes, defaultHash, identityHash, multiplyShiftHash } from './hash/hash-functions.js';
export type { CcHashOptions, GpHashOptions, LoadLimits, Sizes, Trigger } from './hash/hash-options.js';
export type { HashStats } from './hash/hash-stats.js';

export { SliceMap, SliceSet } from './by-value/slice-containers.js';
export type { Slice } from './by-value/slice-table.js';
export { TupleMap, TupleSet } from './by-value/tuple-containers.js';
export type { Tuple } from './by-value/tuple-table.js';

export type { Cursor } from './ordered/cursor.js';
export { orderStatistics, type NodeUpdate } from './ordered/node-update.js';
export type {
  Ordered,
  OrderedDeletion,
  OrderedRanks,
  OrderedSteps,
  RangeOptions,
} from './ordered/ordered.js';
export {
  BTreeMap,
  BTreeSet,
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
export type { ListUpdateOptions, UpdatePolicy } from './list-update/update-list.js';

export { BinaryHeap } from './heap/binary-heap.js';
export type { QueueHandle } from './heap/handle-table.js';
export type { HeapOptions } from './heap/heap-order.js';
export type { Heap, HeapHandle } from './heap/heap.js';
export { BinomialHeap, PairingHeap, RcBinomialHeap, ThinHeap } from './heap/linked-heaps.js';
export { AddressableQueue, PriorityQueue, type PriorityQueueOptions } from './heap/priority-queue.js';
