/** The finaliser of MurmurHash3: a bijection on int32. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Uniform int32 values, none repeated within 2^32 draws: a scrambled counter with an odd step. */
export function seededInts(seed: number): () => number {
  let counter = scramble(seed);
  return () => scramble((counter = (counter + 0x9e3779b9) | 0));
}

/** Uniform in [0, 1). */
export function seededRandom(seed: number): () => number {
  const nextInt = seededInts(seed);
  return () => (nextInt() >>> 0) / 2 ** 32;
}

export function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j] as T, result[i] as T];
  }
  return result;
}
