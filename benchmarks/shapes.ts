// What the workloads need of a container. The library's classes fit as they are; baselines have adapters.

export type Key = number | string;

export interface KeyedContainer {
  readonly size: number;
  delete(key: Key): unknown;
}

export interface MapShape extends KeyedContainer {
  get(key: Key): number | undefined;
  set(key: Key, value: number): unknown;
  getOrInsert(key: Key, value: number): number;
}

export interface SetShape extends KeyedContainer {
  add(key: Key): unknown;
  has(key: Key): boolean;
}

export interface OrderedShape extends KeyedContainer {
  split(key: Key): this;
  join(other: this): void;
  orderOfKey(key: Key): number;
}

export interface MultimapShape {
  /** Returns whether the pair is new. */
  insert(word: string, int: number): boolean;
  has(word: string, int: number): boolean;
}

export interface QueueShape<T> {
  readonly size: number;
  push(value: T): unknown;
  pop(): T | undefined;
  peek(): T | undefined;
  join(other: this): void;
}

/** Adds keys to a map, each with its index as the value, or to a set. */
export function fill<C extends KeyedContainer>(container: C, keys: readonly Key[]): C {
  const target = container as unknown as MapShape | SetShape;
  if ('add' in target) for (const key of keys) target.add(key);
  else for (let i = 0; i < keys.length; i++) target.set(keys[i]!, i);
  return container;
}
