export type SizePolicy = 'exponential' | 'prime';

interface Sizing {
  readonly sizes: SizePolicy;
  readonly minLoad: number;
  readonly maxLoad: number;
  readonly trigger: 'load-check' | 'max-collision';
}

// A table's capacity is named by its level: 2^level, or the first prime above that.
export const smallestLevel = 3;
const greatestLevel = 30;

const primeAtLevel: number[] = [];

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

function firstPrimeAbove(even: number): number {
  let candidate = even + 1;
  while (!isPrime(candidate)) candidate += 2;
  return candidate;
}

export function capacityAt(sizes: SizePolicy, level: number): number {
  if (level > greatestLevel) throw new RangeError(`A hash table cannot grow past 2^${greatestLevel} slots.`);
  return sizes === 'exponential' ? 1 << level : (primeAtLevel[level] ??= firstPrimeAbove(1 << level));
}

/** The lowest level, from `level` up, that holds `size` entries. */
export function levelFor({ sizes, maxLoad }: Sizing, size: number, level = smallestLevel): number {
  while (capacityAt(sizes, level) * maxLoad < size) level++;
  return level;
}

/** The level to shrink to from `level`, when `size` entries are left. */
export function shrunkLevel(
  { sizes, minLoad, maxLoad, trigger }: Sizing,
  size: number,
  level: number,
): number {
  while (
    trigger === 'load-check' &&
    level > smallestLevel &&
    size < capacityAt(sizes, level) * minLoad &&
    // The entry being deleted is still in the table when it shrinks.
    size + 1 <= capacityAt(sizes, level - 1) * maxLoad
  ) {
    level--;
  }
  return level;
}
