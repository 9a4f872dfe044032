import type { Cursor } from '../common/store.js';
import { isOccupied } from './slot-codes.js';
import type { Slots } from './slots.js';

interface SlotOwner<K, V> {
  readonly slots: Slots<K, V>;
  /** The key's slot, or a negative number. */
  find(key: K): number;
}

/** Walks the slots that it started on. Once the table has left them, it looks each key up again. */
export class SlotCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  private next = 0;
  private readonly slots: Slots<K, V>;

  constructor(private readonly table: SlotOwner<K, V>) {
    this.slots = table.slots;
  }

  advance(): boolean {
    const { codes, length } = this.slots;
    const live = this.table.slots;
    for (let slot = this.next; slot < length; slot++) {
      if (!isOccupied(codes[slot]!)) continue;
      const liveSlot = live === this.slots ? slot : this.table.find(this.slots.keyAt(slot));
      if (liveSlot < 0) continue;
      this.key = live.keyAt(liveSlot);
      this.value = live.valueAt(liveSlot);
      this.next = slot + 1;
      return true;
    }
    return false;
  }
}
