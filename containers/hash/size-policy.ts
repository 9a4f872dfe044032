export type SizePolicy = 'exponential' | 'prime';

// A table's capacity is named by its level: 2^level, or the first prime above that.
export const smallestLevel = 3;
const greatestLevel = 30;

/** Unboxed values pay from about this many slots. Below it, a plain array's quicker allocation counts for more. */
export const fewestUnboxedSlots = 8192;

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
