import { SetBase } from '../common/set-base.js';
import { checkSetLike, type CheckedSet, type SetLike } from '../common/set-like.js';
import { holds } from '../common/store.js';
import type { WordTable } from './word-table.js';

export abstract class WordSet<K> extends SetBase<K, WordTable<K, undefined>> {
  /** A built-in `Set` compares arrays by identity, so the keys that it shares with this set are first copied out of it. */
  protected override searchable(other: SetLike<unknown>): CheckedSet<K> {
    const checked = checkSetLike<K>(other);
    if (other instanceof WordSet) return checked;
    const shared = this.emptyCopy();
    for (const key of checked.keys()) if (holds(this.store, key)) shared.store.put(key, undefined, false);
    return checkSetLike(shared);
  }
}
