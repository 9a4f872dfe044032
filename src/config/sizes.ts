import { limits } from '../system/limits.js';
import { UserError } from '../system/user-error.js';

/** The large preset has three sizes for each factor of ten. */
export const largeSizes = [1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6];

function checkCount(count: number, source: string): void {
  if (count < 1 || count > limits.sizeCount) {
    throw new UserError(`${source}: expected 1 to ${limits.sizeCount} sizes, not ${count}.`);
  }
}

function expand(text: string, source: string): number[] {
  const isRange = text.includes(':');
  const parts = text.split(isRange ? ':' : ',').map((part) => part.trim());
  const numbers = parts.map(Number);
  // A part such as 000 means that the user wrote a thousands separator, which is refused.
  const wellFormed = parts.every((part) => /^[1-9]\d*(e\d+)?$/.test(part));
  if (!wellFormed || (isRange && (parts.length !== 3 || numbers[0]! > numbers[1]!))) {
    throw new UserError(
      `${source}: '${text}' is neither a list such as 200,400 nor FIRST:LAST:STEP such as 200:2000:200.`,
    );
  }
  if (!isRange) return numbers;
  const [first, last, step] = numbers as [number, number, number];
  const count = Math.floor((last - first) / step) + 1;
  checkCount(count, source);
  return Array.from({ length: count }, (_, i) => first + i * step);
}

/** Returns the sizes in ascending order, without duplicates. `source` names the flag or key in error messages. */
export function parseSizes(given: string | readonly number[], source: string): number[] {
  const sizes = [...new Set(typeof given === 'string' ? expand(given, source) : given)];
  checkCount(sizes.length, source);
  const bad = sizes.find((size) => !Number.isInteger(size) || size < 1 || size > limits.size);
  if (bad !== undefined) {
    throw new UserError(
      `${source}: a size must be a whole number from 1 to the limit of ${limits.size}, not ${bad}.`,
    );
  }
  return sizes.sort((a, b) => a - b);
}
