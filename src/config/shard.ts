import { UserError } from '../system/user-error.js';

/**
 * Returns the items of shard "I/N" in their original order. Items are assigned, the costliest first, to the shard that
 * has the least work so far.
 */
export function takeShard<T>(items: readonly T[], shard: string, costOf: (item: T) => number): T[] {
  const [index = 0, count = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UserError(`--shard: '${shard}' is not I/N with I from 1 to N, such as 2/4.`);
  const loads = new Array<number>(count).fill(0);
  const mine = new Set<T>();
  for (const item of items.toSorted((a, b) => costOf(b) - costOf(a))) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest]! += costOf(item);
    if (lightest === index - 1) mine.add(item);
  }
  return items.filter((item) => mine.has(item));
}
