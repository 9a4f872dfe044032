export interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
}

/** Starts before its first entry. `key` and `value` mean something only after `advance` returned true. */
export interface Cursor<K, V> extends Entry<K, V> {
  advance(): boolean;
}

/** One associative algorithm, written once. The map and set classes are both views of a store. */
export interface Store<K, V> {
  readonly size: number;
  get(key: K): V | undefined;
  has(key: K): boolean;
  /** Inserts, or replaces the value if `overwrite`. Returns the value that the key has afterwards. */
  put(key: K, value: V, overwrite: boolean): V;
  delete(key: K): boolean;
  clear(): void;
  /** Stays usable whatever happens to the store meanwhile. */
  cursor(): Cursor<K, V>;
  /** An empty store with the same policies. */
  emptyCopy(): Store<K, V>;
  /** Fills `target`, which came from `emptyCopy`. */
  copyInto(target: this): void;
}

/** The key equality of `Map`. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** Stores `-0` as `0`, as `Map` does. */
export function withoutNegativeZero<K>(key: K): K {
  return typeof key === 'number' && key === 0 ? (0 as K) : key;
}
