import { allocateInfinities, allocateSlots } from '../common/allocate.js';
import { inspectHook } from '../common/inspect.js';
import type { HeapHandle } from './heap.js';
import {
  grownCapacity,
  leastOfFour,
  leastUnderRoot,
  refusePriority,
  smallestCapacity,
  type QueueArray,
} from './queue-array.js';

class Handle<T> implements HeapHandle<T> {
  /** Negative once the value has left. */
  index = 0;

  constructor(
    public value: T,
    /** How many values came before it. */
    readonly arrival: number,
  ) {}

  [inspectHook](): object {
    return this.index < 0 ? { dead: true } : { value: this.value };
  }
}

/** Beside each key lies a handle, which knows its index, and when it came. */
export class HandleArray<T> implements QueueArray<T> {
  size = 0;
  private keys = allocateInfinities(smallestCapacity);
  private handles = allocateSlots<Handle<T>>(smallestCapacity);
  private arrivals = 0;

  constructor(
    readonly sign: number,
    readonly isStable: boolean,
  ) {}

  valueAt(index: number): T | undefined {
    return this.handles[index]?.value;
  }

  priorityAt(index: number): number {
    return this.sign * this.keys[index]!;
  }

  isBefore(a: number, b: number): boolean {
    const { keys, handles } = this;
    return keys[a]! < keys[b]! || (keys[a] === keys[b] && this.winsTie(handles[a]!, handles[b]!));
  }

  /** The handle's index, or -1 if its value is not here. */
  indexOf(handle: HeapHandle<T>): number {
    return handle instanceof Handle && handle.index >= 0 && this.handles[handle.index] === handle
      ? handle.index
      : -1;
  }

  push(value: T, priority: number): HeapHandle<T> {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    if (this.size + 4 > this.keys.length) this.reallocate(grownCapacity(this.keys.length));
    const handle = new Handle(value, this.arrivals++);
    this.rise(this.size++, this.sign * priority, handle);
    return handle;
  }

  pop(): T | undefined {
    return this.size === 0 ? undefined : this.removeAt(0);
  }

  setPriorityAt(index: number, priority: number): void {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    const key = this.sign * priority;
    if (key <= this.keys[index]!) this.rise(index, key, this.handles[index]!);
    else this.sink(index, key, this.handles[index]!);
  }

  removeAt(index: number): T {
    if ((this.size + 4) * 16 < this.keys.length) this.reallocate(this.keys.length >> 2);
    const { keys, handles } = this;
    const leaving = handles[index]!;
    const size = --this.size;
    const key = keys[size]!;
    const last = handles[size]!;
    keys[size] = Infinity;
    handles[size] = undefined;
    if (index < size) {
      this.sink(index, key, last);
      if (index > 0 && last.index === index) this.rise(index, key, last);
    }
    return retire(leaving);
  }

  clear(): void {
    const { handles, size } = this;
    this.reallocate(smallestCapacity, 0);
    for (let index = 0; index < size; index++) retire(handles[index]!);
  }

  copy(): HandleArray<T> {
    const copy = new HandleArray<T>(this.sign, this.isStable);
    [copy.keys, copy.handles] = [this.keys.slice(), this.handles.slice()];
    [copy.size, copy.arrivals] = [this.size, this.arrivals];
    for (let index = 0; index < this.size; index++) {
      const { value, arrival } = this.handles[index]!;
      (copy.handles[index] = new Handle(value, arrival)).index = index;
    }
    return copy;
  }

  private winsTie(a: Handle<T>, b: Handle<T>): boolean {
    return this.isStable && a.arrival < b.arrival;
  }

  private rise(index: number, key: number, handle: Handle<T>): void {
    const { keys, handles } = this;
    let hole = index;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      const above = keys[parent]!;
      if (above < key || (above === key && !this.winsTie(handle, handles[parent]!))) break;
      keys[hole] = above;
      (handles[hole] = handles[parent]!).index = hole;
      hole = parent;
    }
    keys[hole] = key;
    (handles[hole] = handle).index = hole;
  }

  private sink(index: number, key: number, handle: Handle<T>): void {
    const { keys, handles, size, isStable } = this;
    let hole = index;
    for (let first = ((hole << 2) + 1) | 0; first < size; first = ((hole << 2) + 1) | 0) {
      let child = first === 1 ? leastUnderRoot(keys) : leastOfFour(keys, first);
      if (isStable) child = this.earliestTie(child, Math.min(first + 4, size));
      const below = keys[child]!;
      if (below > key || (below === key && !this.winsTie(handles[child]!, handle))) break;
      keys[hole] = below;
      (handles[hole] = handles[child]!).index = hole;
      hole = child;
    }
    keys[hole] = key;
    (handles[hole] = handle).index = hole;
  }

  private earliestTie(least: number, end: number): number {
    let earliest = least;
    for (let index = least + 1; index < end; index++) if (this.isBefore(index, earliest)) earliest = index;
    return earliest;
  }

  private reallocate(capacity: number, size = this.size): void {
    const [keys, handles] = [allocateInfinities(capacity), allocateSlots<Handle<T>>(capacity)];
    for (let i = 0; i < size; i++) {
      keys[i] = this.keys[i]!;
      handles[i] = this.handles[i];
    }
    this.keys = keys;
    this.handles = handles;
    this.size = size;
  }
}

/** Kills a handle, so that holding it keeps nothing alive. Returns the value that it had. */
function retire<T>(handle: Handle<T>): T {
  const { value } = handle;
  handle.value = undefined as T;
  handle.index = -1;
  return value;
}
