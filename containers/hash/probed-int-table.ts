import { CustomProbedTable } from './custom-probed-table.js';
import { Hashing } from './hash-slots.js';
import type { TableSpec } from './hash-store.js';
import { mostUsualCollisions, type HashTable } from './hash-table.js';
import { mixInt } from './int-mixing.js';
import { ProbedTable } from './probed-table.js';
import { lowestBit } from './probed-walk.js';
import { Code, fitsInCell, fitsInCode, Kind } from './slot-codes.js';

/** Probing while every key is its own code, under a built-in hash. */
class ProbedIntTable<K, V> extends ProbedTable<K, V> {
  /** It calls neither `homeOfInt` nor `search`, since Bun's engine inlines only five calls deep, and a find there would take twice as long. */
  override find(key: K): number {
    if (!fitsInCode(key)) return -1;
    const { cells, valueCells, capacity, mask } = this;
    const hash = this.hashing === Hashing.Default ? mixInt(key ^ this.seed) : key | 0;
    const code = key ^ Code.SignBit;
    let slot = mask !== 0 ? hash & mask : ((hash & 0x7fffffff) % capacity) | 0;
    for (let step = 1; ; step = (step + this.acceleration) | 0) {
      const found = cells[slot << valueCells];
      if (found === code) return slot;
      if (found === Code.Empty) return -1;
      slot = (slot + step) | 0;
      if (slot >= capacity) slot = (slot - capacity) | 0;
    }
  }

  override get(key: K): V | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.valueAt(slot);
  }

  override has(key: K): boolean {
    return this.find(key) >= 0;
  }

  override put(key: K, value: V, overwrite: boolean): V {
    if (!fitsInCode(key) || (this.valueCells !== 0 && !fitsInCell(value)))
      return this.putOtherKind(key, value, overwrite);
    const code = key ^ Code.SignBit;
    const home = this.homeOfInt(key | 0);
    let slot = this.search(key, code, home);
    if (slot < 0) {
      slot = ~slot;
      if (this.erased !== 0 || this.size >= this.growAbove || (slot - home) >>> 0 > mostUsualCollisions)
        return this.putUnusual(key, value, home, slot);
      this.occupy(slot, code);
    } else if (!overwrite) {
      return this.valueAt(slot);
    }
    return this.setValue(slot, value);
  }

  /** V8 inlines `put` only while it is small, counting all that it calls often. A few more bytes make `getOrInsert` 30% slower. */
  private putUnusual(key: K & number, value: V, home: number, emptySlot: number): V {
    // After a long search, `insert` checks whether the keys were chosen to collide.
    if (this.size + this.erased >= this.growAbove || (emptySlot - home) >>> 0 > mostUsualCollisions)
      return this.insert(key, value);
    return this.setValue(this.claimSlot(key ^ Code.SignBit, home), value);
  }

  override delete(key: K): boolean {
    if (this.size <= this.shrinkAt) return super.delete(key);
    const slot = this.find(key);
    if (slot < 0) return false;
    if (this.boxesValues) this.values[slot] = undefined;
    this.freeSlot(slot);
    this.size--;
    return true;
  }

  /** For an absent key, gives the complement (~) of the empty slot that ended the search. */
  protected override search(_key: K, code: number, home: number): number {
    const { cells, valueCells, capacity } = this;
    for (let slot = home, step = 1; ; step = (step + this.acceleration) | 0) {
      const found = cells[slot << valueCells];
      if (found === code) return slot;
      if (found === Code.Empty) return ~slot;
      slot = (slot + step) | 0;
      if (slot >= capacity) slot = (slot - capacity) | 0;
    }
  }

  /** With the inherited one, filling a table takes 1.15 times as long. */
  protected override copyEntries(target: HashTable<K, V>): void {
    if (!(target instanceof ProbedIntTable)) {
      super.copyEntries(target);
      return;
    }
    const { cells, valueCells, blockCount } = this;
    for (let block = 0; block < blockCount; block++) {
      for (let bits = this.occupiedIn(block); bits !== 0; bits &= (bits - 1) | 0) {
        const from = (block << 5) | lowestBit(bits);
        const code = cells[from << valueCells]!;
        const slot = target.firstFree(target.homeOfInt(code ^ Code.SignBit));
        target.occupy(slot, code);
        target.setValue(slot, this.valueAt(from));
      }
    }
  }
}

export function createProbedTable<K, V>(spec: TableSpec<K>): HashTable<K, V> {
  if (spec.kind !== Kind.Anything) return new ProbedIntTable(spec);
  return spec.policy.mayMissSlots ? new CustomProbedTable(spec) : new ProbedTable(spec);
}
