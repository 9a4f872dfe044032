import type { Key, QueueShape } from '../shapes.js';
import { sdsl } from './sdsl.js';

/** A queue with only push and pop, doing the rest as a user of one would have to. */
export abstract class PlainQueue<T extends Key> implements QueueShape<T> {
  abstract get size(): number;
  abstract push(value: T): void;
  abstract pop(): T | undefined;
  abstract peek(): T | undefined;

  join(other: this): void {
    while (other.size > 0) this.push(other.pop()!);
  }

  /** Pops until it reaches `value`, which is present, and pushes the rest back. */
  replace(value: T, replacement: T): void {
    const above: T[] = [];
    for (let top = this.pop()!; top !== value; top = this.pop()!) above.push(top);
    this.push(replacement);
    for (const other of above) this.push(other);
  }
}

export class VectorQueue<T extends Key> extends PlainQueue<T> {
  private readonly queue = new (sdsl().PriorityQueue)<T>();

  get size(): number {
    return this.queue.length;
  }

  push(value: T): void {
    this.queue.push(value);
  }

  pop(): T | undefined {
    return this.queue.pop();
  }

  peek(): T | undefined {
    return this.queue.top();
  }
}

export class DequeQueue<T extends Key> extends PlainQueue<T> {
  private readonly deque = new (sdsl().Deque)<T>();

  get size(): number {
    return this.deque.length;
  }

  push(value: T): void {
    const { deque } = this;
    let hole = deque.pushBack(value) - 1;
    while (hole > 0) {
      const parent = deque.getElementByPos((hole - 1) >> 1);
      if (parent >= value) break;
      deque.setElementByPos(hole, parent);
      hole = (hole - 1) >> 1;
    }
    deque.setElementByPos(hole, value);
  }

  pop(): T | undefined {
    const { deque } = this;
    const top = this.peek();
    const last = deque.popBack();
    if (last === undefined || deque.length === 0) return top;
    let hole = 0;
    for (let child = 1; child < deque.length; child = 2 * hole + 1) {
      let greater = deque.getElementByPos(child);
      if (child + 1 < deque.length && deque.getElementByPos(child + 1) > greater)
        greater = deque.getElementByPos(++child);
      if (greater <= last) break;
      deque.setElementByPos(hole, greater);
      hole = child;
    }
    deque.setElementByPos(hole, last);
    return top;
  }

  peek(): T | undefined {
    return this.deque.front();
  }
}
