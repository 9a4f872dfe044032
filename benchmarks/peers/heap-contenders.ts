import FlatQueue from 'flatqueue';
import type * as Sdsl from 'js-sdsl';
import TinyQueue from 'tinyqueue';
import { BinaryHeap, PriorityQueue, type Comparator } from '../../containers/index.js';
import { loadPeer } from './load-peer.js';

export interface HeapApi<T, H = unknown> {
  create(): H;
  push(heap: H, value: T): unknown;
  pop(heap: H): T | undefined;
}

/** One order, least first, in each form that a library may want. */
export interface Order<T> {
  compare: Comparator<T>;
  isBefore: (a: T, b: T) => boolean;
}

export type HeapContender = <T>(order: Order<T>) => HeapApi<T>;

type Constructor<T> = new (...args: unknown[]) => T;

interface Pushable<T> {
  push(value: T): unknown;
  pop(): T | undefined;
}

export function pushable<T>(create: () => Pushable<T>): HeapApi<T> {
  const api: HeapApi<T, Pushable<T>> = {
    create,
    push: (heap, value) => heap.push(value),
    pop: (heap) => heap.pop(),
  };
  return api;
}

export const comparingHeaps: Record<string, HeapContender> = {
  fastpriorityqueue<T>({ isBefore }: Order<T>) {
    type Queue = { add(value: T): void; poll(): T | undefined };
    const FastQueue = loadPeer('fastpriorityqueue') as Constructor<Queue>;
    const api: HeapApi<T, Queue> = {
      create: () => new FastQueue(isBefore),
      push: (heap, value) => heap.add(value),
      pop: (heap) => heap.poll(),
    };
    return api;
  },
  'js-sdsl'<T>({ compare }: Order<T>) {
    const sdsl = loadPeer('js-sdsl') as typeof Sdsl;
    return pushable(() => new sdsl.PriorityQueue<T>([], compare, false));
  },
  mnemonist<T>({ compare }: Order<T>) {
    const { Heap } = loadPeer('mnemonist') as { Heap: Constructor<Pushable<T>> };
    return pushable(() => new Heap(compare));
  },
  tinyqueue: <T>({ compare }: Order<T>) => pushable(() => new TinyQueue<T>([], compare)),
  'BinaryHeap with compare': <T>({ compare }: Order<T>) =>
    pushable(() => new BinaryHeap<T>([], { compare, first: 'least' })),
};

export const defaultOrderHeap: HeapContender = <T>() =>
  pushable(() => new BinaryHeap<T>([], { first: 'least' }));

/** A queue of ids with a priority beside each, least first. */
export interface QueueApi<Q = unknown> {
  /** It will hold at most `capacity` at once. */
  create(capacity: number): Q;
  push(queue: Q, id: number, priority: number): void;
  pop(queue: Q): number | undefined;
  peekPriority(queue: Q): number | undefined;
}

const flatqueue: QueueApi<FlatQueue> = {
  create: () => new FlatQueue(),
  push: (queue, id, priority) => queue.push(id, priority),
  pop: (queue) => queue.pop(),
  peekPriority: (queue) => queue.peekValue(),
};

interface MinQueue {
  push(id: number, priority: number): void;
  pop(): number | undefined;
  peekPriority(): number;
  readonly size: number;
}

let Heapify: Constructor<MinQueue> | undefined;

/** It cannot grow, and holds only numbers, in typed arrays. */
const heapify: QueueApi<MinQueue> = {
  create(capacity) {
    Heapify ??= (loadPeer('heapify') as { MinQueue: Constructor<MinQueue> }).MinQueue;
    return new Heapify(capacity, [], [], Uint32Array, Float64Array);
  },
  push: (queue, id, priority) => queue.push(id, priority),
  pop: (queue) => queue.pop(),
  peekPriority: (queue) => (queue.size > 0 ? queue.peekPriority() : undefined),
};

const ours: QueueApi<PriorityQueue<number>> = {
  create: () => new PriorityQueue(),
  push: (queue, id, priority) => queue.push(id, priority),
  pop: (queue) => queue.pop(),
  peekPriority: (queue) => queue.peekPriority(),
};

export const queues: Record<string, QueueApi> = { flatqueue, heapify, PriorityQueue: ours };
