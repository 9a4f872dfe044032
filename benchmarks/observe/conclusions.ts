// What the closing chapter says, as checks, and the jobs that its tests stand for.
import type { Claim, Job, Trade } from '../../src/define-claim.js';
import { about, aboutUnequal, all, beat, below, flat, grows, similar } from '../checks.js';
import { series as s } from '../legend/documented.js';
import { hashMaps, linkedHeaps, loadLines, more, oneByOne, orderedMaps, usableQueues } from './series.js';

const tables = [more.ccMap, more.gpMap];
const loadEnds = loadLines.slice(1).map(({ points }) => [points[0]!.series, points.at(-1)!.series] as const);

export const claims: Claim[] = [
  aboutUnequal(['observe.family_find', 'observe.family_insert'], 'Hash tables beat trees and tries', (t) =>
    beat(tables, [t(s.rbMap), s.trieMap]),
  ),
  about('observe.family_find', 'The trie is about as fast as a hash table', similar(s.trieMap, more.ccMap)),
  aboutUnequal('observe.family_insert', 'The red-black tree beats the trie', (t) =>
    below(t(s.rbMap), s.trieMap),
  ),
  about(
    'observe.entry_bytes',
    'The ordered vector takes the least memory',
    beat([s.ovMap], [...tables, s.rbMap, s.splayMap, s.trieMap, more.listMap]),
  ),
  about(
    'observe.entry_bytes',
    'The red-black tree and the trie take more memory than the ordered vector and the list',
    beat([s.ovMap, more.listMap], [s.rbMap, s.trieMap]),
  ),
  about('observe.count', 'Probing beats chaining', below(s.gpMask, s.ccMaskHalf)),
  about('observe.dedupe', 'Probing beats chaining', below(s.gpMaskSet, more.ccMaskHalfSet)),
  about(
    'observe.load_bytes',
    'A higher load limit takes less memory',
    all(...loadEnds.map(([low, high]) => below(high, low))),
  ),
  about(
    'observe.load_time',
    'A higher load limit takes more time',
    all(...loadEnds.map(([low, high]) => below(low, high))),
  ),
  about(
    'observe.erase_range',
    'Splitting and joining beats erasing key by key',
    all(...[s.rbSet, s.splaySet].map((name) => below(name, name + oneByOne))),
  ),
  about(
    'observe.longest_push',
    'It is flat for the redundant-counter, pairing and thin heaps, and grows for binary',
    all(...[s.rcBinomial, s.pairing, s.thin].map(flat), grows(s.binary)),
  ),
  about(
    'observe.longest_pop',
    'It grows for pairing and thin, and is flat for both binomial heaps',
    all(grows(s.pairing), grows(s.thin), flat(s.binomial), flat(s.rcBinomial)),
  ),
  about(
    'observe.heap_erase',
    'Its cost grows for binary, and is flat for the other four',
    all(grows(s.binary), ...linkedHeaps.map(flat)),
  ),
]
  .flat()
  .map((claim) => ({ ...claim, isExtra: true }));

// A list is no advice: a find in it takes linear time.
const maps = [...hashMaps, ...orderedMaps];

const graphs = {
  road: 'a road network',
  dense: 'a dense graph',
  worst: 'a graph where most edges shorten a path',
};

// The longest steps have no job, since the pauses of garbage collection decide them, and those vary too much to rank.
export const jobs: Job[] = [
  ...Object.entries(graphs).map(([name, graph]) => ({
    need: `Run Dijkstra's algorithm on ${graph}`,
    test: `observe.dijkstra_${name}`,
    among: [...usableQueues, more.addressableQueue],
  })),
  { need: 'Hold a map in the least memory', test: 'observe.entry_bytes', among: maps },
  { need: 'Hold a queue of numbers in the least memory', test: 'observe.heap_bytes', among: usableQueues },
];

export const trades: Trade[] = [
  {
    file: 'observe_load_trade.png',
    title: 'Load limits: time against memory',
    key: 'Each point has its load limit beside it',
    time: 'observe.load_time',
    memory: 'observe.load_bytes',
    lines: loadLines,
  },
];
