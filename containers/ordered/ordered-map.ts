import { tag } from '../common/facade.js';
import { MapBase } from '../common/map-base.js';
import type { Entry } from '../common/store.js';
import { iterate, Yield } from '../common/walk-iterator.js';
import { RankCursor, type Cursor } from './cursor.js';
import type { OrderedStore } from './ordered-store.js';
import { checkedRanks, hasWork, spanOf } from './ordered.js';
import type { Ordered, OrderedDeletion, OrderedRanks, OrderedSteps, RangeOptions } from './ordered.js';

function pairOf<K, V>(entry: Entry<K, V> | undefined): [K, V] | undefined {
  return entry && [entry.key, entry.value];
}

export abstract class OrderedMapBase<K, V, S extends OrderedStore<K, V>>
  extends MapBase<K, V, S>
  implements Ordered<K, [K, V]>, OrderedDeletion<K, [K, V]>, OrderedRanks<[K, V]>, OrderedSteps<K, V>
{
  protected override get [tag](): string {
    return this.constructor.name;
  }
  firstKey(): K | undefined {
    return this.store.entryAtOrNone(0)?.key;
  }
  lastKey(): K | undefined {
    return this.store.entryAtOrNone(this.size - 1)?.key;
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
  findByOrder(order: number): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(order));
  }
  firstEntry(): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(0));
  }
  lastEntry(): [K, V] | undefined {
    return pairOf(this.store.entryAtOrNone(this.size - 1));
  }
  ceilingEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, true, true));
  }
  higherEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, true, false));
  }
  floorEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, false, true));
  }
  lowerEntry(key: K): [K, V] | undefined {
    return pairOf(this.store.neighbour(key, false, false));
  }
  popFirst(): [K, V] | undefined {
    return this.store.takeAt(0);
  }
  popLast(): [K, V] | undefined {
    return this.store.takeAt(this.size - 1);
  }
  deleteRange(low?: K, high?: K, options?: RangeOptions): number {
    return this.store.deleteSpan(spanOf(low, high, options));
  }
  range(low?: K, high?: K, options?: RangeOptions): MapIterator<[K, V]> {
    return iterate(this.store.walk(spanOf(low, high, options)), Yield.Entries);
  }
  rangeByOrder(from: number, to?: number): MapIterator<[K, V]> {
    return iterate(this.store.walk(this.store.spanOfRanks(...checkedRanks(from, to))), Yield.Entries);
  }
  deleteRangeByOrder(from: number, to?: number): number {
    return this.store.deleteRanks(...checkedRanks(from, to));
  }
  cursor(key?: K): Cursor<K, V> {
    return new RankCursor(this.store, key, false);
  }
  forEachInRange(
    low: K | undefined,
    high: K | undefined,
    visit: (value: V, key: K) => void,
    options?: RangeOptions,
  ): void {
    const { store } = this;
    if (hasWork(store, visit, options)) store.forEachIn(spanOf(low, high, options), visit);
  }
  reversed(): MapIterator<[K, V]> {
    return iterate(this.store.walk({ reverse: true }), Yield.Entries);
  }
  split(key: K): this {
    const greater = this.emptyCopy();
    this.store.splitInto(key, greater.store);
    return greater;
  }
  join(other: this): void {
    if (!(other instanceof OrderedMapBase)) throw new TypeError('Only containers of one class can join.');
    this.store.join(other.store);
  }
}
