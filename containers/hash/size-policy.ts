export type SizePolicy = 'exponential' | 'prime';

interface Sizing {
  readonly sizes: SizePolicy;
  readonly minLoad: number;
  readonly maxLoad: number;
  readonly trigger: 'load-check' | 'max-collision';
}

// A capacity is a power of two, or the first prime above one.
const leastExponent = 3;
const greatestExponent = 30;

const primeByExponent: number[] = [];

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

function firstPrimeAbove(even: number): number {
  let candidate = even + 1;
  while (!isPrime(candidate)) candidate += 2;
  return candidate;
}

function capacityAt(sizes: SizePolicy, exponent: number): number {
  if (exponent > greatestExponent)
    throw new RangeError(`A hash table cannot grow past 2^${greatestExponent} slots.`);
  return sizes === 'exponential'
    ? 1 << exponent
    : (primeByExponent[exponent] ??= firstPrimeAbove(1 << exponent));
}

export function isSmallest(capacity: number): boolean {
  return capacity >> leastExponent === 1;
}

export function nextCapacity(sizes: SizePolicy, capacity: number): number {
  return capacityAt(sizes, 32 - Math.clz32(capacity));
}

/** The least capacity, from `least` up, that holds `size` entries. */
export function capacityFor(
  { sizes, maxLoad }: Sizing,
  size: number,
  least = capacityAt(sizes, leastExponent),
): number {
  let capacity = least;
  while (capacity * maxLoad < size) capacity = nextCapacity(sizes, capacity);
  return capacity;
}

/** The capacity to shrink to from `current`, when `size` entries are left. */
export function shrunkCapacity(
  { sizes, minLoad, maxLoad, trigger }: Sizing,
  size: number,
  current: number,
): number {
  let capacity = current;
  while (trigger === 'load-check' && !isSmallest(capacity) && size < capacity * minLoad) {
    const smaller = capacityAt(sizes, 30 - Math.clz32(capacity));
    // The entry being deleted is still in the table when it shrinks.
    if (size + 1 > smaller * maxLoad) break;
    capacity = smaller;
  }
  return capacity;
}
