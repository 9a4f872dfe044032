export interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
}

/**
 * Goes once through a store's entries, and starts before the first. `key` and `value` mean something only after
 * `advance` returned true.
 */
export interface Walk<K, V> extends Entry<K, V> {
  advance(): boolean;
}

/** One associative algorithm, written once. The map and set classes are both views of a store. */
export interface Store<K, V> {
  readonly size: number;
  get(key: K): V | undefined;
  has(key: K): boolean;
  storedKey(key: K): K | undefined;
  /** `key`, except that `-0` is stored as `0` where the two are one key, as in `Map`. */
  keyToStore(key: K): K;
  /** Inserts, or replaces the value if `overwrite`. Returns the value that the key has afterwards. */
  put(key: K, value: V, overwrite: boolean): V;
  delete(key: K): boolean;
  clear(): void;
  /** Stays usable whatever happens to the store meanwhile. */
  walk(): Walk<K, V>;
  /** An empty store with the same policies. */
  emptyCopy(): Store<K, V>;
  /** Fills `target`, which came from `emptyCopy`. */
  copyInto(target: this): void;
  /** For a store that replaces itself: tells it its container. */
  belongTo?(container: { store: unknown }): void;

  // A store has these where it can do better than one entry at a time.
  /** As `has`, for a store whose finds reorder it, but this one does not count as a find. */
  contains?(key: K): boolean;
  /** As `put` of each, overwriting. A set passes no values. */
  putAll?(keys: readonly K[], values: readonly V[]): void;
  /** As `delete` of each. Returns how many were present. */
  deleteAll?(keys: readonly K[]): number;
  /** As a walk with `walk`. */
  forEach?<O>(visit: Visit<K, V, O>, owner: O): void;
}

export type Visit<K, V, O> = (value: V, key: K, owner: O) => void;

export function visitRest<K, V, O>(walk: Walk<K, V>, visit: Visit<K, V, O>, owner: O): void {
  while (walk.advance()) visit(walk.value, walk.key, owner);
}

/** The key equality of `Map`. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export function isNegativeZero(key: unknown): boolean {
  return typeof key === 'number' && key === 0 && 1 / key < 0;
}

/** If so, they are one key in any order, with no need to ask it. */
export function isSameObject(a: unknown, b: unknown): boolean {
  return typeof a === 'object' && a === b;
}

/** A key of a type that the container cannot compare with its own. */
export class ForeignKey extends TypeError {}

/** As `has`, except that a key of a foreign type is simply absent. */
export function holds<K>(keys: { has(key: K): boolean }, key: K): boolean {
  try {
    return keys.has(key);
  } catch (error) {
    if (error instanceof ForeignKey) return false;
    throw error;
  }
}
