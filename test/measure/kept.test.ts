import { describe, expect, it } from 'vitest';
import { endOfWatch } from '../../src/measure/kept/watch.js';
import { isLeak, keptPerCall } from '../../src/verdict/judge.js';

/** Watches calls of 1 µs, after which `aliveAfter(calls)` bytes are alive. */
function watch(aliveAfter, limits = { leastMs: 1000, mostMs: 20_000 }) {
  for (let [all, done] = [[], 0]; ;) {
    const calls = 2 ** all.length;
    all.push({ calls, ms: calls / 1000, bytes: aliveAfter(done + calls) - aliveAfter(done) });
    done += calls;
    const kept = endOfWatch(all, limits);
    if (kept) return kept;
  }
}

describe('the bytes that a call keeps', () => {
  it.each([
    ['an object for each call', (calls) => 200 * calls, 200],
    ['an array that doubles', (calls) => 8 * 2 ** Math.ceil(Math.log2(calls + 1)), 8],
    ['nothing', () => 0, 0],
    ['a cache with a bound', (calls) => 200 * Math.min(calls, 100_000), 0],
    ['a cache that is emptied', (calls) => 200 * (calls % 30_000), 0],
    ['a lazy table', (calls) => (calls > 2 ? 5e6 : 0), 0],
  ])('are right for %s', (_, aliveAfter, bytes) => {
    expect(keptPerCall(watch(aliveAfter))).toBe(bytes);
  });

  it('are a leak only where the base keeps far fewer', () => {
    const [none, some, more] = [0, 200, 220].map((bytes) => watch((calls) => bytes * calls));
    expect(
      [
        [none, some],
        [some, more],
        [some, none],
        [none, none],
      ].map(([base, current]) => isLeak({ base, current })),
    ).toEqual([true, false, false, false]);
  });
});
