import { describe, expect, it } from 'vitest';
import { StepTimes } from '../../src/worker/steps/step-times.js';

/** Passes of 100 steps. Step `index` of pass `pass` starts at 1000 × (100 × pass + index). */
function timesOf(msOf, passCount = 5) {
  const times = new StepTimes(100);
  for (let pass = 0; pass < passCount; pass++) {
    for (let index = 0; index < 100; index++) {
      const [start, ms] = [1000 * (100 * pass + index), msOf(pass, index) || 0.001];
      times.add(index, start, start + ms, ms);
    }
    times.endPass();
  }
  return times;
}

describe('the longest step', () => {
  it('is the one that stalls in each pass, and not what the machine did once', () => {
    const times = timesOf((pass, index) => (index === 7 ? 0.25 : pass === 1 && index === 9 && 50));
    expect(times.longest([])).toBe(0.25);
  });

  it('is what most passes take, and not the luckiest', () => {
    expect(timesOf((pass, index) => index === 7 && (pass === 2 ? 1 : 4)).longest([])).toBe(4);
  });

  it('may come at another index in each pass', () => {
    expect(timesOf((pass, index) => index === pass && 3).longest([])).toBe(3);
  });

  it('is not one of several chance stalls, each in a pass and at an index of its own', () => {
    const times = timesOf((pass, index) =>
      index === 7 ? 0.125 : index === pass && [5.9, 0, 1.1, 0.6, 1.7][pass],
    );
    expect(times.longest([])).toBe(0.125);
  });

  it("leaves the collector's pauses to a figure of their own", () => {
    const pauses = [0, 1, 2, 3, 4].map((pass) => ({ start: 101_000 * pass, end: 101_000 * pass + 3, ms: 3 }));
    const times = timesOf((pass, index) => index === pass && 3);
    expect(times.longest(pauses)).toBeCloseTo(0.001, 5);
    expect(times.paused(pauses)).toEqual([3, 3, 3, 3, 3]);
  });

  it('remembers a pause however many passes follow, until the warm-up ends', () => {
    const [times, pauses] = [
      timesOf((pass, index) => pass + index === 0 && 3, 30),
      [{ start: 0, end: 3, ms: 3 }],
    ];
    expect(times.paused(pauses)).toEqual([3]);
    times.forget();
    expect(times.paused(pauses)).toEqual([]);
  });
});
