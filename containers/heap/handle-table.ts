// A handle is a number, whose low bits are the slot of its value. An object would be quick to make, but a search keeps
// one for each node that it has met, and the collector would have to move them all.
import { allocateInfinities, allocateInts, allocateSlots } from '../common/allocate.js';

/**
 * Identifies a value in an `AddressableQueue`. It is a positive integer, which may exceed 2^32. No two calls of `push`
 * return the same handle.
 */
export type QueueHandle = number;

const free = Infinity;

/** No table has been given this handle, or any greater. */
let leastUnused = 1;

/** The first of `count` new handles, which is a multiple of `count`, a power of two. */
function takeHandles(count: number): QueueHandle {
  const first = leastUnused + (-leastUnused & (count - 1));
  leastUnused = first + count;
  return first;
}

/** A queue's values, each in a slot that it keeps while the heap moves. Later values get greater handles. */
export class HandleTable<T> {
  readonly handles: number[];
  readonly values: (T | undefined)[];
  /** Where in the heap each slot's key is. */
  readonly indexes: Int32Array;
  /** The slots of the handles that lost their own to another when the table shrank. */
  private displaced: Map<QueueHandle, number> | undefined = undefined;
  /** Slots are taken in laps, and each lap has new handles: this one for slot 0, and so on. */
  private lapStart = 0;
  private nextSlot: number;

  /** `capacity` is a power of two. */
  constructor(readonly capacity: number) {
    this.handles = allocateInfinities(capacity);
    this.values = allocateSlots<T>(capacity);
    this.indexes = allocateInts(capacity);
    this.nextSlot = capacity;
  }

  /** The handle's slot, or -1 if its value is not here. */
  slotOf(handle: QueueHandle): number {
    if (typeof handle !== 'number' || handle === free) return -1;
    const slot = handle & (this.capacity - 1);
    return this.handles[slot] === handle ? slot : (this.displaced?.get(handle) ?? -1);
  }

  /** The handle's low bits are the slot that it took. O(1) amortised, while a quarter of the slots are free. */
  add(value: T): QueueHandle {
    const { handles, capacity } = this;
    let slot = this.nextSlot;
    for (; ; slot++) {
      if (slot === capacity) {
        this.lapStart = takeHandles(capacity);
        slot = 0;
      }
      if (handles[slot] === free) break;
    }
    this.nextSlot = slot + 1;
    this.values[slot] = value;
    return (handles[slot] = this.lapStart + slot);
  }

  /** Returns the value that the slot had. */
  remove(slot: number): T {
    const value = this.values[slot] as T;
    this.displaced?.delete(this.handles[slot]!);
    this.handles[slot] = free;
    this.values[slot] = undefined;
    return value;
  }

  /** Fills this empty table with the first `count` of another's `oldSlots`, and writes where each went in `slots`. */
  copyFrom(old: HandleTable<T>, oldSlots: Int32Array, count: number, slots: Int32Array): void {
    const { handles, values, indexes } = this;
    const mask = this.capacity - 1;
    for (let index = 0, spare = 0; index < count; index++) {
      const handle = old.handles[oldSlots[index]!]!;
      let slot = handle & mask;
      if (handles[slot] !== free) {
        while (handles[spare] !== free) spare++;
        (this.displaced ??= new Map()).set(handle, (slot = spare));
      }
      handles[slot] = handle;
      values[slot] = old.values[oldSlots[index]!];
      indexes[slot] = index;
      slots[index] = slot;
    }
  }
}
