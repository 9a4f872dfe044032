import { bound, Collection } from './collection.js';
import { iterate, Yield } from './walk-iterator.js';
import { fromSnapshot, tag } from './facade.js';
import { checkCallback, checkIterable, isNothing } from './options.js';
import { checkSetLike, type CheckedSet, type SetLike } from './set-like.js';
import { holds, type Store } from './store.js';

export type SetKeys<K> = Iterable<K> | null | undefined;

/** The interface of ES `Set` over any store. Set operations return a set with this one's class and policies. */
export abstract class SetBase<K, S extends Store<K, undefined> = Store<K, undefined>>
  extends Collection<K, undefined, S>
  implements Set<K>
{
  /** Adds the keys through the `add` of `ownClass`, for the reason that `MapBase` gives. */
  protected constructor(
    store: S,
    keys: SetKeys<K>,
    ownClass: { prototype: object },
    plainAdd: unknown = inheritedAdd,
  ) {
    super(store);
    if (isNothing(keys)) return;
    const add = Reflect.get(ownClass.prototype, 'add') as (key: K) => unknown;
    checkCallback('add', add);
    checkIterable(this, keys);
    if (store.putAll !== undefined && add === plainAdd) store.putAll([...keys], []);
    else for (const key of keys) add.call(this, key);
  }

  /** Jest and vitest ignore the order of keys only under this tag. Ordered sets give their own names. */
  protected override get [tag](): string {
    return 'Set';
  }

  add(key: K): this {
    this.store.put(key, undefined, false);
    return this;
  }

  /** Deletes the keys that match, and returns how many there were. */
  deleteIf(predicate: (key: K) => boolean): number {
    checkCallback('deleteIf', predicate);
    return this.deleteMatches((key) => predicate(key));
  }

  // eslint-disable-next-line @typescript-eslint/no-useless-default-assignment -- the standard's length is 1
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    const visit = bound(callback, thisArg);
    this.visitAll((_, key, set) => visit(key, key, set));
  }

  keys(): SetIterator<K> {
    return this.storedKeys();
  }

  values(): SetIterator<K> {
    return this.keys();
  }

  entries(): SetIterator<[K, K]> {
    return iterate(this.store.walk(), Yield.KeyTwice);
  }

  [Symbol.iterator](): SetIterator<K> {
    return this.keys();
  }

  union(other: SetLike<K>): this;
  union<U>(other: SetLike<U>): SetBase<K | U>;
  union(other: SetLike<unknown>): unknown {
    const added = checkSetLike<K>(other).keys();
    return this.fullCopy().withKeys([...added]);
  }

  intersection<U>(other: SetLike<U>): SetBase<K & U> {
    const shared = this.sharedKeys(this.searchable(other));
    return this.emptyCopy().withKeys(shared) as unknown as SetBase<K & U>;
  }

  difference(other: SetLike<unknown>): this {
    const checked = this.searchable(other);
    const result = this.fullCopy();
    result.deleteKeys(result.sharedKeys(checked));
    return result;
  }

  symmetricDifference(other: SetLike<K>): this;
  symmetricDifference<U>(other: SetLike<U>): SetBase<K | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    const keys = checkSetLike<K>(other).keys();
    const result = this.fullCopy();
    const [shared, added]: [K[], K[]] = [[], []];
    for (const key of keys) (this.store.has(key) ? shared : added).push(key);
    result.deleteKeys(shared);
    return result.withKeys(added);
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    const checked = this.searchable(other);
    if (this.store.size > checked.size) return false;
    for (const key of this.storedKeys()) if (!holds(checked, key)) return false;
    return true;
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const checked = checkSetLike<K>(other);
    if (this.store.size < checked.size) return false;
    for (const key of checked.keys()) if (!holds(this.store, key)) return false;
    return true;
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.sharedKeys(this.searchable(other), 1).length === 0;
  }

  /** Returns the keys as an array. */
  toJSON(): K[] {
    return [...this];
  }

  protected lookalike(entries: [K, undefined][]): object {
    return new Set(entries.map(([key]) => key));
  }

  protected [fromSnapshot](contents: Set<K>): this {
    return this.emptyCopy().withKeys([...contents]);
  }

  /** The other set, for an operation that asks only which of this set's keys it has. */
  protected searchable(other: SetLike<unknown>): CheckedSet<K> {
    return checkSetLike(other);
  }

  private storedKeys(): SetIterator<K> {
    return iterate(this.store.walk(), Yield.Keys);
  }

  private withKeys(keys: readonly K[]): this {
    if (this.store.putAll !== undefined) this.store.putAll(keys, []);
    else for (const key of keys) this.store.put(key, undefined, false);
    return this;
  }

  /** Walks the smaller set and asks the larger. A key that one of them cannot compare is not shared, whichever that is. */
  private sharedKeys(other: CheckedSet<K>, most = Infinity): K[] {
    const shared: K[] = [];
    if (this.store.size <= other.size) {
      for (const walk = this.store.walk(); shared.length < most && walk.advance();)
        if (holds(other, walk.key)) shared.push(walk.key);
    } else {
      for (const key of other.keys()) if (holds(this.store, key) && shared.push(key) === most) break;
    }
    return shared;
  }
}

const inheritedAdd: unknown = Reflect.get(SetBase.prototype, 'add');
