// Open addressing: entries lie in flat arrays, and a collision moves on to another slot. Nothing is
// allocated for an entry; in return the load stays under 1, and deletes leave marks until the next rehash.
import { allocateInts } from '../common/allocate.js';
import type { Cursor } from '../common/store.js';
import { HashTable, type TablePlan } from './hash-table.js';
import { capacityAt, levelFor } from './size-policy.js';
import { Code, isOccupied } from './slot-codes.js';
import { SlotCursor } from './slot-cursor.js';

/** The index of the lowest set bit. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class ProbedTable<K, V> extends HashTable<K, V> {
  /**
   * Each slot's code, then a word for each block of 32 slots, whose bits say which are occupied. A walk reads the
   * bits, where a test of each slot would be a coin toss.
   */
  readonly cells: Int32Array;
  /** Invariant: size + erased <= growAbove, so every probe sequence meets an empty slot. */
  erased = 0;
  /**
   * What each step adds to the next: 0 is linear, 1 quadratic. The quadratic offsets are the triangular
   * numbers, which reach all of a power-of-two table and more than half of a prime one.
   */
  protected readonly acceleration: number;

  constructor(plan: TablePlan<K>) {
    super(plan, capacityAt(plan.policy.sizes, plan.level));
    this.cells = allocateInts(this.capacity + ((this.capacity + 31) >> 5));
    this.acceleration = plan.policy.probe === 'quadratic' ? 1 : 0;
  }

  get blockCount(): number {
    return this.cells.length - this.capacity;
  }

  cursor(): Cursor<K, V> {
    return new ProbedCursor(this);
  }

  codeAt(slot: number): number {
    return this.cells[slot]!;
  }

  protected search(key: K, code: number, home: number): number {
    const { cells } = this;
    for (let slot = home, step = 1; cells[slot] !== Code.Empty; step += this.acceleration) {
      if (cells[slot] === code && this.sameKey(this.keys[slot] as K, key)) return slot;
      slot = this.slotAfter(slot, step);
    }
    return -1;
  }

  protected levelForInsert(home: number): number | undefined {
    if (this.size + this.erased < this.growAbove || this.cells[this.firstFree(home)] === Code.Erased)
      return undefined;
    const { policy, level } = this.plan;
    // A rehash in place must win back a good share of the slots, or churn would rehash at every step.
    return this.erased * 4 > this.growAbove ? level : levelFor(policy, this.size + 1, level + 1);
  }

  protected claimSlot(code: number, home: number): number {
    const slot = this.firstFree(home);
    if (this.cells[slot] === Code.Erased) this.erased--;
    this.occupy(slot, code);
    return slot;
  }

  protected freeSlot(slot: number): void {
    this.cells[slot] = Code.Erased;
    this.cells[this.capacity + (slot >> 5)]! &= ~(1 << slot);
    this.erased++;
  }

  protected copyEntries(target: HashTable<K, V>): void {
    for (let block = 0; block < this.blockCount; block++) {
      for (let bits = this.cells[this.capacity + block]!; bits !== 0; bits &= (bits - 1) | 0)
        this.copySlot((block << 5) | lowestBit(bits), target);
    }
  }

  protected occupy(slot: number, code: number): void {
    const { cells } = this;
    cells[slot] = code;
    cells[this.capacity + (slot >> 5)]! |= 1 << slot;
    this.size++;
    this.walkStart = 0;
  }

  protected slotAfter(slot: number, step: number): number {
    const next = (slot + step) | 0;
    return next < this.capacity ? next : (next - this.capacity) | 0;
  }

  protected firstFree(home: number): number {
    let slot = home;
    for (let step = 1; isOccupied(this.cells[slot]!); step += this.acceleration)
      slot = this.slotAfter(slot, step);
    return slot;
  }
}

/** Near the golden section of `count`, and coprime with it: the steps reach every block, and are always spread evenly. */
function strideFor(count: number): number {
  for (let stride = Math.ceil(count * 0.618034); ; stride++) {
    let [a, b] = [stride, count];
    while (b !== 0) [a, b] = [b, a % b];
    if (a === 1) return stride % count;
  }
}

/**
 * Takes the blocks in a scattered order. In the order of the slots, keys would come sorted by hash, and a table
 * that was filled from this one would get them all in one place.
 */
class ProbedCursor<K, V> extends SlotCursor<K, V, ProbedTable<K, V>> {
  private readonly stride: number;
  private blocksLeft: number;
  private block: number;
  /** The slots of `block` that were occupied when the cursor entered it, less those given. */
  private bits = 0;

  constructor(table: ProbedTable<K, V>) {
    super(table);
    const count = table.blockCount;
    this.stride = strideFor(count);
    this.blocksLeft = count - table.walkStart;
    this.block = ((table.walkStart * this.stride) % count) | 0;
    if (this.enterOccupiedBlock()) table.walkStart = count - this.blocksLeft - 1;
  }

  protected nextSlot(): number {
    while (this.bits !== 0 || this.enterOccupiedBlock()) {
      const { bits } = this;
      const slot = (this.block << 5) | lowestBit(bits);
      this.bits = bits & (bits - 1);
      if (isOccupied(this.table.cells[slot]!)) return slot;
    }
    return -1;
  }

  private enterOccupiedBlock(): boolean {
    const { cells, capacity, blockCount } = this.table;
    while (this.bits === 0 && this.blocksLeft > 0) {
      this.blocksLeft--;
      this.block += this.stride;
      if (this.block >= blockCount) this.block -= blockCount;
      this.bits = cells[capacity + this.block]!;
    }
    return this.bits !== 0;
  }
}
