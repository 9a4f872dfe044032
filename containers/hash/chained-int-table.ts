import { ChainedTable } from './chained-table.js';
import type { HashTable, TablePlan } from './hash-table.js';
import { Code, fitsInCode, isOccupied } from './slot-codes.js';

/** Chaining while every key is its own code, under a built-in hash. */
class ChainedIntTable<K, V> extends ChainedTable<K, V> {
  override find(key: K): number {
    return fitsInCode(key) ? this.search(key, key ^ Code.SignBit, this.homeOfInt(key | 0)) : -1;
  }

  // These read as the general ones do. Inherited, their calls would meet every kind of table.
  override get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  override has(key: K): boolean {
    return this.find(key) >= 0;
  }

  override put(key: K, value: V, overwrite: boolean): V {
    if (!fitsInCode(key)) return this.insert(key, value);
    const home = this.homeOfInt(key | 0);
    const slot = this.search(key, key ^ Code.SignBit, home);
    if (slot >= 0) return this.putExisting(slot, value, overwrite);
    if (this.size >= this.roomFor) return this.insert(key, value);
    const claimed = this.claimSlot(key ^ Code.SignBit, home);
    if (this.hasValues) this.values[claimed] = value;
    return value;
  }

  protected override search(_key: K, code: number, home: number): number {
    const { cells } = this;
    for (let link = cells[home]!; link !== 0; link = cells[link]!) {
      if (cells[(link + 1) | 0] === code) return (link - this.capacity) >> 1;
    }
    return -1;
  }

  protected override copyEntries(target: HashTable<K, V>): void {
    if (!(target instanceof ChainedIntTable)) {
      super.copyEntries(target);
      return;
    }
    const { cells, values, hasValues, capacity, usedSlots } = this;
    for (let from = 0; from < usedSlots; from++) {
      const code = cells[capacity + 2 * from + 1]!;
      if (!isOccupied(code)) continue;
      const slot = target.claimSlot(code, target.homeOfInt(code ^ Code.SignBit));
      if (hasValues) target.values[slot] = values[from];
    }
  }
}

export function createChainedTable<K, V>(plan: TablePlan<K>): HashTable<K, V> {
  return plan.onlyInts ? new ChainedIntTable(plan) : new ChainedTable(plan);
}
