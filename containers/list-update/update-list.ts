// A self-organising linked list (Sleator and Tarjan, 1985): O(n) a search, but the smallest container
// here, and quick for a handful of keys or where a few keys take most of the searches.
import { checkChoice, checkFunction, checkOptionNames } from '../common/options.js';
import { isNegativeZero, sameValueZero, type Walk, type Store } from '../common/store.js';

export interface ListUpdateOptions<K> {
  /** 'move-to-front', the default, moves a key at each find; 'counter' at every `maxCount`th. */
  policy?: 'move-to-front' | 'counter';
  /** For the counter policy. Default: 5. */
  maxCount?: number;
  /** Default: the equality of `Map`. */
  equals?: (a: K, b: K) => boolean;
}

type Items<K, V> = Item<K, V> | undefined;

/** The count of an item that has left its list. */
const removed = -1;

class Item<K, V> {
  count = 0;

  constructor(
    readonly key: K,
    public value: V,
    public next: Items<K, V>,
  ) {}
}

export class UpdateList<K, V> implements Store<K, V> {
  size = 0;
  head: Items<K, V> = undefined;

  /** Move-to-front is the counter policy with a `maxCount` of 1. */
  private constructor(
    private readonly maxCount: number,
    private readonly equals: ((a: K, b: K) => boolean) | undefined,
  ) {}

  static from<K, V>(options: ListUpdateOptions<K> | undefined): UpdateList<K, V> {
    if (options === undefined) return new UpdateList(1, undefined);
    checkOptionNames(options, ['policy', 'maxCount', 'equals']);
    const { policy = 'move-to-front', maxCount = 5, equals } = options;
    checkChoice('policy', policy, ['move-to-front', 'counter']);
    checkFunction('equals', equals);
    if (!Number.isInteger(maxCount) || maxCount < 1 || (policy !== 'counter' && options.maxCount)) {
      throw new RangeError("Option maxCount must be a whole number above 0, and needs policy 'counter'.");
    }
    return new UpdateList(policy === 'counter' ? maxCount : 1, equals);
  }

  get(key: K): V | undefined {
    return this.access(key)?.value;
  }

  has(key: K): boolean {
    return this.access(key) !== undefined;
  }

  storedKey(key: K): K | undefined {
    return this.access(key)?.key;
  }

  keyToStore(key: K): K {
    return isNegativeZero(key) && this.matches(0 as K, key) ? (0 as K) : key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const item = this.access(key);
    if (item !== undefined) return overwrite ? (item.value = value) : item.value;
    this.head = new Item(this.keyToStore(key), value, this.head);
    this.size++;
    return value;
  }

  delete(key: K): boolean {
    let before: Items<K, V>;
    for (let item = this.head; item !== undefined; before = item, item = item.next) {
      if (!this.matches(item.key, key)) continue;
      if (before === undefined) this.head = item.next;
      else before.next = item.next;
      item.count = removed;
      this.size--;
      return true;
    }
    return false;
  }

  clear(): void {
    for (let item = this.head; item !== undefined; item = item.next) item.count = removed;
    this.head = undefined;
    this.size = 0;
  }

  /** Walks a snapshot of the order, since even a find changes it. */
  walk(): Walk<K, V> {
    const pending = this.items().reverse();
    return {
      key: undefined as K,
      value: undefined as V,
      advance(this: { key: K; value: V }): boolean {
        let item = pending.pop();
        while (item?.count === removed) item = pending.pop();
        if (item === undefined) return false;
        this.key = item.key;
        this.value = item.value;
        return true;
      },
    };
  }

  emptyCopy(): UpdateList<K, V> {
    return new UpdateList(this.maxCount, this.equals);
  }

  copyInto(target: this): void {
    for (const { key, value, count } of this.items().reverse()) {
      target.head = new Item(key, value, target.head);
      target.head.count = count;
    }
    target.size = this.size;
  }

  private items(): Item<K, V>[] {
    const items: Item<K, V>[] = [];
    for (let item = this.head; item !== undefined; item = item.next) items.push(item);
    return items;
  }

  /** Each type has its own `===`, so that none of them has to be generic. */
  private matches(stored: K, key: K): boolean {
    if (this.equals !== undefined) return this.equals(stored, key);
    if (typeof key === 'number' && key === key) return stored === key;
    return typeof key === 'string' ? stored === key : sameValueZero(stored, key);
  }

  /** Finds a key and applies the update policy to it. */
  private access(key: K): Items<K, V> {
    let before: Items<K, V>;
    let item = this.head;
    for (; item !== undefined && !this.matches(item.key, key); item = item.next) before = item;
    if (item === undefined || ++item.count < this.maxCount) return item;
    item.count = 0;
    if (before !== undefined) {
      before.next = item.next;
      item.next = this.head;
      this.head = item;
    }
    return item;
  }
}
