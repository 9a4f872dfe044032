// Dijkstra's algorithm, with each queue used in the best way that it allows.
import {
  AddressableQueue,
  BinaryHeap,
  PriorityQueue,
  type Heap,
  type HeapHandle,
  type QueueHandle,
} from '../../containers/index.js';
import type { TimedCase } from '../../src/define.js';
import { PlainQueue } from '../baselines/queues.js';
import type { Graph } from './graphs.js';
import type { NumberQueue } from './number-queue.js';

/** The nodes that are reached and not yet settled. */
interface Frontier {
  offer(node: number, distance: number, isNew: boolean): void;
  /** The nearest. A queue that cannot lower a distance gives a node again for each offer. */
  take(): number;
}

/** A heap of numbers holds a distance and its node as one, negated since the greatest comes out first. */
class Pushing implements Frontier {
  constructor(
    protected readonly queue: NumberQueue,
    protected readonly size: number,
  ) {}

  offer(node: number, distance: number): void {
    this.queue.push(-1 - distance * this.size - node);
  }

  take(): number {
    const packed = -1 - this.queue.pop()!;
    return packed - Math.floor(packed / this.size) * this.size;
  }
}

class Modifying extends Pushing {
  private readonly handles = new Array<HeapHandle<number>>(this.size);

  override offer(node: number, distance: number, isNew?: boolean): void {
    const [heap, packed] = [this.queue as Heap<number>, -1 - distance * this.size - node];
    if (isNew) this.handles[node] = heap.push(packed) as HeapHandle<number>;
    else heap.modify(this.handles[node]!, packed);
  }
}

class Prioritising implements Frontier {
  constructor(private readonly queue: PriorityQueue<number>) {}

  offer(node: number, distance: number): void {
    this.queue.push(node, distance);
  }

  take(): number {
    return this.queue.pop()!;
  }
}

class Reprioritising implements Frontier {
  private readonly handles: QueueHandle[];

  constructor(
    private readonly queue: AddressableQueue<number>,
    size: number,
  ) {
    this.handles = new Array<QueueHandle>(size);
  }

  offer(node: number, distance: number, isNew: boolean): void {
    if (isNew) this.handles[node] = this.queue.push(node, distance);
    else this.queue.setPriority(this.handles[node]!, distance);
  }

  take(): number {
    return this.queue.pop()!;
  }
}

function frontierOf(queue: unknown, size: number): Frontier {
  if (queue instanceof PriorityQueue) return new Prioritising(queue as PriorityQueue<number>);
  if (queue instanceof AddressableQueue) return new Reprioritising(queue as AddressableQueue<number>, size);
  const hasHandles = !(queue instanceof PlainQueue || queue instanceof BinaryHeap);
  return new (hasHandles ? Modifying : Pushing)(queue as NumberQueue, size);
}

const unreached = 2 ** 31 - 1;

/** The checksum is the int32 sum of all distances. */
export function searchFromEach(
  create: () => unknown,
  { starts, targets, lengths, sources }: Graph,
): TimedCase {
  const size = starts.length - 1;
  const [distances, isSettled] = [new Int32Array(size), new Uint8Array(size)];
  function search(source: number): number {
    const frontier = frontierOf(create(), size);
    distances.fill(unreached)[source] = 0;
    isSettled.fill(0);
    frontier.offer(source, 0, true);
    let sum = 0;
    for (let left = size; left > 0;) {
      const node = frontier.take();
      if (isSettled[node] === 1) continue;
      isSettled[node] = 1;
      left--;
      const own = distances[node]!;
      sum = (sum + own) | 0;
      for (let edge = starts[node]!, end = starts[node + 1]!; edge < end; edge++) {
        const target = targets[edge]!;
        const distance = own + lengths[edge]!;
        if (distance >= distances[target]!) continue;
        frontier.offer(target, distance, distances[target] === unreached);
        distances[target] = distance;
      }
    }
    return sum;
  }
  return {
    ops: size * sources.length,
    run: () => sources.reduce((sum, source) => (sum + search(source)) | 0, 0),
  };
}
