// The statistics against simulated machines, whose true speeds are known.
import { describe, expect, it } from 'vitest';
import { compareResults } from '../../src/gate/compare-results.js';
import { gateTest } from '../../src/gate/gate-test.js';
import { emptyComparison, exitCodeOf } from '../../src/results/comparison.js';
import { intervalOf, mean, typicalValue } from '../../src/stats/estimate.js';
import { growthOf } from '../../src/stats/growth.js';
import { seededRandom } from '../../src/stats/random.js';
import { pairedRatio } from '../../src/stats/series.js';
import { fakeHost, normal, participant, settings } from '../support/fake-host.js';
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
  ])('is named %s', (nearest, cost) => {
    expect(growth([200, 600, 1000, 2000], cost)).toMatchObject({ nearest, rivals: [] });
  });

  it('says when the sizes cannot tell', () => {
    expect(growth([1000, 1100, 1200], Math.log).rivals).toEqual(['constant', 'linear']);
    expect(
      growth([200, 600, 1000, 2000], (n) => (n % 400 ? 10 : 14) - (n === 600 ? 2 : 0)).rivals,
    ).not.toEqual([]);
    expect(growth([100, 1000], Math.log)).toBeUndefined();
  });
});

const sizes = [100, 400, 1600, 6400];

/** Speed wanders by ±35%; processes differ by 2%, and one in 30 is 40% slow; slices by 4%, and one in 25 is preempted. */
async function simulateGate(seed, seriesCount, slowdown, timeLimitMs = 8000 * seriesCount) {
  const random = seededRandom(seed);
  const host = fakeHost(({ module }) => {
    const process = Math.exp(0.02 * normal(random)) * (random() < 1 / 30 ? 1.4 : 1);
    const noise = (clock) =>
      Math.exp(0.3 * Math.sin(clock / 90) + 0.04 * normal(random)) * (random() < 0.04 ? 3 : 1);
    return {
      slice: (size, clock) => 10 * process * noise(clock) * (module === 'current' ? slowdown(size) : 1),
    };
  }, seed);
  const sides = times(seriesCount, (i) =>
    ['base', 'current'].map((module) => participant(`s${i}`, sizes, { module })),
  );
  const comparison = emptyComparison('gate', '', '', false);
  const rules = { thresholdPercent: 5, seriesInRun: seriesCount, timeLimitMs, scaled: false };
  await gateTest(sides, rules, { settings: { ...settings, passes: 6 }, host }, comparison);
  return { comparison, host };
}

async function gateRates(trials, seriesCount, slowdown) {
  const comparisons = [];
  for (let seed = 1; seed <= trials; seed++)
    comparisons.push((await simulateGate(seed, seriesCount, slowdown)).comparison);
  const verdicts = comparisons.flatMap(({ changes }) => changes.map(({ verdict }) => verdict));
  return {
    failing: mean(comparisons.map(exitCodeOf)),
    share: (verdict) => mean(verdicts.map((other) => Number(other === verdict))),
  };
}

describe('a gate, under drift and outliers,', () => {
  it('passes unchanged code in runs of 149 series', async () => {
    const { failing, share } = await gateRates(5, 149, () => 1);
    expect(failing).toBe(0);
    expect(share('unchanged')).toBeGreaterThan(0.9);
  });

  it('raises a false alarm in under 5% of whole runs when every series sits right on the threshold', async () => {
    expect((await gateRates(100, 6, () => 1.05)).failing).toBeLessThanOrEqual(0.05);
  });

  it.each([
    ['10% more work', () => 1.1, 'slower'],
    ['15% more at the largest size alone', (size) => (size === 6400 ? 1.15 : 1), 'slower'],
    [
      'a loss at the largest size beside gains at the others',
      (size) => (size === 6400 ? 1.2 : 0.7),
      'slower',
    ],
    ['20% less work', () => 0.8, 'faster'],
  ])('finds %s', async (_, slowdown, verdict) => {
    expect((await gateRates(50, 2, slowdown)).share(verdict)).toBeGreaterThanOrEqual(0.95);
  });

  it('spends its rounds on the undecided, within the time limit', async () => {
    const clear = await simulateGate(1, 1, () => 3);
    const close = await simulateGate(1, 1, () => 1.05, 3000);
    expect(clear.comparison.changes[0]).toMatchObject({ verdict: 'slower', rounds: 5 });
    expect(close.comparison.changes[0]).toMatchObject({ verdict: 'unsure', rounds: 20 });
    expect(close.host.clock).toBeLessThanOrEqual(3000);
    expect([exitCodeOf(close.comparison), exitCodeOf({ ...close.comparison, strict: true })]).toEqual([0, 1]);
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
      return exitCodeOf(
        compareResults(emptyComparison('compare', '', '', false), ...runs, { tests: [], threshold: 5 }),
      );
    };
    return mean(times(150, trial));
  }

  it('passes unchanged code', () => expect(failingShare(1)).toBeLessThanOrEqual(0.01));
  it('finds 60% more work', () => expect(failingShare(1.6)).toBeGreaterThan(0.95));
});
