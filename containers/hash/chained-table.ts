// Collision chaining: each bucket heads a linked list. A bucket may hold any number of entries, and a delete
// leaves nothing in the way of a search. The lists are linked by index, through densely filled slots.
import { allocateInts } from '../common/allocate.js';
import type { Cursor } from '../common/store.js';
import { HashTable, type TablePlan } from './hash-table.js';
import { capacityAt, levelFor } from './size-policy.js';
import { Code, isOccupied } from './slot-codes.js';
import { SlotCursor } from './slot-cursor.js';

/** Room for one entry more at least, and for all that the load check allows unless that is far more. */
function slotCountFor<K>({ policy, level, size }: TablePlan<K>): number {
  const allowed =
    policy.trigger === 'load-check' ? capacityAt(policy.sizes, level) * policy.maxLoad : Infinity;
  return Math.floor(Math.max(size + 1, Math.min(allowed, 3 * size + 8)));
}

export class ChainedTable<K, V> extends HashTable<K, V> {
  /**
   * A link for each bucket, then a link and a code for each slot. A link is the index of the next slot's link,
   * or 0 at the end of a chain.
   */
  readonly cells: Int32Array;
  /** The slots from here on have never been occupied. */
  usedSlots = 0;
  /** A link to the chain of erased slots. */
  protected freeLink = 0;
  /** Below this size, an insert needs no further check. */
  protected readonly roomFor: number;
  private readonly slotCount: number;

  constructor(plan: TablePlan<K>) {
    const slotCount = slotCountFor(plan);
    super(plan, slotCount);
    this.slotCount = slotCount | 0;
    this.cells = allocateInts(this.capacity + 2 * slotCount);
    this.roomFor = plan.policy.trigger === 'load-check' ? Math.min(this.growAbove, slotCount) | 0 : 0;
  }

  cursor(): Cursor<K, V> {
    return new ChainedCursor(this);
  }

  codeAt(slot: number): number {
    return this.cells[this.capacity + 2 * slot + 1]!;
  }

  protected search(key: K, code: number, home: number): number {
    const { cells } = this;
    for (let link = cells[home]!; link !== 0; link = cells[link]!) {
      const slot = (link - this.capacity) >> 1;
      if (cells[link + 1] === code && this.sameKey(this.keys[slot] as K, key)) return slot;
    }
    return -1;
  }

  protected levelForInsert(home: number): number | undefined {
    if (this.size < this.roomFor) return undefined;
    const { policy, level } = this.plan;
    const needed =
      policy.trigger === 'load-check'
        ? levelFor(policy, this.size + 1, level)
        : level + Number(this.isCrowded(home));
    return needed === level && this.size < this.slotCount ? undefined : needed;
  }

  protected claimSlot(code: number, home: number): number {
    const { cells, capacity } = this;
    let link = this.freeLink;
    if (link === 0) {
      link = capacity + 2 * this.usedSlots++;
    } else {
      this.freeLink = cells[link]!;
      this.walkStart = Math.min(this.walkStart, (link - capacity) >> 1);
    }
    cells[link] = cells[home]!;
    cells[link + 1] = code;
    cells[home] = link;
    this.size++;
    return (link - capacity) >> 1;
  }

  protected freeSlot(slot: number, home: number): void {
    const { cells } = this;
    const link = this.capacity + 2 * slot;
    let before = home;
    while (cells[before] !== link) before = cells[before]!;
    cells[before] = cells[link]!;
    cells[link] = this.freeLink;
    cells[link + 1] = Code.Erased;
    this.freeLink = link;
  }

  protected copyEntries(target: HashTable<K, V>): void {
    for (let slot = 0; slot < this.usedSlots; slot++)
      if (isOccupied(this.codeAt(slot))) this.copySlot(slot, target);
  }

  /**
   * The max-collision trigger. At load a, m uniform buckets seldom have a chain past a + √(2a ln m).
   * A table that is already sparse stays as it is: there the hash is at fault, and growing would not help.
   */
  private isCrowded(home: number): boolean {
    const { maxLoad } = this.plan.policy;
    let length = 0;
    for (let link = this.cells[home]!; link !== 0; link = this.cells[link]!) length++;
    if (length <= maxLoad || this.size * 4 < this.growAbove) return false;
    return length + 1 > maxLoad + Math.sqrt(2 * maxLoad * Math.log(this.capacity));
  }
}

class ChainedCursor<K, V> extends SlotCursor<K, V, ChainedTable<K, V>> {
  private next: number;

  constructor(table: ChainedTable<K, V>) {
    super(table);
    while (table.walkStart < table.usedSlots && !isOccupied(table.codeAt(table.walkStart))) table.walkStart++;
    this.next = table.walkStart;
  }

  protected nextSlot(): number {
    const { table } = this;
    for (let slot = this.next; slot < table.usedSlots; slot++) {
      if (!isOccupied(table.codeAt(slot))) continue;
      this.next = slot + 1;
      return slot;
    }
    return -1;
  }
}
