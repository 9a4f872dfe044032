// The arrays of the two queues are heaps with four children a node, least key first: the children of index i start at
// 4i + 1. That has half the levels of a binary heap, so half the moves, and the four keys of a level lie side by side.

export interface QueueArray<T> {
  readonly size: number;
  /** A key is a priority times this. */
  readonly sign: number;
  readonly isStable: boolean;
  push(value: T, priority: number): unknown;
  pop(): T | undefined;
  /** Undefined past the last. */
  valueAt(index: number): T | undefined;
  priorityAt(index: number): number;
  /** Whether the entry at index `a` must leave before that at `b`. */
  isBefore(a: number, b: number): boolean;
  clear(): void;
  /** Pops as this one would. */
  copy(): QueueArray<T>;
}

/** At least three keys past the last are Infinity, so that every node has four children. */
export const smallestCapacity = 16;

export function grownCapacity(capacity: number): number {
  return capacity * (capacity <= 4096 ? 4 : 2);
}

/** Of the four keys from `first`, the index of the least, or of the earliest such. Branches would take 1.6 times as long. */
export function leastOfFour(keys: readonly number[], first: number): number {
  const a = keys[first]!;
  const b = keys[(first + 1) | 0]!;
  const c = keys[(first + 2) | 0]!;
  const d = keys[(first + 3) | 0]!;
  const isLater = (+(c < a) & +(c < b)) | (+(d < a) & +(d < b));
  const ofEarlier = +(b < a);
  return (first + (ofEarlier ^ ((ofEarlier ^ (2 | +(d < c))) & -isLater))) | 0;
}

/** In a stable queue: of the siblings from `first`, the one that leaves first, where `least` is from `leastOfFour`. */
export function earliestTie<T>(array: QueueArray<T>, least: number, first: number): number {
  let earliest = least;
  for (let index = least + 1; index < first + 4 && index < array.size; index++)
    if (array.isBefore(index, earliest)) earliest = index;
  return earliest;
}

export function refusePriority(priority: unknown): never {
  const kind = priority !== priority ? 'NaN' : typeof priority;
  throw new TypeError(`A priority must be a number, not ${kind}. Call push(value, priority).`);
}

/** The first `count` entries, in their order. It visits few others. */
export function firstEntries<T>(array: QueueArray<T>, count = Infinity): [T, number][] {
  const entries: [T, number][] = [];
  if (count * count >= array.size) {
    for (const rest = array.copy(); rest.size > 0 && entries.length < count; rest.pop())
      entries.push([rest.valueAt(0) as T, rest.priorityAt(0)]);
    return entries;
  }
  for (const frontier = [0]; entries.length < count;) {
    const first = frontier.reduce((best, index) => (array.isBefore(index, best) ? index : best));
    entries.push([array.valueAt(first) as T, array.priorityAt(first)]);
    frontier.splice(frontier.indexOf(first), 1);
    for (let child = 4 * first + 1; child < 4 * first + 5 && child < array.size; child++)
      frontier.push(child);
  }
  return entries;
}
