// The study's conclusions as checks. Where one names a policy, it compares series that differ in that policy.
import type { Claim } from '../src/define-claim.js';
import { about, aboutUnequal, all, any, beat, below, flat, grows, similar } from './checks.js';
import { series as s } from './legend/documented.js';

const intFinds = ['hash.int_find', 'hash.int_subscript_find'];
const chaining = [s.ccModFull, s.ccModHalf, s.ccMaskFull, s.ccMaskHalf];
const multimapFinds = ['multimap.text_find_small', 'multimap.text_find_large'];
const listsBeatHashes = all(below(s.treeOfLists, s.treeOfHashes), below(s.hashOfLists, s.hashOfHashes));
const nativeQueues = [s.vectorQueue, s.dequeQueue];
const rankedHeaps = [s.binomial, s.rcBinomial, s.thin];

export const claims: Claim[] = [
  about(
    'hash.text_find',
    'Picking a slot by a bit mask beats picking it by division',
    below(s.ccMaskFull, s.ccModFull),
  ),
  about('hash.text_find', 'Mask or division matters more than how full the table may get', {
    kind: 'widerGap',
    pair: [s.ccModFull, s.ccMaskFull],
    than: [s.ccMaskFull, s.ccMaskHalf],
  }),
  about(
    'hash.text_find',
    "Storing each key's hash changes little",
    similar(s.ccMaskHalfStored, s.ccMaskHalf),
  ),
  about(
    intFinds,
    'Chaining (a list in each slot) beats probing (trying further slots)',
    all(below(s.ccMaskHalf, s.gpMask), below(s.ccModHalf, s.gpMod)),
  ),
  about(
    [...intFinds, 'hash.int_subscript_insert'],
    'Picking a slot by a bit mask beats picking it by division',
    all(below(s.ccMaskFull, s.ccModFull), below(s.ccMaskHalf, s.ccModHalf), below(s.gpMask, s.gpMod)),
  ),
  about(
    'hash.int_subscript_insert',
    'A probing table beats all the chaining tables',
    any(beat([s.gpMask], chaining), beat([s.gpMod], chaining)),
  ),
  about(
    'hash.int_subscript_insert',
    'Growing a table when it is full beats growing it when half full',
    all(below(s.ccModFull, s.ccModHalf), below(s.ccMaskFull, s.ccMaskHalf)),
  ),
  about(
    'hash.zlob_int_find',
    'On skewed keys, a bit mask takes at least three times as long as division',
    below(s.ccModFull, s.ccMaskFull, 3),
  ),
  about(
    'hash.erase_mem',
    'Emptied pb_ds tables give their memory back, and the native table does not',
    all(...[s.ccModFull, s.ccMaskHalf, s.gpMaskSet].map(flat), grows(s.nativeHash)),
  ),

  aboutUnequal('branch.text_insert', 'Red-black beats splay, the ordered vector and the trie', (t) =>
    all(beat([s.rbMap], [s.splayMap, s.ovMap]), below(t(s.rbMap), s.trieMap)),
  ),
  about('branch.text_find', 'Red-black beats splay', below(s.rbMap, s.splayMap)),
  aboutUnequal('branch.text_find', 'Red-black, the ordered vector and the native tree are close', (t) =>
    all(similar(t(s.rbMap), t(s.ovMap)), similar(t(s.rbMap), s.nativeMap), similar(t(s.ovMap), s.nativeMap)),
  ),
  aboutUnequal('branch.text_find', 'The trie beats red-black', (t) => below(s.trieMap, t(s.rbMap))),
  about('branch.text_lor_find', 'When finds repeat, splay beats red-black', below(s.splayMap, s.rbMap)),
  about(
    'branch.split_join',
    'All three trees beat the native one',
    beat([s.splaySet, s.rbSet, s.ovSet], [s.nativeSet]),
  ),
  about(
    'branch.order_statistics',
    "The native tree's cost grows with size, and red-black's does not",
    all(grows(s.nativeSet), flat(s.rbRanked)),
  ),
  about('branch.order_statistics', 'Red-black beats splay', below(s.rbRanked, s.splayRanked)),

  aboutUnequal(multimapFinds, 'A hash table beats a tree at holding the keys', (t) =>
    all(below(s.hashOfLists, t(s.treeOfLists)), below(s.hashOfHashes, t(s.treeOfHashes))),
  ),
  about(
    'multimap.text_find_large',
    "Hash tables beat lists at holding each key's values",
    all(below(s.treeOfHashes, s.treeOfLists), below(s.hashOfHashes, s.hashOfLists)),
  ),
  about('multimap.text_insert_small', "Lists beat hash tables at holding each key's values", listsBeatHashes),
  about(
    ['multimap.text_insert_mem_small', 'multimap.text_insert_mem_large'],
    "Lists take less memory than hash tables at holding each key's values",
    listsBeatHashes,
  ),
  aboutUnequal(multimapFinds, 'Tree or hash, the better map of sets beats the native multimap', (t) =>
    all(
      any(below(t(s.treeOfLists), s.nativeTreeMultimap), below(t(s.treeOfHashes), s.nativeTreeMultimap)),
      any(below(s.hashOfLists, s.nativeHashMultimap), below(s.hashOfHashes, s.nativeHashMultimap)),
    ),
  ),

  aboutUnequal('priority_queue.text_push', 'Pairing beats every other queue', (t) =>
    all(beat([s.pairing], rankedHeaps), beat([t(s.pairing)], [...nativeQueues, t(s.binary)])),
  ),
  aboutUnequal(
    'priority_queue.text_push_pop',
    'Pairing and binary are close, and both beat the other three heaps',
    (t) => all(similar(t(s.pairing), t(s.binary)), beat([s.pairing, s.binary].map(t), rankedHeaps.map(t))),
  ),
  aboutUnequal(
    ['priority_queue.int_push', 'priority_queue.int_push_pop'],
    'Binary beats the other four heaps',
    (t) => beat([t(s.binary)], [...rankedHeaps, s.pairing].map(t)),
  ),
  about(
    'priority_queue.int_push',
    'Binomial beats its redundant-counter variant',
    below(s.binomial, s.rcBinomial),
  ),
  about(
    'priority_queue.text_pop',
    'Emptied heaps give their memory back, and the native queues do not',
    all(...[s.binary, ...rankedHeaps, s.pairing].map(flat), ...nativeQueues.map(grows)),
  ),
  // The shortcut only helps binary, so where binary is to lose, it needs no control.
  aboutUnequal(
    'priority_queue.text_join',
    'Pairing and both binomial heaps beat binary, and binary beats the native queues',
    (t) => all(beat([s.pairing, s.binomial, s.rcBinomial], [s.binary]), beat([t(s.binary)], nativeQueues)),
  ),
  about('priority_queue.text_modify_up', 'Thin beats pairing', below(s.thin, s.pairing)),
  about(
    'priority_queue.text_modify_up',
    'The costs of binary and the native queues grow with size',
    all(...[s.binary, ...nativeQueues].map(grows)),
  ),
  about('priority_queue.text_modify_down', 'Pairing beats thin', below(s.pairing, s.thin)),
].flat();
