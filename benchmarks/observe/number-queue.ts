import type { PriorityQueue } from '../../containers/index.js';
import type { Design } from '../legend/design.js';
import type { QueueShape } from '../shapes.js';

/** The greatest comes out first. */
export type NumberQueue = Pick<QueueShape<number>, 'size' | 'push' | 'pop'>;

export const takesQueues: { kinds: Design['kind'][] } = { kinds: ['queue', 'prioritised queue'] };

class ByPriority implements NumberQueue {
  constructor(private readonly queue: PriorityQueue<number>) {}

  get size(): number {
    return this.queue.size;
  }

  push(value: number): void {
    this.queue.push(0, -value);
  }

  pop(): number {
    const value = -this.queue.peekPriority()!;
    this.queue.pop();
    return value;
  }
}

export function numberQueues({ kind, create }: Design): () => NumberQueue {
  return kind === 'queue'
    ? (create as () => NumberQueue)
    : () => new ByPriority(create() as PriorityQueue<number>);
}
