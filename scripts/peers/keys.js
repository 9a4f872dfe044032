export const sizesFor = { int: [2000, 100_000, 1_000_000], text: [2000, 100_000], phrase: [2000, 100_000] };

/** Distinct keys: each word, extended by those after it until it is new. */
function phrasesOf(words) {
  const phrases = new Set();
  for (let i = 0; i < words.length; i++) {
    const parts = [words[i]];
    while (phrases.has(parts.join(' '))) parts.push(words[(i + parts.length) % words.length]);
    phrases.add(parts.join(' '));
  }
  return [...phrases];
}

/** Text keys are the corpus's words, repeats included, as in the study. */
export function keysOf(kind, inputs) {
  return kind === 'int' ? inputs.ints : kind === 'text' ? inputs.words : phrasesOf(inputs.words);
}

/** Like the keys, and nearly all absent. */
export function absentKeys(keys) {
  return keys.map((key) => (typeof key === 'number' ? key ^ 0x5555 : [key, 'q'].join('')));
}

/** A seeded generator of integers below a bound. */
export function picker(seed) {
  let state = seed;
  return (bound) =>
    Math.floor((((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32) * bound);
}

/** Random picks: too many for a branch predictor to learn, and not in the order that memory was allocated in. */
export function queriesFrom(keys, seed) {
  const pick = picker(seed);
  return Array.from({ length: Math.min(25 * keys.length, 200_000) }, () => keys[pick(keys.length)]);
}

export function shuffledKeys(keys, seed) {
  const pick = picker(seed);
  const result = [...keys];
  for (let i = result.length - 1; i > 0; i--) {
    const j = pick(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** A series for each contender. */
export function seriesOf(contenders, makeSeries) {
  return Object.fromEntries(
    Object.entries(contenders).map(([name, make]) => [name, (inputs) => makeSeries(make, inputs)]),
  );
}
