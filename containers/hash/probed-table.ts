// Open addressing: entries lie in flat arrays, and a collision moves on to another slot. Nothing is
// allocated for an entry; in return the load stays under 1, and deletes leave marks until the next rehash.
import type { Walk, Visit } from '../common/store.js';
import type { TableSpec } from './hash-store.js';
import { HashTable } from './hash-table.js';
import { lowestBit, ProbedWalk } from './probed-walk.js';
import { capacityFor, nextCapacity } from './size-policy.js';
import { Code, isOccupied, valueCellsFor } from './slot-codes.js';

/**
 * The cells hold each slot's code and perhaps its value. They are followed by a word for each block of 32 slots, whose
 * bits say which slots are occupied. A walk reads those bits, since a branch on each slot would often be mispredicted.
 */
export class ProbedTable<K, V> extends HashTable<K, V> {
  /** Invariant: size + erased <= growAbove, so every probe sequence meets an empty slot. */
  erased = 0;
  private readonly blocksStart: number;
  /**
   * What each step adds to the next: 0 is linear, 1 quadratic or the user's. The quadratic offsets are the triangular
   * numbers, which reach all of a power-of-two table and more than half of a prime one.
   */
  protected readonly acceleration: number;

  constructor(spec: TableSpec<K>) {
    const { capacity } = spec;
    super(spec, capacity, capacity * (1 + valueCellsFor(spec)) + ((capacity + 31) >> 5));
    this.blocksStart = capacity << this.valueCells;
    this.acceleration = spec.policy.probe === 'linear' && !spec.policy.rangedProbe ? 0 : 1;
  }

  get blockCount(): number {
    return (this.capacity + 31) >> 5;
  }

  walk(): Walk<K, V> {
    return new ProbedWalk(this);
  }

  forEach<O>(visit: Visit<K, V, O>, owner: O): void {
    new ProbedWalk(this).visitAll(visit, owner);
  }

  occupiedIn(block: number): number {
    return this.cells[(this.blocksStart + block) | 0]!;
  }

  protected cellOf(slot: number): number {
    return slot << this.valueCells;
  }

  /** Here a slot has one cell. */
  protected search(key: K, code: number, home: number): number {
    const { cells } = this;
    for (let slot = home, step = 1; cells[slot] !== Code.Empty; step += this.acceleration) {
      if (cells[slot] === code && this.sameKey(this.keys[slot] as K, key)) return slot;
      slot = this.slotAfter(slot, step);
    }
    return -1;
  }

  protected capacityForInsert(home: number, key: K): number | undefined {
    if (this.size + this.erased < this.growAbove || this.codeAt(this.firstFree(home, key)) === Code.Erased)
      return undefined;
    const { policy, capacity } = this;
    // A rehash in place must win back a good share of the slots, or churn would rehash at every step.
    return this.erased * 4 > this.growAbove
      ? capacity
      : capacityFor(policy, this.size + 1, nextCapacity(policy, capacity));
  }

  protected claimSlot(code: number, home: number, key?: K): number {
    const slot = this.firstFree(home, key);
    if (this.codeAt(slot) === Code.Erased) this.erased--;
    this.occupy(slot, code);
    return slot;
  }

  protected freeSlot(slot: number): void {
    const { cells, valueCells } = this;
    cells[slot << valueCells] = Code.Erased;
    cells[this.blocksStart + (slot >> 5)]! &= ~(1 << slot);
    this.erased++;
    // No linear probe passes the erased slots at the end of a run, so they can be empty again.
    if (this.acceleration !== 0 || cells[this.slotAfter(slot, 1) << valueCells] !== Code.Empty) return;
    for (let last = slot; cells[last << valueCells] === Code.Erased; last = (last || this.capacity) - 1) {
      cells[last << valueCells] = Code.Empty;
      this.erased--;
    }
  }

  protected probesTo(slot: number, home: number, key: K): number;
  protected probesTo(slot: number, home: number): number {
    let probes = 1;
    for (let at = home, step = 1; at !== slot; step += this.acceleration, probes++)
      at = this.slotAfter(at, step);
    return probes;
  }

  protected collisionsAt(home: number): number {
    let count = 0;
    for (let slot = home, step = 1; this.codeAt(slot) !== Code.Empty; step += this.acceleration, count++)
      slot = this.slotAfter(slot, step);
    return count;
  }

  protected hasRoomFor(count: number): boolean {
    return count <= this.growAbove;
  }

  protected copyEntries(target: HashTable<K, V>): void {
    for (let block = 0; block < this.blockCount; block++) {
      for (let bits = this.occupiedIn(block); bits !== 0; bits &= (bits - 1) | 0)
        this.copySlot((block << 5) | lowestBit(bits), target);
    }
  }

  protected occupy(slot: number, code: number): void {
    const { cells } = this;
    cells[slot << this.valueCells] = code;
    cells[(this.blocksStart + (slot >> 5)) | 0]! |= 1 << slot;
    this.size++;
    this.walkStart = 0;
  }

  protected slotAfter(slot: number, step: number): number {
    const next = (slot + step) | 0;
    return next < this.capacity ? next : (next - this.capacity) | 0;
  }

  /** Only a probe of the user's needs the key. */
  protected firstFree(home: number, key?: K): number;
  protected firstFree(home: number): number {
    const { cells, valueCells } = this;
    let slot = home;
    for (let step = 1; isOccupied(cells[slot << valueCells]!); step += this.acceleration)
      slot = this.slotAfter(slot, step);
    return slot;
  }
}
