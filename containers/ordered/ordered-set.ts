import { tag } from '../common/facade.js';
import { SetBase } from '../common/set-base.js';
import { iterate, Yield } from '../common/walk-iterator.js';
import { RankCursor, type Cursor } from './cursor.js';
import type { OrderedStore } from './ordered-store.js';
import { checkedRanks, hasWork, spanOf } from './ordered.js';
import type { Ordered, OrderedDeletion, OrderedRanks, OrderedSteps, RangeOptions } from './ordered.js';

export abstract class OrderedSetBase<K, S extends OrderedStore<K, undefined>>
  extends SetBase<K, S>
  implements Ordered<K, K>, OrderedDeletion<K, K>, OrderedRanks<K>, OrderedSteps<K, K>
{
  protected override get [tag](): string {
    return this.constructor.name;
  }
  firstKey(): K | undefined {
    return this.findByOrder(0);
  }
  lastKey(): K | undefined {
    return this.findByOrder(this.size - 1);
  }
  ceilingKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, true);
  }
  higherKey(key: K): K | undefined {
    return this.store.neighbourKey(key, true, false);
  }
  floorKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, true);
  }
  lowerKey(key: K): K | undefined {
    return this.store.neighbourKey(key, false, false);
  }
  orderOfKey(key: K): number {
    return this.store.rank(key, false);
  }
  findByOrder(order: number): K | undefined {
    return this.store.entryAtOrNone(order)?.key;
  }
  popFirst(): K | undefined {
    return this.store.takeAt(0)?.[0];
  }
  popLast(): K | undefined {
    return this.store.takeAt(this.size - 1)?.[0];
  }
  deleteRange(low?: K, high?: K, options?: RangeOptions): number {
    return this.store.deleteSpan(spanOf(low, high, options));
  }
  range(low?: K, high?: K, options?: RangeOptions): SetIterator<K> {
    return iterate(this.store.walk(spanOf(low, high, options)), Yield.Keys);
  }
  rangeByOrder(from: number, to?: number): SetIterator<K> {
    return iterate(this.store.walk(this.store.spanOfRanks(...checkedRanks(from, to))), Yield.Keys);
  }
  deleteRangeByOrder(from: number, to?: number): number {
    return this.store.deleteRanks(...checkedRanks(from, to));
  }
  cursor(key?: K): Cursor<K, K> {
    return new RankCursor(this.store, key, true);
  }
  forEachInRange(
    low: K | undefined,
    high: K | undefined,
    visit: (value: K, key: K) => void,
    options?: RangeOptions,
  ): void {
    const { store } = this;
    if (hasWork(store, visit, options))
      store.forEachIn(spanOf(low, high, options), (_, key) => visit(key, key));
  }
  reversed(): SetIterator<K> {
    return iterate(this.store.walk({ reverse: true }), Yield.Keys);
  }
  split(key: K): this {
    const greater = this.emptyCopy();
    this.store.splitInto(key, greater.store);
    return greater;
  }
  join(other: this): void {
    if (!(other instanceof OrderedSetBase)) throw new TypeError('Only containers of one class can join.');
    this.store.join(other.store);
  }
}
