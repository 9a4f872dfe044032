// The series of the closing chapter's tests, beyond the study's.
import type { Trade } from '../../src/define-claim.js';
import { series as s } from '../legend/documented.js';

export const more = {
  ccMap: 'cc_hash_map',
  gpMap: 'gp_hash_map',
  bTreeMap: 'b_tree_map',
  listMap: 'lu_mtf_map',
  ccMaskHalfSet: 'cc_hash_mask_exp_1div2_nsth_set',
  priorityQueue: 'priority_queue',
  addressableQueue: 'addressable_queue',
} as const;

export const linkedHeaps = [s.binomial, s.rcBinomial, s.thin, s.pairing];
export const allQueues = [s.vectorQueue, s.dequeQueue, s.binary, ...linkedHeaps, more.priorityQueue];
/** The heap on a deque is no class that a user could take. */
export const usableQueues = allQueues.filter((name) => name !== s.dequeQueue);
export const hashMaps = [s.nativeHash, more.ccMap, more.gpMap];
export const orderedMaps = [s.rbMap, s.splayMap, more.bTreeMap, s.ovMap, s.trieMap];

export const oneByOne = '_one_by_one';

type LoadLine = Trade['lines'][number];

function atLimits(label: string, limits: string[], nameOf: (limit: string) => string): LoadLine {
  return {
    label,
    points: limits.map((limit) => ({
      label: limit.replace(/\/1$/, ''),
      series: nameOf(limit.replace('/', 'div')),
    })),
  };
}

const chainingLimits = ['1/4', '1/2', '1/1', '2/1'];

/** Each kind of table and trigger, from its lowest load limit to its highest. */
export const loadLines: LoadLine[] = [
  { label: 'Map', points: [{ label: 'Map', series: s.nativeHash }] },
  atLimits('chaining, load check', chainingLimits, (limit) => `cc_hash_mask_exp_${limit}_nsth_map`),
  atLimits('chaining, max collision', chainingLimits, (limit) => `cc_hash_mask_exp_${limit}_maxcol_nsth_map`),
  atLimits(
    'probing, load check',
    ['1/4', '1/2', '3/4'],
    (limit) => `gp_hash_mask_linp_exp_${limit}_nsth_map`,
  ),
];
