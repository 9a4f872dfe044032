// How a comparison names its series, in few enough words for a screen. The JSON has them all, by id.
import type { Comparison } from '../../results/comparison.js';
import type { SeriesName } from '../../results/series-name.js';
import { formatCount } from '../wording.js';

export type Titled = Pick<Comparison, 'titles'>;

const [mostNamed, mostLetters] = [3, 48];

/** Shortens a long name in the middle, since similar names usually differ at one end. */
export function clipped(name: string): string {
  const letters = Array.from(name);
  const half = mostLetters / 2;
  return letters.length <= mostLetters
    ? name
    : [...letters.slice(0, half), '…', ...letters.slice(1 - half)].join('');
}

export function titleOf({ titles = {} }: Titled, test: string): string {
  return clipped(Object.hasOwn(titles, test) ? titles[test]! : test);
}

export function nameOf(titled: Titled, { test, series }: SeriesName): string {
  return `${titleOf(titled, test)} ${clipped(series)}`;
}

/** Lists the first few items, and counts the rest. */
export function someOf(items: readonly string[]): string {
  const rest = items.length - mostNamed;
  return items.slice(0, mostNamed).join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

export function namesOf(titled: Titled, names: readonly SeriesName[]): string {
  return someOf([...new Set(names.map((name) => nameOf(titled, name)))]);
}

/** Groups the items by key, with the largest group first. */
export function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items)
    groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item] as [T, ...T[]]);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
