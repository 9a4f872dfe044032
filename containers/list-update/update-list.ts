// A self-organising linked list (Sleator and Tarjan, 1985): O(n) a search, but the smallest container
// here, and quick for a handful of keys or where a few keys take most of the searches.
import {
  checkChoice,
  checkedAnswer,
  checkFunction,
  checkMethods,
  checkOptionNames,
  checkType,
} from '../common/options.js';
import { isNegativeZero, sameValueZero, type Walk, type Store } from '../common/store.js';

/** Decides, at each find, whether a key moves to the front. */
export interface UpdatePolicy<K> {
  /**
   * `finds` is the number of times that the key has been found since it was inserted or last moved, including this
   * time.
   */
  shouldMove(finds: number, key: K): boolean;
}

export interface ListUpdateOptions<K> {
  /**
   * With 'move-to-front', the default, a key moves to the front at every find. With 'counter', it moves at every
   * `maxCount`th find.
   */
  policy?: 'move-to-front' | 'counter' | UpdatePolicy<K> | undefined;
  /** The number of finds after which the 'counter' policy moves a key. The default is 5. */
  maxCount?: number | undefined;
  /** The default is the key equality of `Map`. */
  equals?: ((a: K, b: K) => boolean) | undefined;
}

interface ListPolicy<K> {
  /** Undefined for move-to-front, which counts nothing. */
  readonly update: UpdatePolicy<K> | undefined;
  readonly equals: ((a: K, b: K) => boolean) | undefined;
  readonly hasValues: boolean;
}

const setDefaults: ListPolicy<unknown> = { update: undefined, equals: undefined, hasValues: false };
const mapDefaults: ListPolicy<unknown> = { update: undefined, equals: undefined, hasValues: true };

class Counter {
  constructor(private readonly maxCount: number) {}

  shouldMove(finds: number): boolean {
    return finds === this.maxCount;
  }
}

/** Checks the options. Lists with the default policy share it. */
export function listPolicyFor<K>(
  options: ListUpdateOptions<K> | undefined,
  hasValues: boolean,
): ListPolicy<K> {
  const defaults = hasValues ? mapDefaults : setDefaults;
  if (options === undefined) return defaults;
  checkOptionNames(options, ['policy', 'maxCount', 'equals']);
  const { policy = 'move-to-front', maxCount = 5, equals } = options;
  if (typeof policy === 'object') checkMethods('policy', policy, ['shouldMove']);
  else checkChoice('policy', policy, ['move-to-front', 'counter']);
  checkFunction('equals', equals);
  checkType('maxCount', maxCount, 'number');
  if (!Number.isInteger(maxCount) || maxCount < 1 || (policy !== 'counter' && options.maxCount)) {
    throw new RangeError("Option maxCount must be a whole number above 0, and needs policy 'counter'.");
  }
  if (policy === 'move-to-front')
    return equals === undefined ? defaults : { update: undefined, equals, hasValues };
  return { update: policy === 'counter' ? new Counter(maxCount) : policy, equals, hasValues };
}

/** Undefined ends a list. Null follows an item that has left its list. */
type Items<K, V> = Item<K, V> | undefined | null;

/** An item has only the fields that its list's policy needs. */
class Item<K, V> {
  declare value: V;
  declare count: number;

  constructor(
    readonly key: K,
    public next: Items<K, V>,
  ) {}
}

class MapItem<K, V> extends Item<K, V> {
  constructor(
    key: K,
    next: Items<K, V>,
    public override value: V,
  ) {
    super(key, next);
  }
}

class CountedItem<K, V> extends MapItem<K, V> {
  override count = 0;
}

/** Each type has its own `===`, so that none of them has to be generic. */
function matches<K>(equals: ListPolicy<K>['equals'], stored: K, key: K): boolean {
  if (equals !== undefined) return equals(stored, key);
  if (typeof key === 'number' && key === key) return stored === key;
  return typeof key === 'string' ? stored === key : sameValueZero(stored, key);
}

export abstract class UpdateList<K, V> implements Store<K, V> {
  size = 0;
  head: Items<K, V> = undefined;

  abstract readonly policy: ListPolicy<K>;

  get(key: K): V | undefined {
    return this.access(key)?.value;
  }

  has(key: K): boolean {
    return this.access(key) !== undefined;
  }

  contains(key: K): boolean {
    for (let item = this.head; item; item = item.next)
      if (matches(this.policy.equals, item.key, key)) return true;
    return false;
  }

  storedKey(key: K): K | undefined {
    return this.access(key)?.key;
  }

  keyToStore(key: K): K {
    return isNegativeZero(key) && matches(this.policy.equals, 0 as K, key) ? (0 as K) : key;
  }

  put(key: K, value: V, overwrite: boolean): V {
    const item = this.access(key);
    if (item !== undefined) return overwrite ? (item.value = value) : item.value;
    this.prepend(this.keyToStore(key), value);
    return value;
  }

  delete(key: K): boolean {
    let before: Items<K, V>;
    for (let item = this.head; item; before = item, item = item.next) {
      if (!matches(this.policy.equals, item.key, key)) continue;
      if (before) before.next = item.next;
      else this.head = item.next;
      item.next = null;
      this.size--;
      return true;
    }
    return false;
  }

  clear(): void {
    for (const item of this.items()) item.next = null;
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
        while (item?.next === null) item = pending.pop();
        if (item === undefined) return false;
        this.key = item.key;
        this.value = item.value;
        return true;
      },
    };
  }

  emptyCopy(): UpdateList<K, V> {
    return listWith(this.policy);
  }

  copyInto(target: this): void {
    for (const { key, value, count } of this.items().reverse()) {
      const copy = target.prepend(key, value);
      if (copy instanceof CountedItem) copy.count = count;
    }
  }

  private prepend(key: K, value: V): Item<K, V> {
    const { head, policy } = this;
    this.size++;
    if (policy.update !== undefined) return (this.head = new CountedItem(key, head, value));
    return (this.head = policy.hasValues ? new MapItem(key, head, value) : new Item(key, head));
  }

  private items(): Item<K, V>[] {
    const items: Item<K, V>[] = [];
    for (let item = this.head; item; item = item.next) items.push(item);
    return items;
  }

  /** Finds a key and applies the update policy to it. */
  protected access(key: K): Item<K, V> | undefined {
    const { equals, update } = this.policy;
    let before: Item<K, V> | undefined;
    let item = this.head;
    for (; item && !matches(equals, item.key, key); item = item.next) before = item;
    if (!item) return undefined;
    if (update !== undefined) {
      const moves = checkedAnswer('shouldMove', update.shouldMove(item.count + 1, item.key));
      item.count = moves ? 0 : item.count + 1;
      if (!moves) return item;
    }
    return before === undefined ? item : this.moveToFront(item, before);
  }

  protected moveToFront(item: Item<K, V>, before: Item<K, V>): Item<K, V> {
    before.next = item.next;
    item.next = this.head;
    return (this.head = item);
  }
}

/** What a multimap has by the thousand, so it spends no field on its policy. */
abstract class DefaultList<K, V> extends UpdateList<K, V> {
  /** With the inherited one, a multimap's find takes 1.15 times as long. No code of the user's runs, so no link is null. */
  protected override access(key: K): Item<K, V> | undefined {
    if (typeof key !== 'number' || key !== key) return super.access(key);
    let before = this.head as Item<K, V> | undefined;
    if (before === undefined || before.key === key) return before;
    for (let item = before.next; item !== undefined; before = item!, item = item!.next)
      if (item!.key === key) return this.moveToFront(item!, before);
    return undefined;
  }
}

class DefaultSetList<K, V> extends DefaultList<K, V> {
  get policy(): ListPolicy<K> {
    return setDefaults;
  }
}

class DefaultMapList<K, V> extends DefaultList<K, V> {
  get policy(): ListPolicy<K> {
    return mapDefaults;
  }
}

class OtherList<K, V> extends UpdateList<K, V> {
  constructor(readonly policy: ListPolicy<K>) {
    super();
  }
}

export function listWith<K, V>(policy: ListPolicy<K>): UpdateList<K, V> {
  if (policy === setDefaults) return new DefaultSetList();
  return policy === mapDefaults ? new DefaultMapList() : new OtherList(policy);
}
