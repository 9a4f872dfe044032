import { AddressableQueue, PairingHeap } from '../../containers/index.js';
import type { HeapHandle, QueueHandle } from '../../containers/index.js';
import type { Benchmark, Inputs, TimedCase } from '../../src/define.js';
import { seededRandom } from '../../src/system/random.js';
import {
  comparingHeaps,
  defaultOrderHeap,
  queues,
  type HeapApi,
  type HeapContender,
  type Order,
  type QueueApi,
} from './heap-contenders.js';
import { comparatorFor, keysOf, large, medium, small, type Key, type KeyKind } from './keys.js';
import { inTurn } from './map-tests.js';
import { only, peerTest } from './peer-test.js';

export function pushAndPop(api: HeapApi<Key>, keys: Key[], seed: number): TimedCase {
  const next = inTurn(keys, seed);
  const middle = keys.length >> 1;
  return {
    ops: keys.length,
    run() {
      const [heap, values] = [api.create(), next()];
      for (let i = 0; i < values.length; i++) api.push(heap, values[i]!);
      let median: Key | undefined;
      for (let i = 0; i < values.length; i++) {
        const value = api.pop(heap);
        if (i === middle) median = value;
      }
      return median!;
    },
  };
}

function pushPopTest(
  family: string,
  kind: KeyKind,
  sizes: number[],
  heaps: Record<string, HeapContender>,
): Benchmark {
  return peerTest(
    { id: `${family}.${kind}_push_pop`, sizes },
    { ...heaps, BinaryHeap: defaultOrderHeap },
    (make, inputs) =>
      pushAndPop(
        make({ compare: comparatorFor(kind), isBefore: (a, b) => a < b }),
        keysOf(kind, inputs),
        inputs.seed,
      ),
  );
}

function queueTest(kind: 'int' | 'fraction', sizes: number[]): Benchmark {
  return peerTest({ id: `queue.${kind}_push_pop`, sizes }, queues, (api, inputs) => {
    const next = inTurn(keysOf(kind, inputs), inputs.seed);
    return {
      ops: inputs.size,
      run() {
        const queue = api.create(inputs.size);
        const priorities = next();
        for (let id = 0; id < priorities.length; id++) api.push(queue, id, priorities[id] as number);
        const least = api.peekPriority(queue)!;
        let sum = 0;
        for (let i = 0; i < priorities.length; i++) sum = (sum + api.pop(queue)!) | 0;
        return least + sum;
      },
    };
  });
}

type Relax = (vertex: number, improve: (vertex: number, distance: number) => void) => void;
type Search = (distances: Int32Array, relax: Relax) => void;

interface Route {
  vertex: number;
  distance: number;
}

const degree = 8;
const unreached = 2 ** 30;
const nearestFirst: Order<Route> = {
  compare: (a, b) => a.distance - b.distance,
  isBefore: (a, b) => a.distance < b.distance,
};

/** Searches seeded graphs of `size` vertices, each with edges to `degree` random ones. Small graphs come many at a time. */
function dijkstra(search: Search, { size, seed }: Inputs): TimedCase {
  const random = seededRandom(seed);
  const column = (bound: number, least: number): Int32Array =>
    Int32Array.from({ length: size * degree }, () => least + random() * bound);
  const graphs = Array.from(
    { length: Math.ceil(16_000 / size) },
    () => [column(size, 0), column(1000, 1)] as const,
  );
  return {
    ops: size * graphs.length,
    run() {
      let sum = 0;
      for (const [targets, weights] of graphs) {
        const distances = new Int32Array(size).fill(unreached, 1);
        search(distances, (vertex, improve) => {
          for (let edge = vertex * degree; edge < (vertex + 1) * degree; edge++) {
            const target = targets[edge]!;
            const distance = distances[vertex]! + weights[edge]!;
            if (distance < distances[target]!) improve(target, (distances[target] = distance));
          }
        });
        for (let vertex = 0; vertex < size; vertex++) sum = (sum + distances[vertex]!) | 0;
      }
      return sum;
    },
  };
}

/** Pushes a vertex again when it improves, and skips the stale entries. */
function byRoutes(api: HeapApi<Route>): Search {
  return (distances, relax) => {
    const heap = api.create();
    const improve = (vertex: number, distance: number): unknown => api.push(heap, { vertex, distance });
    for (let next: Route | undefined = { vertex: 0, distance: 0 }; next !== undefined; next = api.pop(heap)) {
      if (next.distance === distances[next.vertex]) relax(next.vertex, improve);
    }
  };
}

function byPriorities(api: QueueApi): Search {
  return (distances, relax) => {
    const queue = api.create(distances.length * degree);
    const improve = (vertex: number, distance: number): void => api.push(queue, vertex, distance);
    improve(0, 0);
    for (let distance = api.peekPriority(queue); distance !== undefined; distance = api.peekPriority(queue)) {
      const vertex = api.pop(queue)!;
      if (distance === distances[vertex]) relax(vertex, improve);
    }
  };
}

const byModifying: Search = (distances, relax) => {
  const heap = new PairingHeap<Route>([], { compare: nearestFirst.compare, first: 'least' });
  const handles = new Array<HeapHandle<Route> | undefined>(distances.length);
  const improve = (vertex: number, distance: number): void => {
    const handle = handles[vertex];
    if (handle === undefined) handles[vertex] = heap.push({ vertex, distance });
    else heap.modify(handle, { vertex, distance });
  };
  for (let next: Route | undefined = { vertex: 0, distance: 0 }; next !== undefined; next = heap.pop())
    relax(next.vertex, improve);
};

const byLowering: Search = (distances, relax) => {
  const queue = new AddressableQueue<number>();
  const handles = new Array<QueueHandle | undefined>(distances.length);
  const improve = (vertex: number, distance: number): void => {
    const handle = handles[vertex];
    if (handle === undefined) handles[vertex] = queue.push(vertex, distance);
    else queue.setPriority(handle, distance);
  };
  for (let next: number | undefined = 0; next !== undefined; next = queue.pop()) relax(next, improve);
};

const two = [small, medium];

export const allHeapTests: Benchmark[] = [
  pushPopTest('heap', 'int', [...two, large], comparingHeaps),
  pushPopTest('heap', 'text', two, comparingHeaps),
  peerTest<HeapContender | undefined>(
    { id: 'heap.dijkstra', per: 'vertex', sizes: two },
    { ...comparingHeaps, PairingHeap: undefined },
    (make, inputs) => dijkstra(make ? byRoutes(make(nearestFirst)) : byModifying, inputs),
  ),
  queueTest('int', [...two, large]),
  queueTest('fraction', two),
  peerTest<QueueApi | undefined>(
    { id: 'queue.dijkstra', per: 'vertex', sizes: two },
    { ...queues, AddressableQueue: undefined },
    (api, inputs) => dijkstra(api ? byPriorities(api) : byLowering, inputs),
  ),
  ...(['url', 'path', 'timestamp', 'fraction', 'bigint'] as const).map((kind) =>
    pushPopTest('keys', kind, two, only(comparingHeaps, 'fastpriorityqueue')),
  ),
];
