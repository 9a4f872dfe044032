import { shown } from '../common/options.js';
import { checkedSlot } from './custom-hashing.js';
import type { HashPolicy } from './hash-policy.js';
import type { HashTable } from './hash-table.js';
import { ProbedTable } from './probed-table.js';
import { isGrowthAsked, isSparse, nextCapacity } from './size-policy.js';
import { Code, isOccupied, type Kind } from './slot-codes.js';

class NoFreeSlot extends RangeError {}

/**
 * A key gets as many attempts as there are slots. Good probes can miss them all in a small table, so it then grows.
 * Only where it is sparse already is that an error.
 */
export class CustomProbedTable<K, V> extends ProbedTable<K, V> {
  protected override search(key: K, code: number, home: number): number {
    for (let attempt = 0; attempt < this.capacity; attempt++) {
      const slot = this.slotAt(attempt, home, key);
      if (this.cells[slot] === Code.Empty) break;
      if (this.cells[slot] === code && this.sameKey(this.keys[slot] as K, key)) return slot;
    }
    return -1;
  }

  protected override firstFree(home: number, key: K): number {
    for (let attempt = 0; attempt < this.capacity; attempt++) {
      const slot = this.slotAt(attempt, home, key);
      if (!isOccupied(this.cells[slot]!)) return slot;
    }
    throw new NoFreeSlot(
      `The probe reached no free slot in ${this.capacity} attempts, though only ${this.size} of ${this.capacity} slots are taken. It must reach most slots.`,
    );
  }

  protected override capacityForInsert(home: number, key: K): number | undefined {
    const { policy, size, capacity, erased } = this;
    if (typeof policy.trigger === 'string') return super.capacityForInsert(home, key);
    const collisions = this.probesTo(this.firstFree(home, key), home, key) - 1;
    if (isGrowthAsked(policy, size + 1, capacity, collisions)) return nextCapacity(policy, capacity);
    // Erased slots make a search long, and no trigger knows of them.
    return 2 * erased > Math.max(capacity - size, capacity / 8) ? capacity : undefined;
  }

  protected override insert(key: K, value: V, hash?: number, home?: number): V {
    try {
      return super.insert(key, value, hash, home);
    } catch (error) {
      const larger = this.successor(this.capacityAfter(error, this.capacity));
      // It becomes the container's store only once it has the key.
      const holder = { store: larger };
      larger.belongTo(holder);
      larger.put(key, value, true);
      this.giveWayTo(holder.store);
      return value;
    }
  }

  protected override successor(
    capacity: number,
    kind?: Kind,
    policy?: HashPolicy<K>,
    reserved?: number,
  ): HashTable<K, V> {
    try {
      return super.successor(capacity, kind, policy, reserved);
    } catch (error) {
      return this.successor(this.capacityAfter(error, capacity), kind, policy, reserved);
    }
  }

  protected override probesTo(slot: number, home: number, key: K): number {
    let attempt = 0;
    while (this.slotAt(attempt, home, key) !== slot) attempt++;
    return attempt + 1;
  }

  /** The slot that a key tries after so many others. */
  private slotAt(attempt: number, home: number, key: K): number {
    const { probe, rangedProbe } = this.policy;
    const { capacity } = this;
    if (attempt === 0) return home;
    if (rangedProbe) return checkedSlot('rangedProbe', rangedProbe(key, attempt, capacity), capacity);
    const builtIn = probe === 'linear' ? attempt : (attempt * (attempt + 1)) / 2;
    const offset = typeof probe === 'function' ? probe(attempt) : builtIn;
    if (!Number.isInteger(offset))
      throw new RangeError(`The probe returned ${shown(offset)}. It must give an integer.`);
    return (home + (offset % capacity) + capacity) % capacity;
  }

  /** The next to try, or else the error is thrown again. */
  private capacityAfter(error: unknown, capacity: number): number {
    if (error instanceof NoFreeSlot && !isSparse(this.size + 1, capacity))
      return nextCapacity(this.policy, capacity);
    throw error;
  }
}
