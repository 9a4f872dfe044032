/** Spreads every bit of an int32 over all the others. It is a bijection. */
export function mixInt(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

/** A seed that keys chosen in advance cannot know. It is never 0. */
export function randomSeed(): number {
  return (Math.random() * (2 ** 30 - 1) + 1) | 0;
}
