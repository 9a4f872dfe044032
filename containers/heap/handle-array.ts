import { allocateInfinities, allocateInts } from '../common/allocate.js';
import { HandleTable, type QueueHandle } from './handle-table.js';
import {
  earliestTie,
  grownCapacity,
  leastOfFour,
  refusePriority,
  smallestCapacity,
  type QueueArray,
} from './queue-array.js';

/** Beside each key lies the slot of its value in a table, which finds the key again from the value's handle. */
export class HandleArray<T> implements QueueArray<T> {
  size = 0;
  private keys = allocateInfinities(smallestCapacity);
  private slots = allocateInts(smallestCapacity);
  private table = new HandleTable<T>(smallestCapacity);

  constructor(
    readonly sign: number,
    readonly isStable: boolean,
  ) {}

  valueAt(index: number): T | undefined {
    return index < this.size ? this.table.values[this.slots[index]!] : undefined;
  }

  priorityAt(index: number): number {
    return this.sign * this.keys[index]!;
  }

  isBefore(a: number, b: number): boolean {
    const { keys, slots } = this;
    return keys[a]! < keys[b]! || (keys[a] === keys[b] && this.winsTie(slots[a]!, slots[b]!));
  }

  /** The handle's index, or -1 if its value is not here. */
  indexOf(handle: QueueHandle): number {
    const { table } = this;
    const slot = table.slotOf(handle);
    return slot < 0 ? -1 : table.indexes[slot]!;
  }

  push(value: T, priority: number): QueueHandle {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    if (this.size === (this.keys.length >> 2) * 3) this.reallocate(grownCapacity(this.keys.length));
    const handle = this.table.add(value);
    const index = this.size++;
    this.keys[index] = this.sign * priority;
    this.slots[index] = handle & (this.keys.length - 1);
    this.rise(index);
    return handle;
  }

  pop(): T | undefined {
    return this.size === 0 ? undefined : this.removeAt(0);
  }

  setPriorityAt(index: number, priority: number): void {
    if (typeof priority !== 'number' || priority !== priority) refusePriority(priority);
    const before = this.keys[index]!;
    if ((this.keys[index] = this.sign * priority) <= before) this.rise(index);
    else this.sink(index);
  }

  removeAt(index: number): T {
    // Late and far, since a shrink displaces handles.
    if ((this.size + 4) * 64 < this.keys.length) this.reallocate(this.keys.length >> 4);
    const { keys, slots } = this;
    const value = this.table.remove(slots[index]!);
    const size = --this.size;
    keys[index] = keys[size]!;
    slots[index] = slots[size]!;
    keys[size] = Infinity;
    if (index < size && this.sink(index) === index && index > 0) this.rise(index);
    return value;
  }

  clear(): void {
    this.reallocate(smallestCapacity, 0);
  }

  /** The handles of this array are valid in the copy too. */
  copy(): HandleArray<T> {
    const copy = new HandleArray<T>(this.sign, this.isStable);
    copy.reallocate(this.keys.length, this.size, this);
    return copy;
  }

  private winsTie(slot: number, otherSlot: number): boolean {
    return this.isStable && this.table.handles[slot]! < this.table.handles[otherSlot]!;
  }

  // The sifts read their key from the array, since V8 boxes a double that is passed to a call.

  private rise(index: number): void {
    const { keys, slots } = this;
    const { indexes } = this.table;
    const key = keys[index]!;
    const slot = slots[index]!;
    let hole = index;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      const above = keys[parent]!;
      if (above < key || (above === key && !this.winsTie(slot, slots[parent]!))) break;
      keys[hole] = above;
      indexes[(slots[hole] = slots[parent]!)] = hole;
      hole = parent;
    }
    keys[hole] = key;
    indexes[(slots[hole] = slot)] = hole;
  }

  /** Returns the index that it reached. */
  private sink(index: number): number {
    const { keys, slots, size, isStable } = this;
    const { indexes } = this.table;
    const key = keys[index]!;
    const slot = slots[index]!;
    let hole = index;
    for (let first = ((hole << 2) + 1) | 0; first < size; first = ((hole << 2) + 1) | 0) {
      let child = leastOfFour(keys, first);
      if (isStable) child = earliestTie(this, child, first);
      const below = keys[child]!;
      if (below > key || (below === key && !this.winsTie(slots[child]!, slot))) break;
      keys[hole] = below;
      indexes[(slots[hole] = slots[child]!)] = hole;
      hole = child;
    }
    keys[hole] = key;
    indexes[(slots[hole] = slot)] = hole;
    return hole;
  }

  private reallocate(capacity: number, size = this.size, source: HandleArray<T> = this): void {
    const keys = allocateInfinities(capacity);
    const slots = allocateInts(capacity);
    const table = new HandleTable<T>(capacity);
    for (let index = 0; index < size; index++) keys[index] = source.keys[index]!;
    table.copyFrom(source.table, source.slots, size, slots);
    this.keys = keys;
    this.slots = slots;
    this.table = table;
    this.size = size;
  }
}
