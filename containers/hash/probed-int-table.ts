import type { HashTable, TablePlan } from './hash-table.js';
import { lowestBit, ProbedTable } from './probed-table.js';
import { Code, fitsInCode } from './slot-codes.js';

/** Probing while every key is its own code, under a built-in hash. */
class ProbedIntTable<K, V> extends ProbedTable<K, V> {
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
    const slot = this.search(key, key ^ Code.SignBit, this.homeOfInt(key | 0));
    if (slot >= 0) return this.putExisting(slot, value, overwrite);
    if (this.erased !== 0 || this.size >= this.growAbove) return this.insert(key, value);
    this.occupy(~slot, key ^ Code.SignBit);
    if (this.hasValues) this.values[~slot] = value;
    return value;
  }

  /** For an absent key, gives the complement (~) of the empty slot that ended the search. */
  protected override search(_key: K, code: number, home: number): number {
    const { cells } = this;
    for (let slot = home, step = 1; ; step = (step + this.acceleration) | 0) {
      const found = cells[slot];
      if (found === code) return slot;
      if (found === Code.Empty) return ~slot;
      slot = this.slotAfter(slot, step);
    }
  }

  protected override copyEntries(target: HashTable<K, V>): void {
    if (!(target instanceof ProbedIntTable)) {
      super.copyEntries(target);
      return;
    }
    const { cells, values, hasValues, capacity, blockCount } = this;
    for (let block = 0; block < blockCount; block++) {
      for (let bits = cells[capacity + block]!; bits !== 0; bits &= (bits - 1) | 0) {
        const from = (block << 5) | lowestBit(bits);
        const code = cells[from]!;
        const slot = target.firstFree(target.homeOfInt(code ^ Code.SignBit));
        target.occupy(slot, code);
        if (hasValues) target.values[slot] = values[from];
      }
    }
  }
}

export function createProbedTable<K, V>(plan: TablePlan<K>): HashTable<K, V> {
  return plan.onlyInts ? new ProbedIntTable(plan) : new ProbedTable(plan);
}
