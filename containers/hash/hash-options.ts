export interface LoadLimits {
  /** Under the load-check trigger, a delete that leaves a smaller load shrinks the table. 0 never shrinks. */
  minLoad: number;
  /** The greatest ratio of entries to slots. */
  maxLoad: number;
}

/** The capacities that a table may take. Its first is `larger(4)`. */
export interface Sizes {
  larger(capacity: number): number;
  /** `capacity` itself, if there is none. */
  smaller(capacity: number): number;
}

/** When a table takes the next capacity. `size` counts the entries as they will be after the change. */
export interface Trigger {
  /** Asked before each insert. `collisions` is how many other entries the new key meets on its way. */
  shouldGrow(size: number, capacity: number, collisions: number): boolean;
  /** Asked before each delete. Default: never. */
  shouldShrink?(size: number, capacity: number): boolean;
}

/** Each key may be left out, or be undefined. */
export type Optional<T> = { [Name in keyof T]?: T[Name] | undefined };

interface HashOptions<K> extends LoadLimits {
  /** Equal keys must have equal hashes. The table mixes the bits of any but `identityHash`. Default: `defaultHash`. */
  hash: (key: K) => number;
  /** Default: the equality of `Map`. Needs `hash`, `rangedHash` or `rangedProbe`. */
  equals: (a: K, b: K) => boolean;
  /** How a hash, from 0 to 2^32 - 1, becomes a slot. Default: 'mask' where capacities are powers of two, and else 'mod'. */
  rangeHashing: 'mask' | 'mod' | ((hash: number, capacity: number) => number);
  /** Gives the slot, from 0 to `capacity - 1`, in place of `hash` and `rangeHashing`. */
  rangedHash: (key: K, capacity: number) => number;
  /** Default: 'exponential', or 'prime' with mod range hashing. */
  sizes: 'exponential' | 'prime' | Sizes;
  /** How many times as large each capacity is as the last. Default: 2. */
  growFactor: number;
  /** Keeps each key's hash, which saves calls of `equals`, and of `hash` when the table resizes. Default: true. */
  storeHash: boolean;
  /** Keeps 32-bit integers in a typed array, which the first other key or value has to rebuild. Default: true. */
  packInts: boolean;
}

export interface CcHashOptions<K> extends Optional<HashOptions<K>> {
  /** 'max-collision' grows when a chain is improbably long for `maxLoad`, and never shrinks. */
  trigger?: 'load-check' | 'max-collision' | Trigger | undefined;
}

export interface GpHashOptions<K> extends Optional<HashOptions<K>> {
  trigger?: 'load-check' | Trigger | undefined;
  /** A function gives the offset from a key's first slot of its 1st, 2nd, … further one. Default: 'linear'. */
  probe?: 'linear' | 'quadratic' | ((attempt: number) => number) | undefined;
  /** Gives each slot to try, from attempt 0, in place of `hash`, `rangeHashing` and `probe`. */
  rangedProbe?: ((key: K, attempt: number, capacity: number) => number) | undefined;
}

export type AnyHashOptions<K> = CcHashOptions<K> & Pick<GpHashOptions<K>, 'probe' | 'rangedProbe'>;
