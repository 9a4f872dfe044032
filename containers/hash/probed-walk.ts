import { visitRest, type Visit } from '../common/store.js';
import type { HashTable } from './hash-table.js';
import { isOccupied } from './slot-codes.js';
import { SlotWalk } from './slot-walk.js';

/** A table that notes, for each block of 32 slots, which are occupied. */
interface BlockedTable<K, V> extends HashTable<K, V> {
  readonly blockCount: number;
  occupiedIn(block: number): number;
}

/** The index of the lowest set bit. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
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
export class ProbedWalk<K, V> extends SlotWalk<K, V, BlockedTable<K, V>> {
  private readonly stride: number;
  private blocksLeft: number;
  private block: number;
  /** The slots of `block` that were occupied when the walk entered it, less those given. */
  private bits = 0;

  constructor(table: BlockedTable<K, V>) {
    super(table);
    const count = table.blockCount;
    this.stride = strideFor(count) | 0;
    this.blocksLeft = count - table.walkStart;
    this.block = ((table.walkStart * this.stride) % count) | 0;
    if (this.enterOccupiedBlock()) table.walkStart = count - this.blocksLeft - 1;
  }

  /** Runs through each block in one loop, while the table is the current one. Steps of the walk take 1.6 times as long. */
  visitAll<O>(visit: Visit<K, V, O>, owner: O): void {
    const { table } = this;
    while (!table.isReplaced && (this.bits !== 0 || this.enterOccupiedBlock())) {
      const first = this.block << 5;
      let { bits } = this;
      do {
        const slot = first | lowestBit(bits);
        bits &= (bits - 1) | 0;
        if (isOccupied(table.codeAt(slot))) visit(table.valueAt(slot), table.keyAt(slot), owner);
        // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- a visit may replace the table
      } while (bits !== 0 && !table.isReplaced);
      this.bits = bits;
    }
    visitRest(this, visit, owner);
  }

  protected nextSlot(): number {
    while (this.bits !== 0 || this.enterOccupiedBlock()) {
      const { bits } = this;
      const slot = (this.block << 5) | lowestBit(bits);
      this.bits = bits & ((bits - 1) | 0);
      if (isOccupied(this.table.codeAt(slot))) return slot;
    }
    return -1;
  }

  private enterOccupiedBlock(): boolean {
    const { table } = this;
    while (this.bits === 0 && this.blocksLeft > 0) {
      this.blocksLeft--;
      const next = this.block + this.stride;
      this.block = next - (table.blockCount & -Number(next >= table.blockCount));
      this.bits = table.occupiedIn(this.block);
    }
    return this.bits !== 0;
  }
}
