export interface LoadLimits {
  /**
   * Under the load-check trigger, a delete that leaves a load factor below this shrinks the table. With 0, it never
   * shrinks.
   */
  minLoad: number;
  /** The maximum load factor, which is the ratio of entries to slots. */
  maxLoad: number;
}

/** A size policy, which gives the capacities that a table may have. The first capacity is `larger(4)`. */
export interface Sizes {
  larger(capacity: number): number;
  /** Returns the next smaller capacity, or `capacity` itself if there is none. */
  smaller(capacity: number): number;
}

/** A resize trigger, which decides when a table grows or shrinks. `size` is the number of entries after the change. */
export interface Trigger {
  /**
   * Is called before each insert. `collisions` is the number of other entries that the new key passes on its way to a
   * slot.
   */
  shouldGrow(size: number, capacity: number, collisions: number): boolean;
  /** Is called before each delete. Without it, the table never shrinks. */
  shouldShrink?(size: number, capacity: number): boolean;
}

/** Each key may be left out, or be undefined. */
export type Optional<T> = { [Name in keyof T]?: T[Name] | undefined };

interface HashOptions<K> extends LoadLimits {
  /**
   * Equal keys must have equal hashes. The table mixes the bits of any hash except `identityHash`. The default is
   * `defaultHash`.
   */
  hash: (key: K) => number;
  /**
   * The default is the key equality of `Map`. If you give this, you must also give `hash`, `rangedHash` or
   * `rangedProbe`.
   */
  equals: (a: K, b: K) => boolean;
  /**
   * How a hash, from 0 to 2^32 - 1, is mapped to a slot. The default is 'mask' if capacities are powers of two, and
   * otherwise 'mod'.
   */
  rangeHashing: 'mask' | 'mod' | ((hash: number, capacity: number) => number);
  /** Maps a key directly to its slot, from 0 to `capacity - 1`. It replaces both `hash` and `rangeHashing`. */
  rangedHash: (key: K, capacity: number) => number;
  /** The size policy. The default is 'exponential', or 'prime' if `rangeHashing` is 'mod'. */
  sizes: 'exponential' | 'prime' | Sizes;
  /** The factor by which the capacity grows. The default is 2. */
  growFactor: number;
  /**
   * Stores each key's hash, which saves calls of `equals`, and calls of `hash` when the table resizes. The default is
   * true.
   */
  storeHash: boolean;
  /**
   * Stores 32-bit integers in a typed array. The first key or value of another type then makes the table rebuild
   * itself. The default is true.
   */
  packInts: boolean;
}

export interface CcHashOptions<K> extends Optional<HashOptions<K>> {
  /**
   * The resize trigger. With 'max-collision', the table grows when a chain is improbably long for `maxLoad`, and never
   * shrinks.
   */
  trigger?: 'load-check' | 'max-collision' | Trigger | undefined;
}

export interface GpHashOptions<K> extends Optional<HashOptions<K>> {
  trigger?: 'load-check' | Trigger | undefined;
  /**
   * The probe sequence. A function receives 1, 2, 3 and so on, and returns the offset of that attempt from the key's
   * first slot. The default is 'linear'.
   */
  probe?: 'linear' | 'quadratic' | ((attempt: number) => number) | undefined;
  /** Returns the slot to try at each attempt, starting from attempt 0. It replaces `hash`, `rangeHashing` and `probe`. */
  rangedProbe?: ((key: K, attempt: number, capacity: number) => number) | undefined;
}

export type AnyHashOptions<K> = CcHashOptions<K> & Pick<GpHashOptions<K>, 'probe' | 'rangedProbe'>;
