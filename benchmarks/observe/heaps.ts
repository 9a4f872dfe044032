// What the manual's table of costs says of each heap, and what a heap weighs.
import { BinaryHeap, type Heap, type HeapHandle } from '../../containers/index.js';
import { ordersOf, type StepCase } from '../../src/define.js';
import { PlainQueue } from '../baselines/queues.js';
import { series as s } from '../legend/documented.js';
import { numberQueues, takesQueues, type NumberQueue } from './number-queue.js';
import { observeTest } from './observe-test.js';
import { allQueues, linkedHeaps, usableQueues } from './series.js';

// In a smaller heap, even a linear step is too short to be told from the others.
const stepSizes = [3000, 5000, 8000, 13_000, 21_000, 34_000];

function pushAll(queue: NumberQueue, ints: readonly number[]): NumberQueue {
  for (const int of ints) queue.push(int);
  return queue;
}

export default [
  observeTest('longest_push', {
    title: 'Heaps: the longest push',
    description:
      'Pushes n uniform ints into an empty queue, and times each push. The checksum is the final size.',
    longest: true,
    per: 'push',
    sizes: stepSizes,
    series: usableQueues,
    takes: takesQueues,
    workload: (_, { ints }, design): StepCase<NumberQueue> => ({
      setup: numberQueues(design),
      step: (queue, index) => queue.push(ints[index]!),
      checksum: (queue) => queue.size,
    }),
  }),
  observeTest('longest_pop', {
    title: 'Heaps: the longest pop',
    description: 'Pushes n uniform ints, then pops all and times each pop. The checksum is the final size.',
    longest: true,
    per: 'pop',
    sizes: stepSizes,
    series: usableQueues,
    takes: takesQueues,
    workload: (_, { ints }, design): StepCase<NumberQueue> => ({
      setup: () => pushAll(numberQueues(design)(), ints),
      step: (queue) => queue.pop(),
      checksum: (queue) => queue.size,
    }),
  }),
  observeTest<Heap<number>>('heap_erase', {
    title: 'Heaps: erase',
    description:
      'Erases each of n queued ints, in random order, from a heap that has had one pop. The binary heap scans for ' +
      'the int, and the others have its handle. The checksum is the final size.',
    per: 'erase',
    sizes: [250, 500, 1000, 2000, 4000],
    series: [s.binary, ...linkedHeaps],
    takes: { kinds: ['queue'] },
    workload(create, inputs) {
      if (create() instanceof PlainQueue) throw new Error('A native queue cannot erase a value.');
      // Halved, so that the value which is popped can be above them all.
      const [values, nextOrder] = [inputs.ints.map((int) => int >> 1), ordersOf(inputs)];
      const scans = create() instanceof BinaryHeap;
      return {
        ops: values.length,
        setup() {
          const heap = create();
          const handles = values.map((value) => heap.push(value));
          heap.push(2 ** 30);
          heap.pop();
          return { heap, handles, order: nextOrder() };
        },
        run({
          heap,
          handles,
          order,
        }: {
          heap: Heap<number>;
          handles: HeapHandle<number>[];
          order: Int32Array;
        }) {
          for (let i = 0; i < order.length; i++) {
            const value = values[order[i]!]!;
            heap.erase(scans ? heap.find((other) => other === value)! : handles[order[i]!]!);
          }
          return heap.size;
        },
      };
    },
  }),
  observeTest('heap_bytes', {
    title: 'Heaps: bytes for each value',
    description: 'Pushes n uniform ints. The checksum is the size.',
    unit: 'bytes',
    per: 'value',
    sizes: [100, 600, 2000, 7000, 24_000, 80_000],
    series: allQueues,
    takes: takesQueues,
    workload: (_, { ints, size }, design) => ({
      ops: size,
      build: () => pushAll(numberQueues(design)(), ints),
      checksum: (queue: NumberQueue) => queue.size,
    }),
  }),
];
