import { checkedAnswer, shown } from '../common/options.js';
import type { HashPolicy } from './hash-policy.js';

type Sizing = Pick<HashPolicy<never>, 'sizes' | 'growFactor' | 'minLoad' | 'maxLoad' | 'trigger'>;

// With a factor of 2, a capacity is a power of two, or the first prime above one.
const leastCapacity = 8;
const greatestExponent = 30;

const primeByExponent: number[] = [];

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

function firstPrimeFrom(least: number): number {
  let candidate = least | 1;
  while (!isPrime(candidate)) candidate += 2;
  return candidate;
}

function checkRoom(slots: number): void {
  if (slots > 2 ** greatestExponent)
    throw new RangeError(`A hash table cannot grow past 2^${greatestExponent} slots.`);
}

/** The built-in capacity that is `factor` times this one, which is a whole step up or down. */
function scaled({ sizes, growFactor }: Sizing, capacity: number, factor: number): number {
  const exponent = 31 - Math.clz32(capacity) + (factor > 1 ? 1 : -1);
  const slots = growFactor === 2 ? 2 ** exponent : Math.max(Math.ceil(capacity * factor), leastCapacity);
  checkRoom(slots);
  if (sizes === 'exponential') return slots | 0;
  return growFactor === 2 ? (primeByExponent[exponent] ??= firstPrimeFrom(slots)) : firstPrimeFrom(slots);
}

function checkedCapacity(name: string, from: number, capacity: number, least: number, most: number): number {
  if (Number.isInteger(capacity) && capacity >= least && capacity <= most) return capacity | 0;
  throw new RangeError(
    `sizes.${name}(${from}) returned ${shown(capacity)}. It must give an integer from ${least} to ${most}.`,
  );
}

/** Of a table with built-in sizes. */
export function isSmallest(capacity: number): boolean {
  return capacity < 2 * leastCapacity;
}

export function nextCapacity(policy: Sizing, capacity: number): number {
  const { sizes } = policy;
  if (typeof sizes === 'string') return scaled(policy, capacity, policy.growFactor);
  return checkedCapacity('larger', capacity, sizes.larger(capacity), capacity + 1, 2 ** greatestExponent);
}

function firstCapacity(policy: Sizing): number {
  if (typeof policy.sizes !== 'string') return nextCapacity(policy, 4);
  return policy.sizes === 'prime' ? 11 : leastCapacity;
}

/** `capacity` itself, if there is no smaller one. */
function previousCapacity(policy: Sizing, capacity: number): number {
  const { sizes } = policy;
  if (capacity <= firstCapacity(policy)) return capacity;
  if (typeof sizes === 'string') return Math.min(scaled(policy, capacity, 1 / policy.growFactor), capacity);
  return checkedCapacity('smaller', capacity, sizes.smaller(capacity), 1, capacity);
}

/** The least capacity, from `least` up, that holds `size` entries. */
export function capacityFor(policy: Sizing, size: number, least = firstCapacity(policy)): number {
  let capacity = least;
  while (capacity * policy.maxLoad < size) capacity = nextCapacity(policy, capacity);
  return capacity;
}

/** Below this load the hash or the trigger is at fault, and growing would only use up the memory. */
const leastGrownLoad = 1 / 64;

export function isSparse(size: number, capacity: number): boolean {
  return size < leastGrownLoad * capacity;
}

/** Whether a trigger of the user's wants a table to grow, which is about to have `size` entries. */
export function isGrowthAsked(
  { trigger }: Sizing,
  size: number,
  capacity: number,
  collisions: number,
): boolean {
  if (typeof trigger === 'string' || isSparse(size, capacity)) return false;
  return checkedAnswer('shouldGrow', trigger.shouldGrow(size, capacity, collisions));
}

function shouldShrink({ trigger, minLoad }: Sizing, size: number, capacity: number): boolean {
  if (typeof trigger === 'string') return trigger === 'load-check' && size < capacity * minLoad;
  return (
    trigger.shouldShrink !== undefined && checkedAnswer('shouldShrink', trigger.shouldShrink(size, capacity))
  );
}

/** The capacity to shrink to from `current`, when `size` entries are left. */
export function shrunkCapacity(policy: Sizing, size: number, current: number): number {
  let capacity = current;
  while (shouldShrink(policy, size, capacity)) {
    const smaller = previousCapacity(policy, capacity);
    // The entry being deleted is still in the table when it shrinks.
    if (smaller === capacity || size + 1 > smaller * policy.maxLoad) break;
    capacity = smaller;
  }
  return capacity;
}
