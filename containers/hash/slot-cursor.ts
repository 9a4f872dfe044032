import type { Cursor } from '../common/store.js';
import type { HashTable } from './hash-table.js';

/** Walks the table that it started on. Once that has been replaced, it looks each key up in the current one. */
export abstract class SlotCursor<K, V, T extends HashTable<K, V>> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;

  constructor(protected readonly table: T) {}

  /** The next occupied slot, or -1. */
  protected abstract nextSlot(): number;

  advance(): boolean {
    const { table } = this;
    if (table.isReplaced) return this.advanceInSuccessor();
    const slot = this.nextSlot();
    if (slot < 0) return false;
    this.key = table.keyAt(slot);
    this.value = table.valueAt(slot);
    return true;
  }

  private advanceInSuccessor(): boolean {
    const { current } = this.table;
    for (let old = this.nextSlot(); old >= 0; old = this.nextSlot()) {
      const slot = current.find(this.table.keyAt(old));
      if (slot < 0) continue;
      this.key = current.keyAt(slot);
      this.value = current.valueAt(slot);
      return true;
    }
    return false;
  }
}
