import type { Walk } from '../common/store.js';
import type { HashTable } from './hash-table.js';

/** Walks the table that it started on. Once that has been replaced, it looks each key up in the current one. */
export abstract class SlotWalk<K, V, T extends HashTable<K, V>> implements Walk<K, V> {
  key = undefined as K;
  value = undefined as V;

  constructor(protected readonly table: T) {
    table.openWalks++;
  }

  /** The next occupied slot, or -1. */
  protected abstract nextSlot(): number;

  advance(): boolean {
    const { table } = this;
    if (table.isReplaced) return this.advanceInSuccessor();
    const slot = this.nextSlot();
    if (slot < 0) return this.finish();
    this.key = table.keyAt(slot);
    this.value = table.valueAt(slot);
    return true;
  }

  private advanceInSuccessor(): boolean {
    const current = this.table.container!.store;
    for (let old = this.nextSlot(); old >= 0; old = this.nextSlot()) {
      const slot = current.find(this.table.keyAt(old));
      if (slot < 0) continue;
      this.key = current.keyAt(slot);
      this.value = current.valueAt(slot);
      return true;
    }
    return this.finish();
  }

  /** A walk is not advanced again after this. */
  private finish(): false {
    this.table.openWalks--;
    return false;
  }
}
