// Collision chaining: each home starts a linked list. A home may hold any number of entries, and a delete
// leaves nothing in the way of a search. The lists are linked by index, through densely filled slots.
import type { Walk } from '../common/store.js';
import type { TableSpec } from './hash-store.js';
import { HashTable } from './hash-table.js';
import { capacityFor, isGrowthAsked, nextCapacity } from './size-policy.js';
import { Code, isOccupied, valueCellsFor } from './slot-codes.js';
import { SlotWalk } from './slot-walk.js';

/** Room for one entry more at least, and for all that the load check allows unless that is far more. */
function slotCountFor<K>({ policy, capacity, size, reserved }: TableSpec<K>): number {
  const allowed = policy.trigger === 'load-check' ? capacity * policy.maxLoad : Infinity;
  return Math.floor(Math.max(size + 1, reserved, Math.min(allowed, 3 * size + 8)));
}

/**
 * The cells are a link for each home, then each slot's link, code and perhaps value. A link is the index of the
 * next slot's link, or 0 at the end of a chain.
 */
export class ChainedTable<K, V> extends HashTable<K, V> {
  /** The slots from this link on have never been occupied. */
  protected unusedLink = this.capacity;
  /** A link to the chain of erased slots. */
  protected freeLink = 0;
  /** Below this size, an insert needs no further check. */
  protected readonly roomFor: number;
  private readonly slotCount: number;

  constructor(spec: TableSpec<K>) {
    const slotCount = slotCountFor(spec);
    super(spec, slotCount, spec.capacity + (2 + valueCellsFor(spec)) * slotCount);
    this.slotCount = slotCount | 0;
    this.roomFor = spec.policy.trigger === 'load-check' ? Math.min(this.growAbove, slotCount) | 0 : 0;
  }

  walk(): Walk<K, V> {
    return new ChainedWalk(this);
  }

  get usedSlots(): number {
    return this.slotOf(this.unusedLink);
  }

  protected cellOf(slot: number): number {
    return (this.capacity + Math.imul(2 + this.valueCells, slot) + 1) | 0;
  }

  protected slotOf(link: number): number {
    const offset = (link - this.capacity) | 0;
    return this.valueCells === 0 ? offset >> 1 : (offset / 3) | 0;
  }

  protected search(key: K, code: number, home: number): number {
    const { cells } = this;
    for (let link = cells[home]!; link !== 0; link = cells[link]!) {
      if (cells[link + 1] === code && this.sameKey(this.keys[this.slotOf(link)] as K, key))
        return this.slotOf(link);
    }
    return -1;
  }

  protected capacityForInsert(home: number): number | undefined {
    if (this.size < this.roomFor) return undefined;
    const { policy, capacity } = this;
    let needed = capacity;
    if (policy.trigger === 'load-check') needed = capacityFor(policy, this.size + 1, capacity);
    else if (this.isCrowded(home)) needed = nextCapacity(policy, capacity);
    return needed === capacity && this.size < this.slotCount ? undefined : needed;
  }

  protected claimSlot(code: number, home: number): number {
    const link = this.freeLink;
    if (link === 0) return this.slotOf(this.append(code, home));
    const slot = this.slotOf(link);
    this.freeLink = this.cells[link]!;
    this.walkStart = Math.min(this.walkStart, slot);
    this.chain(link, code, home);
    return slot;
  }

  /** Takes the first slot that was never occupied, and returns the link to it. */
  protected append(code: number, home: number): number {
    const link = this.unusedLink;
    this.unusedLink = (link + this.valueCells + 2) | 0;
    return this.chain(link, code, home);
  }

  protected freeSlot(slot: number, home: number): void {
    const { cells } = this;
    const link = this.cellOf(slot) - 1;
    let before = home;
    while (cells[before] !== link) before = cells[before]!;
    cells[before] = cells[link]!;
    cells[link] = this.freeLink;
    cells[link + 1] = Code.Erased;
    this.freeLink = link;
  }

  protected probesTo(slot: number, home: number): number {
    return this.linksBefore(this.cellOf(slot) - 1, home) + 1;
  }

  protected collisionsAt(home: number): number {
    return this.linksBefore(0, home);
  }

  protected hasRoomFor(count: number): boolean {
    return count <= Math.min(this.growAbove, this.slotCount);
  }

  protected copyEntries(target: HashTable<K, V>): void {
    for (let slot = 0, { usedSlots } = this; slot < usedSlots; slot++)
      if (isOccupied(this.codeAt(slot))) this.copySlot(slot, target);
  }

  private chain(link: number, code: number, home: number): number {
    const { cells } = this;
    cells[link] = cells[home]!;
    cells[(link + 1) | 0] = code;
    this.size++;
    return (cells[home] = link);
  }

  private linksBefore(end: number, home: number): number {
    let count = 0;
    for (let link = this.cells[home]!; link !== end; link = this.cells[link]!) count++;
    return count;
  }

  /**
   * The user's trigger, or else the max-collision one. At load a, m uniform homes seldom have a chain past a + √(2a ln m).
   * A table that is already sparse stays as it is: there the hash is at fault, and growing would not help.
   */
  private isCrowded(home: number): boolean {
    const { maxLoad, trigger } = this.policy;
    const length = this.linksBefore(0, home);
    if (trigger !== 'max-collision') return isGrowthAsked(this.policy, this.size + 1, this.capacity, length);
    if (length <= maxLoad || this.size * 4 < this.growAbove) return false;
    return length + 1 > maxLoad + Math.sqrt(2 * maxLoad * Math.log(this.capacity));
  }
}

class ChainedWalk<K, V> extends SlotWalk<K, V, ChainedTable<K, V>> {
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
