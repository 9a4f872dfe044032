import { ArrayMultimap, NativeMap, SdslMap, SdslSet } from '../baselines/maps.js';
import { DequeQueue, VectorQueue } from '../baselines/queues.js';
import type { Design, Family } from './design.js';

const baselines = new Map<string, Design>(
  Object.entries({
    n_hash_map_ncah: {
      kind: 'map',
      description: 'The built-in Map, for std::unordered_map',
      code: 'new Map()',
      create: () => new NativeMap(),
    },
    n_hash_set: {
      kind: 'set',
      description: 'The built-in Set, for std::unordered_set',
      code: 'new Set()',
      create: () => new Set(),
    },
    n_map: {
      kind: 'map',
      description: "js-sdsl's red-black OrderedMap, for std::map",
      code: 'new OrderedMap()',
      create: () => new SdslMap(),
    },
    n_set: {
      kind: 'set',
      description: "js-sdsl's red-black OrderedSet, for std::set",
      code: 'new OrderedSet()',
      create: () => new SdslSet(),
      isOrdered: true,
    },
    n_mmap: {
      kind: 'multimap',
      description: "js-sdsl's OrderedMap of arrays searched in order, for std::multimap",
      code: 'new OrderedMap()',
      create: () => new ArrayMultimap(new SdslMap()),
    },
    n_hash_mmap: {
      kind: 'multimap',
      description: 'A built-in Map of arrays searched in order, for std::unordered_multimap',
      code: 'new Map()',
      create: () => new ArrayMultimap(new Map()),
    },
    n_pq_vector: {
      kind: 'queue',
      description: "js-sdsl's PriorityQueue, for std::priority_queue on a vector",
      code: 'new PriorityQueue()',
      create: () => new VectorQueue(),
    },
    n_pq_deque: {
      kind: 'queue',
      description: "A plain binary heap on js-sdsl's Deque, for std::priority_queue on a deque",
      code: 'new Deque()',
      create: () => new DequeQueue(),
    },
  } as const),
);

export const baselineNames: Family = {
  spellings: () => [...baselines.keys()],
  parse: (name) => baselines.get(name),
};
