import * as containers from '../containers/index.js';
import type { Job } from '../src/define-claim.js';
import { series as s } from './legend/documented.js';

const hashMaps = [s.nativeHash, 'cc_hash_map', 'gp_hash_map'];
const orderedMaps = [s.nativeMap, s.rbMap, s.splayMap, s.ovMap, s.trieMap, 'b_tree_map'];
// The heap on a deque is no class that a user could take.
const queues = [s.vectorQueue, s.binary, s.binomial, s.rcBinomial, s.thin, s.pairing];

/** The name of each job's test at scale, what it needs, the study's test of it, and the series that are fit for it. */
const table: [name: string, need: string, test: string, among: string[]][] = [
  ['int_find', 'Look up integer keys', 'hash.int_find', hashMaps],
  ['int_insert', 'Fill a map with integer keys', 'hash.int_subscript_insert', hashMaps],
  ['text_find', 'Look up string keys', 'hash.text_find', hashMaps],
  ['ordered_find', 'Look up string keys that are kept in order', 'branch.text_find', orderedMaps],
  ['ordered_insert', 'Add string keys, keeping them in order', 'branch.text_insert', orderedMaps],
  [
    'rank',
    'Ask how many keys are below a given one',
    'branch.order_statistics',
    [s.nativeSet, s.rbRanked, s.splayRanked, 'b_tree_set'],
  ],
  [
    'split_join',
    'Split an ordered set in two, and join it again',
    'branch.split_join',
    [s.nativeSet, s.rbSet, s.splaySet, s.ovSet, 'b_tree_set'],
  ],
  ['int_queue', 'Queue numbers, and take the greatest first', 'priority_queue.int_push_pop', queues],
  ['text_queue', 'Queue strings, and take the greatest first', 'priority_queue.text_push_pop', queues],
  ['raise', 'Raise the priority of a queued value', 'priority_queue.text_modify_up', queues],
  ['merge', 'Merge two queues', 'priority_queue.text_join', queues],
];

function faultOf(code: string): string | undefined {
  if (!code.includes('identityHash')) return undefined;
  return 'it has the key itself for its hash, which is very slow on patterned ints';
}

export const jobs: Job[] = table.map(([name, need, test, among]) => ({
  need,
  test,
  among,
  faultOf,
  atScale: `scale.${name}`,
}));

export function packageOf(series: string): string {
  if (series.startsWith('n_hash_')) return 'built-in';
  return series.startsWith('n_') ? 'js-sdsl' : 'pbds-bench';
}

export function importOf(series: string, code: string): string | undefined {
  const origin = packageOf(series);
  if (origin === 'built-in') return undefined;
  const words = [...new Set(code.match(/\w+/g))];
  const names = origin === 'js-sdsl' ? words.slice(1, 2) : words.filter((word) => word in containers);
  return `import { ${names.join(', ')} } from '${origin === 'js-sdsl' ? origin : 'pbds-bench/containers'}';`;
}
