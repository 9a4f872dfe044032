// The statistics against simulated machines, whose true speeds are known.
import { describe, expect, it } from 'vitest';
import { storedFindings } from '../../src/gate/stored-facts.js';
import { intervalOf, mean, typicalValue } from '../../src/stats/estimate.js';
import { growthOf } from '../../src/stats/growth.js';
import { seededRandom } from '../../src/system/random.js';
import { pairedRatio } from '../../src/stats/series.js';
import { slowRounds } from '../../src/stats/shared-drift.js';
import { judge } from '../../src/verdict/judge.js';
import { normal } from '../support/fake-host.js';
import { madeResult } from '../support/files.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const covers = ({ low, high }, truth) => Number(low <= truth && truth <= high);

it.each([
  [4, 0.025, 2.7764],
  [30, 0.025, 2.0423],
  [4, 1e-5, 23.332],
  [10, 1e-4, 5.6938],
])("Student's t with %d degrees of freedom at %d is %d", (degreesOfFreedom, tail, expected) => {
  expect(intervalOf({ value: 0, standardError: 1, degreesOfFreedom }, tail).high).toBeCloseTo(expected, 2);
});

describe.each([3, 7, 15])('95%% intervals from %d processes', (rounds) => {
  const random = seededRandom(rounds);
  const noise = () => Math.exp(0.03 * normal(random));

  it('cover a value', () => {
    const coverage = mean(times(3000, () => covers(typicalValue(times(rounds, () => 20 * noise())), 20)));
    expect(coverage).toBeGreaterThan(0.93);
    expect(coverage).toBeLessThan(0.97);
  });

  it('cover a ratio under drift and slow processes, and stay narrow', () => {
    const ratios = times(3000, () => {
      const drift = times(rounds, () => Math.exp(0.4 * normal(random)));
      const series = (ns) => [
        { size: 1, samples: drift.map((speed) => ns * speed * noise() * (random() < 0.05 ? 1.6 : 1)) },
      ];
      return pairedRatio(series(30), series(20));
    });
    expect(mean(ratios.map((ratio) => covers(ratio, 1.5)))).toBeGreaterThan(0.93);
    expect(ratios.map(({ low, high }) => high / low).sort((a, b) => a - b)[1500]).toBeLessThan(
      rounds === 3 ? 1.35 : 1.15,
    );
  });

  it('cover a slope', () => {
    const slopeOf = () =>
      growthOf(
        [200, 500, 1000, 2000].map((size) => ({ size, samples: times(rounds, () => size ** 0.7 * noise()) })),
      );
    expect(mean(times(1000, () => covers(slopeOf().slope, 0.7)))).toBeGreaterThan(0.93);
  });
});

describe('growth', () => {
  const growth = (sizes, cost) =>
    growthOf(sizes.map((size) => ({ size, samples: [0.99, 1, 1.01].map((x) => x * cost(size)) })));

  it.each([
    ['constant', () => 5],
    ['logarithmic', Math.log],
    ['linear', (n) => 30 + n],
    ['quadratic', (n) => n * n + 30 * n],
    ['cubic', (n) => n ** 3],
  ])('is named %s', (nearest, cost) => {
    expect(growth([200, 600, 1000, 2000], cost)).toMatchObject({ nearest, rivals: [] });
  });

  it('says when the sizes cannot tell', () => {
    expect(growth([1000, 1100, 1200], Math.log).rivals).toEqual(
      expect.arrayContaining(['constant', 'linear', 'quadratic']),
    );
    expect(
      growth([200, 600, 1000, 2000], (n) => (n % 400 ? 10 : 14) - (n === 600 ? 2 : 0)).rivals,
    ).not.toEqual([]);
    expect(growth([100, 1000], Math.log)).toBeUndefined();
  });
});

describe('compare, between machines whose speeds differ,', () => {
  /** Each series follows the machine's speed more or less than the control does. */
  function failingShare(slowdown) {
    const random = seededRandom(5);
    const noise = () => Math.exp(0.03 * normal(random));
    const trial = () => {
      const sensitivities = times(10, () => 0.6 + 0.8 * random());
      const run = (speed, work) =>
        madeResult(
          Object.fromEntries(
            sensitivities.map((power, i) => [`s${i}`, () => work * speed ** power * noise()]),
          ),
          {
            rounds: 7,
            control: () => speed * noise(),
          },
        );
      const runs = [[run(1, 1)], [run(Math.exp(0.3 * normal(random)), slowdown)]];
      const { facts } = storedFindings(...runs, { tests: [], threshold: 5, knownNames: new Set() });
      return Number(judge(facts, { strict: false }).exitCode === 1);
    };
    return mean(times(150, trial));
  }

  it('passes unchanged code', () => expect(failingShare(1)).toBeLessThanOrEqual(0.01));
  it('finds 60% more work', () => expect(failingShare(1.6)).toBeGreaterThan(0.95));
});

it("names a slow process, and not a slow round of the machine's", () => {
  const logs = (...rows) => rows.map((row) => row.map(Math.log));
  expect(slowRounds(logs([1, 1, 2, 1, 3], [5, 5, 10, 5, 5], [2, 2, 4, 2, 2], []))).toEqual([
    [expect.closeTo(3)],
    [],
    [],
    [],
  ]);
});
