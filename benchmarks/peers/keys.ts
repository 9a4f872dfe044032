import type { Inputs } from '../../src/define.js';
import { seededRandom } from '../../src/system/random.js';

export type Key = number | string | bigint;
export type KeyKind = keyof typeof keyMakers;

export const [small, medium, large] = [2000, 100_000, 1_000_000];

/** The distinct words that phrases, URLs and paths are made of. */
export const needs = { distinctWords: 4000 };

/** Joined, so that the key is one flat string, as a parser would make. */
function flat(...parts: (string | number)[]): string {
  return parts.join('');
}

/** Distinct keys of two words each. */
function phrases({ size, seed, distinctWords }: Inputs): string[] {
  const random = seededRandom(seed);
  const word = (): string => distinctWords[Math.floor(random() * distinctWords.length)]!;
  const found = new Set<string>();
  while (found.size < size) found.add(flat(word(), ' ', word()));
  return [...found];
}

function prefixed(prefix: string, suffix: string): (inputs: Inputs) => string[] {
  return ({ ints, distinctWords }) =>
    ints.map((int) =>
      flat(prefix, distinctWords[(int >>> 8) % distinctWords.length]!, '/', int >>> 0, suffix),
    );
}

const keyMakers = {
  int: ({ ints }: Inputs) => ints,
  /** The corpus's words, repeats included, as in the study. */
  text: ({ words }: Inputs) => words,
  phrase: phrases,
  url: prefixed('https://www.example.com/api/v2/', ''),
  path: prefixed('/srv/projects/shop/node_modules/', '.js'),
  /** Milliseconds, over seven weeks. */
  timestamp: ({ ints }: Inputs) => ints.map((int) => 1.7e12 + (int >>> 0)),
  fraction: ({ ints }: Inputs) => ints.map((int) => (int >>> 0) / 2 ** 32),
  /** For hash tables alone, which take any key. */
  object: ({ ints }: Inputs) => ints.map((id) => ({ id }) as unknown as Key),
  bigint: ({ ints }: Inputs) => ints.map((int) => (BigInt(int >>> 0) << 31n) + 12_345n),
};

export function keysOf(kind: KeyKind, inputs: Inputs): Key[] {
  return keyMakers[kind](inputs);
}

/** Ascending, in the form that is quickest for the keys. */
export function comparatorFor(kind: KeyKind): (a: Key, b: Key) => number {
  return ['int', 'timestamp', 'fraction'].includes(kind)
    ? (a, b) => (a as number) - (b as number)
    : (a, b) => (a < b ? -1 : a > b ? 1 : 0);
}

/** Like the keys, and nearly all absent. */
export function absentKeys(keys: readonly Key[]): Key[] {
  return keys.map((key) => (typeof key === 'number' ? key ^ 0x5555 : flat(String(key), 'q')));
}

/** Random picks: too many for a branch predictor to learn, and not in the order that memory was allocated in. */
export function queriesFrom<T>(keys: readonly T[], seed: number): T[] {
  // The keys came from `seed` itself.
  const random = seededRandom(seed + 1);
  const length = Math.min(64 * keys.length, 200_000);
  return Array.from({ length }, () => keys[Math.floor(random() * keys.length)]!);
}
