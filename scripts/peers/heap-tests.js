import FlatQueue from 'flatqueue';
import { PairingHeap, ThinHeap } from 'pbds-bench/containers';
import { comparatorFor, comparingHeaps, defaultBinaryHeap } from './contenders.js';
import { keysOf, picker, seriesOf, sizesFor } from './keys.js';

export function pushAndPop({ create, push, pop }, values) {
  return {
    ops: values.length,
    run() {
      const heap = create();
      for (let i = 0; i < values.length; i++) push(heap, values[i]);
      let digest = 0;
      for (let i = 0; i < values.length; i++) {
        const value = pop(heap);
        digest = (Math.imul(digest, 31) + (typeof value === 'number' ? value : value.length)) | 0;
      }
      return digest;
    },
  };
}

function pushPopTest(kind) {
  const greatestFirst = {
    compare: kind === 'int' ? (a, b) => b - a : (a, b) => (a > b ? -1 : a < b ? 1 : 0),
    reversed: comparatorFor(kind),
    isBefore: (a, b) => a > b,
  };
  const flatqueue = () => ({
    create: () => new FlatQueue(),
    push: (heap, value) => heap.push(value, ~value),
    pop: (heap) => heap.pop(),
  });
  const heaps = { ...comparingHeaps, BinaryHeap: defaultBinaryHeap, ...(kind === 'int' && { flatqueue }) };
  return {
    id: `peers.heap.${kind}_push_pop`,
    sizes: sizesFor[kind],
    series: seriesOf(heaps, (make, inputs) => pushAndPop(make(greatestFirst), keysOf(kind, inputs))),
  };
}

const degree = 8;
const unreached = 2 ** 30;
const nearestFirst = {
  compare: (a, b) => a.distance - b.distance,
  reversed: (a, b) => b.distance - a.distance,
  isBefore: (a, b) => a.distance < b.distance,
};

/** Searches a seeded graph of `size` vertices, each with edges to `degree` random ones. */
function dijkstra({ size, seed }, search) {
  const pick = picker(seed);
  const targets = Int32Array.from({ length: size * degree }, () => pick(size));
  const weights = Int32Array.from({ length: size * degree }, () => 1 + pick(1000));
  return {
    ops: size,
    run() {
      const distances = new Int32Array(size).fill(unreached);
      distances[0] = 0;
      search(distances, (vertex, improve) => {
        for (let edge = vertex * degree; edge < (vertex + 1) * degree; edge++) {
          const distance = distances[vertex] + weights[edge];
          if (distance < distances[targets[edge]])
            improve(targets[edge], (distances[targets[edge]] = distance));
        }
      });
      return distances.reduce((sum, distance) => (sum + distance) | 0, 0);
    },
  };
}

/** Pushes a vertex again when it improves, and skips the stale entries. */
function byRepeating({ create, push, pop }) {
  return (distances, relax) => {
    const heap = create();
    const improve = (vertex, distance) => push(heap, { vertex, distance });
    for (let next = { vertex: 0, distance: 0 }; next !== undefined; next = pop(heap)) {
      if (next.distance === distances[next.vertex]) relax(next.vertex, improve);
    }
  };
}

function byModifying(Heap) {
  return (distances, relax) => {
    const heap = new Heap([], { compare: nearestFirst.reversed });
    const handles = new Array(distances.length);
    const improve = (vertex, distance) => {
      if (handles[vertex] === undefined) handles[vertex] = heap.push({ vertex, distance });
      else heap.modify(handles[vertex], { vertex, distance });
    };
    for (let next = { vertex: 0 }; next !== undefined; next = heap.pop()) relax(next.vertex, improve);
  };
}

function byFlatQueue(distances, relax) {
  const heap = new FlatQueue();
  const improve = (vertex, distance) => heap.push(vertex, distance);
  for (improve(0, 0); heap.length > 0;) {
    const distance = heap.peekValue();
    const vertex = heap.pop();
    if (distance === distances[vertex]) relax(vertex, improve);
  }
}

export default [
  pushPopTest('int'),
  pushPopTest('text'),
  {
    id: 'peers.heap.dijkstra',
    per: 'vertex',
    sizes: [2000, 100_000],
    series: {
      ...seriesOf(comparingHeaps, (make, inputs) => dijkstra(inputs, byRepeating(make(nearestFirst)))),
      ...seriesOf({ PairingHeap, ThinHeap }, (Heap, inputs) => dijkstra(inputs, byModifying(Heap))),
      flatqueue: (inputs) => dijkstra(inputs, byFlatQueue),
    },
  },
];
