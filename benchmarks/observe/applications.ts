// Whole jobs that a queue is chosen for.
import { seededRandom } from '../../src/system/random.js';
import type { StudyBenchmark } from '../study-test.js';
import { searchFromEach } from './dijkstra.js';
import { denseGraph, roadGraph, worstGraph } from './graphs.js';
import { numberQueues, takesQueues } from './number-queue.js';
import { observeTest } from './observe-test.js';
import { allQueues, more } from './series.js';

const [eventsInCall, delayCount] = [2048, 65_536];

function dijkstraTest(
  name: string,
  title: string,
  graph: string,
  graphOf: typeof roadGraph,
  sizes: number[],
): StudyBenchmark {
  return observeTest(`dijkstra_${name}`, {
    title: `Dijkstra's algorithm: ${title}`,
    description:
      `Finds the shortest paths in ${graph}. A queue with handles lowers a node's distance, and the others push ` +
      'the node again. The checksum is the int32 sum of the distances.',
    per: 'node',
    sizes,
    series: [...allQueues, more.addressableQueue],
    takes: takesQueues,
    workload: (create, { size, seed }) => searchFromEach(create, graphOf(size, seed)),
  });
}

export default [
  dijkstraTest(
    'road',
    'a road-like graph',
    'a square grid of n nodes, with random lengths',
    roadGraph,
    [100, 2000, 16_000],
  ),
  dijkstraTest(
    'dense',
    'a dense graph',
    'n nodes that all have edges to each other, of random lengths',
    denseGraph,
    [100, 300, 1000],
  ),
  dijkstraTest(
    'worst',
    'the worst case',
    'n nodes with n²/2 edges, each of which shortens a path',
    worstGraph,
    [100, 200, 400],
  ),
  observeTest('events', {
    title: 'Heaps: an event simulation',
    description:
      'Keeps n events waiting. Each step takes the earliest, and adds one a random time later. The checksum is the number that came in order.',
    per: 'event',
    sizes: [100, 2000, 16_000],
    series: allQueues,
    takes: takesQueues,
    workload(_, { size, seed }, design) {
      const [queue, random] = [numberQueues(design)(), seededRandom(seed)];
      const delay = (): number => -Math.log(1 - random());
      // Times are negated, since the greatest comes out first.
      for (let i = 0; i < size; i++) queue.push(-delay());
      const delays = Float64Array.from({ length: delayCount }, delay);
      const clock = { now: -0, start: 0 };
      return {
        ops: eventsInCall,
        run() {
          let inOrder = 0;
          for (let i = clock.start, end = i + eventsInCall; i < end; i++) {
            const time = queue.pop()!;
            if (time <= clock.now) inOrder++;
            queue.push((clock.now = time) - delays[i]!);
          }
          clock.start = (clock.start + eventsInCall) % delayCount;
          return inOrder;
        },
      };
    },
  }),
];
