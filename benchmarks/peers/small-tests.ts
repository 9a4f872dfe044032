// Containers as programs mostly have them: small, short-lived, or emptied and filled again.
import type { Benchmark, Inputs, TimedCase } from '../../src/define.js';
import { comparingHeaps, defaultOrderHeap, queues } from './heap-contenders.js';
import { comparatorFor, keysOf, small, type Key, type KeyKind } from './keys.js';
import { hashMaps, treeMaps, type MapApi, type MapContender } from './map-contenders.js';
import { only, peerTest } from './peer-test.js';

/** Keeps the latest container, so that the optimiser cannot leave out its making. */
const made: unknown[] = [undefined];

/** Calls `use` for each group of `count` keys, and counts that as one operation. */
function inGroups(
  count: number,
  keys: readonly Key[],
  use: (start: number, end: number) => number,
): TimedCase {
  const groups = Math.floor(keys.length / count);
  return {
    ops: groups,
    run() {
      let sum = 0;
      for (let group = 0; group < groups; group++) sum = (sum + use(group * count, (group + 1) * count)) | 0;
      return sum;
    },
  };
}

function keysFor(kind: KeyKind, inputs: Inputs): Key[] {
  const keys = kind === 'text' ? inputs.distinctWords.slice(0, small) : keysOf(kind, inputs);
  // In many orders, or the processor would learn every branch of every container.
  return inputs.orders!.flatMap((order) => Array.from(order, (index) => keys[index]!));
}

function fill(api: MapApi, map: unknown, keys: readonly Key[], start: number, end: number): number {
  for (let i = start; i < end; i++) api.set(map, keys[i]!, i);
  return api.size(map);
}

function makeTest(
  id: string,
  contenders: Record<string, MapContender>,
  kind: KeyKind,
  count: number,
): Benchmark {
  return peerTest(
    { id: `small.${id}_${kind}_make_${count}`, sizes: [small], per: 'container' },
    contenders,
    (make, inputs) => {
      const [api, keys] = [make(kind, false), keysFor(kind, inputs)];
      return inGroups(count, keys, (start, end) => fill(api, (made[0] = api.create()), keys, start, end));
    },
  );
}

const tables = only<MapContender>(hashMaps, 'Map', 'CcHashMap', 'GpHashMap');
const trees = only<MapContender>(treeMaps, 'js-sdsl', 'sorted-btree', 'RbTreeMap', 'BTreeMap');

function refillTest(kind: KeyKind): Benchmark {
  return peerTest(
    { id: `small.map_${kind}_refill_400`, sizes: [small], per: 'refill' },
    tables,
    (make, inputs) => {
      const [api, keys] = [make(kind, false), keysFor(kind, inputs)];
      const map = api.create() as { clear(): void };
      return inGroups(400, keys, (start, end) => {
        map.clear();
        return fill(api, map, keys, start, end);
      });
    },
  );
}

const churnTest = peerTest({ id: 'small.map_int_churn_10', sizes: [small] }, tables, (make, { ints }) => {
  const api = make('int', false);
  const map = api.create();
  fill(api, map, ints, ints.length - 10, ints.length);
  return inGroups(1, ints, (index) => {
    api.set(map, ints[index]!, index);
    api.delete(map, ints[index < 10 ? index + ints.length - 10 : index - 10]!);
    return api.size(map);
  });
});

const queueTest = peerTest(
  { id: 'small.queue_make_10', sizes: [small], per: 'container' },
  queues,
  (api, inputs) => {
    const priorities = keysFor('fraction', inputs);
    return inGroups(10, priorities, (start, end) => {
      const queue = (made[0] = api.create(end - start));
      for (let i = start; i < end; i++) api.push(queue, i, priorities[i] as number);
      let sum = 0;
      for (let i = start; i < end; i++) sum += api.pop(queue)!;
      return sum;
    });
  },
);

const heapTest = peerTest(
  { id: 'small.heap_make_10', sizes: [small], per: 'container' },
  { ...comparingHeaps, BinaryHeap: defaultOrderHeap },
  (make, inputs) => {
    const ints = keysFor('int', inputs);
    const api = make<Key>({ compare: comparatorFor('int'), isBefore: (a, b) => a < b });
    return inGroups(10, ints, (start, end) => {
      const heap = (made[0] = api.create());
      for (let i = start; i < end; i++) api.push(heap, ints[i]!);
      let sum = 0;
      for (let i = start; i < end; i++) sum = (sum + (api.pop(heap) as number)) | 0;
      return sum;
    });
  },
);

export const allSmallTests: Benchmark[] = [
  ...(['int', 'text'] as const).flatMap((kind) => [makeTest('map', tables, kind, 4), refillTest(kind)]),
  makeTest('map', tables, 'int', 20),
  churnTest,
  makeTest('tree', trees, 'int', 10),
  queueTest,
  heapTest,
];
