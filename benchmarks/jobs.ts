import type { Job } from '../src/define-claim.js';
import { series as s } from './legend/documented.js';

// The study's hash tables are no advice: their hash is the key itself, which is ruinous on patterned keys.
const hashMaps = [s.nativeHash, 'cc_hash_map', 'gp_hash_map'];
const orderedMaps = [s.nativeMap, s.rbMap, s.splayMap, s.ovMap, s.trieMap, 'b_tree_map'];
// The heap on a deque is no class that a user could take.
const queues = [s.vectorQueue, s.binary, s.binomial, s.rcBinomial, s.thin, s.pairing];

export const jobs: Job[] = [
  { need: 'Look up integer keys', test: 'hash.int_find', among: hashMaps },
  { need: 'Fill a map with integer keys', test: 'hash.int_subscript_insert', among: hashMaps },
  { need: 'Look up string keys', test: 'hash.text_find', among: hashMaps },
  { need: 'Look up string keys that are kept in order', test: 'branch.text_find', among: orderedMaps },
  { need: 'Add string keys, keeping them in order', test: 'branch.text_insert', among: orderedMaps },
  {
    need: 'Ask how many keys are below a given one',
    test: 'branch.order_statistics',
    among: [s.nativeSet, s.rbRanked, s.splayRanked, 'b_tree_set'],
  },
  {
    need: 'Split an ordered set in two, and join it again',
    test: 'branch.split_join',
    among: [s.nativeSet, s.rbSet, s.splaySet, s.ovSet, 'b_tree_set'],
  },
  { need: 'Queue numbers, and take the greatest first', test: 'priority_queue.int_push_pop', among: queues },
  { need: 'Queue strings, and take the greatest first', test: 'priority_queue.text_push_pop', among: queues },
  { need: 'Raise the priority of a queued value', test: 'priority_queue.text_modify_up', among: queues },
  { need: 'Merge two queues', test: 'priority_queue.text_join', among: queues },
];
