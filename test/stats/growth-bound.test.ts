import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkGrowth, worseGrowth } from '../../src/results/growth.js';
import { canTellGrowth, judgeBound, tellingSizes } from '../../src/stats/growth-bound.js';

const pointsOf = (sizes, cost, opsOf = () => 1) =>
  sizes.map((size) => ({
    size,
    ops: opsOf(size),
    samples: [0.97, 0.99, 1, 1.02, 1.03].map(
      (noise, round) => (noise ** (size % 7) * (1 + round / 100) * cost(size)) / opsOf(size),
    ),
  }));
const costs = {
  constant: () => 1,
  logarithmic: Math.log,
  linear: (n) => n,
  linearithmic: (n) => n * Math.log(n),
  quadratic: (n) => n * n,
};
const [small, wide] = [
  [250, 1000, 4000],
  [1000, 10_000, 100_000, 1_000_000],
];

describe('a declared growth', () => {
  it('holds for a cost of its class or a better one, with any overhead', () => {
    const names = Object.keys(costs);
    const index = fc.nat(names.length - 1);
    fc.assert(
      fc.property(index, index, fc.nat(1e6), fc.constantFrom(small, wide), (a, b, overhead, sizes) => {
        const cost = (n) => overhead + costs[names[Math.min(a, b)]](n);
        expect(judgeBound(pointsOf(sizes, cost), names[Math.max(a, b)]).verdict).toBe('within');
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['constant', 'linear'],
    ['logarithmic', 'linear'],
    ['linear', 'quadratic'],
    ['linearithmic', 'quadratic'],
  ])('of %s fails a %s cost', (declared, real) => {
    for (const sizes of [small, wide])
      expect(judgeBound(pointsOf(sizes, costs[real]), declared).verdict).toBe('worse');
  });

  it('is unsure of the bend that caches make, and names sizes that would tell', () => {
    const each = { 1000: 1, 10_000: 1.5, 100_000: 6, 1_000_000: 40 };
    expect(
      judgeBound(
        pointsOf(wide, (n) => n * each[n]),
        'linear',
      ),
    ).toMatchObject({
      verdict: 'unsure',
      tellingSizes: [...wide, 2_000_000, 4_000_000],
    });
  });

  it('is not failed by one jump, wherever it is', () => {
    for (const from of small)
      expect(
        judgeBound(
          pointsOf(small, (n) => n * (n < from ? 1 : 20)),
          'linear',
        ).verdict,
      ).not.toBe('worse');
  });

  it('is of a call, however many ops that has', () => {
    const check = checkGrowth(
      {},
      pointsOf(small, costs.quadratic, (size) => size),
      'linear',
    );
    expect(check).toMatchObject({ verdict: 'worse', found: { nearest: 'quadratic' } });
  });

  it('can be told from the sizes that are advised', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 1e6 }), { minLength: 1 }), (sizes) =>
        canTellGrowth(tellingSizes(sizes.sort((a, b) => a - b))),
      ),
      { seed: 1 },
    );
  });
});

it("a change makes growth worse only by the curve's shape", () => {
  const base = pointsOf(small, costs.linear);
  expect(
    worseGrowth(
      base,
      pointsOf(small, (n) => 9 * n),
    ),
  ).toBeUndefined();
  expect(worseGrowth(base, pointsOf(small, costs.quadratic))).toMatchObject({
    base: { nearest: 'linear' },
    current: { nearest: 'quadratic' },
  });
});
