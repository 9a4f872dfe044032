// The gate's decision rule against simulated machines, whose true speeds are known.
import { describe, expect, it } from 'vitest';
import { headline } from '../../src/report/comparison/overview.js';
import { mean } from '../../src/stats/estimate.js';
import { seededRandom } from '../../src/system/random.js';
import { exitCodeOf } from '../../src/verdict/exit-code.js';
import { measured, pairsNamed, published } from '../support/fake-gate.js';
import { fakeHost, normal } from '../support/fake-host.js';

/** The log of how much slower one process is than the next. */
const noises = {
  normal: (random) => 0.015 * normal(random),
  'with outliers': (random) => 0.015 * normal(random) + (random() < 1 / 30 ? 0.34 : 0),
  uniform: (random) => 0.06 * random(),
  'of two modes': (random) => (random() < 0.5 ? 0.06 : 0) + 0.001 * normal(random),
  'of three modes': (random) => 0.04 * Math.floor(3 * random()) + 0.001 * normal(random),
  skewed: (random) => -0.02 * Math.log(1 - random()),
};

async function simulate(
  seed,
  {
    count,
    slowdown,
    noise = noises['with outliers'],
    sizes = [100, 400, 1600],
    timeLimitMs,
    bytes,
    deadline,
    rankOf = () => 0,
  },
) {
  const random = seededRandom(seed);
  const host = fakeHost(({ module, series }) => {
    const process = Math.exp(noise(random, series, module));
    const drift = (clock) => Math.exp(0.3 * Math.sin(clock / 90) + 0.01 * normal(random));
    return {
      slice: (size, clock) => process * drift(clock) * (module === 'current' ? slowdown(size, series) : 1),
      startMs: 400,
      allocated: bytes?.(module),
    };
  }, seed);
  const names = Array.from({ length: count }, (_, i) => `s${i}`).sort((a, b) => rankOf(a) - rankOf(b));
  const pairs = pairsNamed(names, sizes, { time: 5, ...(bytes && { allocated: 2 }) });
  // With no warm-up and no window, a round is a turn or two at each size.
  const comparison = published(
    await measured(pairs, host, { deadline, timeLimitMs, settings: { warmupMs: 0 } }),
  );
  return { comparison, host };
}

async function rates(trials, machine) {
  const comparisons = [];
  for (let seed = 1; seed <= trials; seed++) comparisons.push((await simulate(seed, machine)).comparison);
  const changes = comparisons.flatMap((comparison) => comparison.changes);
  return {
    failing: mean(comparisons.map((comparison) => Number(exitCodeOf(comparison) === 1))),
    stopping: mean(comparisons.map((comparison) => Number(exitCodeOf(comparison) !== 0))),
    share: (verdict, name) =>
      mean(
        changes
          .filter(({ series }) => (name ?? series) === series)
          .map((change) => Number(change.verdict === verdict)),
      ),
    rounds: mean(changes.map(({ rounds }) => rounds)),
  };
}

describe('a gate, under drift and outliers,', () => {
  it('decides 149 unchanged series in a few rounds each', async () => {
    const { failing, share, rounds } = await rates(4, { count: 149, slowdown: () => 1 });
    expect(failing).toBe(0);
    expect(share('unsure')).toBeLessThan(10 / 149);
    expect(rounds).toBeLessThan(10);
  });

  it('names the one series of 149 that does 10% more work, and no other', async () => {
    const { share } = await rates(4, { count: 149, slowdown: (_, series) => (series === 's77' ? 1.1 : 1) });
    expect([share('slower', 's77'), share('slower')]).toEqual([1, 1 / 149]);
  });

  it.each([
    ['10% more work', () => 1.1, 'slower'],
    ['15% more at the largest size alone', (size) => (size === 1600 ? 1.15 : 1), 'slower'],
    [
      'a loss at the largest size beside gains at the others',
      (size) => (size === 1600 ? 1.2 : 0.7),
      'slower',
    ],
    ['20% less work', () => 0.8, 'faster'],
  ])('finds %s', async (_, slowdown, verdict) => {
    expect((await rates(50, { count: 2, slowdown })).share(verdict)).toBeGreaterThanOrEqual(0.95);
  });

  it('does not clear a noisy, slower series among quiet ones', async () => {
    const { share } = await rates(150, {
      count: 8,
      sizes: [1],
      noise: (random, series) => (series === 's0' ? 0.08 : 0.005) * normal(random),
      slowdown: (_, series) => (series === 's0' ? 1.12 : 1),
    });
    expect(share('unchanged', 's0') + share('faster', 's0')).toBeLessThan(0.03);
  });

  it('spends its rounds on the undecided, within the time limit', async () => {
    const slowdown = (_, series) => ({ s0: 3, s1: 1.05, s2: 1 })[series];
    const { comparison, host } = await simulate(2, {
      count: 3,
      slowdown,
      noise: (random, series) => (series === 's1' ? 0.05 * normal(random) : 0),
      timeLimitMs: 30_000,
    });
    expect(comparison.changes).toMatchObject([
      { verdict: 'slower', rounds: 5 },
      { verdict: 'unsure' },
      { verdict: 'unchanged', rounds: 5 },
    ]);
    expect(comparison.changes[1].rounds).toBeGreaterThan(13);
    expect(host.clock).toBeLessThanOrEqual(30_000);
  });

  it('fails when every one of many series is somewhat slower, and time is short', async () => {
    const machine = {
      count: 30,
      slowdown: () => 1.13,
      noise: (random) => 0.03 * normal(random),
      timeLimitMs: 90_000,
    };
    expect((await rates(10, machine)).failing).toBe(1);
  });

  it.each([1, 12])('seldom clears a doubling in half of all processes, among %d series', async (count) => {
    const { share, stopping } = await rates(200, {
      count,
      sizes: [1],
      slowdown: () => 1,
      noise: (random, series, side) =>
        0.01 * normal(random) + (series === 's0' && side === 'current' && random() < 0.5 ? Math.LN2 : 0),
    });
    expect(share('unchanged', 's0') + share('faster', 's0')).toBeLessThanOrEqual(0.05);
    expect(share('slower', 's0')).toBeGreaterThan(0.8);
    expect(stopping).toBeGreaterThan(0.9);
  });

  it.each([1, 6])('seldom fails %d series that have such a mode on both sides', async (count) => {
    const noise = (random) => 0.005 * normal(random) + (random() < 0.5 ? Math.LN2 : 0);
    const machine = { count, sizes: [1], slowdown: () => 1, noise, timeLimitMs: count * 15_000 };
    expect((await rates(150, machine)).failing).toBeLessThanOrEqual(0.05);
  });

  it('fails many times the bytes, however short the time', async () => {
    const bytes = (side) => (side === 'base' ? 1000 : 6600);
    for (const count of [3, 100]) {
      const { comparison } = await simulate(1, { count, slowdown: () => 1, bytes, timeLimitMs: 1 });
      expect(comparison.changes.map(({ allocation }) => allocation.verdict)).toEqual(
        Array(count).fill('slower'),
      );
    }
  });

  it('never clears a series once one of its processes was three times as slow', async () => {
    for (let seed = 1; seed <= 200; seed++) {
      let wasSeen = false;
      const noise = (random, _, side) =>
        0.01 * normal(random) + (side === 'current' && random() < 0.2 ? ((wasSeen = true), Math.log(3)) : 0);
      const { comparison } = await simulate(seed, { count: 1, sizes: [1], slowdown: () => 1, noise });
      expect(['slower', 'unsure'].includes(comparison.changes[0].verdict)).toBe(wasSeen);
    }
  });

  it.each([
    ['looks slower in its first round', 20, undefined],
    ['has the best rank', 100, (series) => Number(series !== 's17')],
  ])('spends a short budget on the series that %s', async (_, count, rankOf) => {
    const slowdown = (_, series) => (series === 's17' ? 1.25 : 1);
    const { comparison, host } = await simulate(1, { count, slowdown, rankOf, deadline: 45_000 });
    expect(comparison.changes.filter(({ verdict }) => verdict === 'slower')).toMatchObject([
      { series: 's17' },
    ]);
    expect(comparison.changes.length).toBeLessThan(count);
    expect(host.clock).toBeLessThanOrEqual(45_000);
  });

  it('stops early when it is too close to the threshold, and says so', async () => {
    const noise = (random) => 0.002 * normal(random);
    const { comparison } = await simulate(1, { count: 1, sizes: [1], slowdown: () => 1.049, noise });
    expect(comparison.changes[0].rounds).toBeLessThanOrEqual(21);
    expect(headline(comparison)).toContain('too close to the threshold');
  });

  it('says so when it decided nothing', async () => {
    let processes = 0;
    const noise = () => [0, 2, 2, 0, 1][processes++ % 5];
    const { comparison } = await simulate(1, { count: 2, slowdown: () => 1, noise, timeLimitMs: 1 });
    expect(headline(comparison)).toMatch(/^Passed, with nothing decided: .*raise --time-limit\.$/);
    expect([exitCodeOf(comparison), exitCodeOf({ ...comparison, strict: true })]).toEqual([0, 1]);
  });
});

describe.each([1, 6, 30])(
  'with %d series right on the threshold, few runs fail and few series are cleared,',
  (count) => {
    it.each(Object.keys(noises))('in noise that is %s', async (name) => {
      const machine = {
        count,
        slowdown: () => 1.05,
        noise: noises[name],
        sizes: [1],
        timeLimitMs: count * 10_000,
      };
      const trials = Number(process.env.SIMULATION_RUNS ?? 1) * { 1: 300, 6: 100, 30: 100 }[count];
      const { failing, share } = await rates(trials, machine);
      expect(failing).toBeLessThanOrEqual(0.05);
      expect(share('unchanged')).toBeLessThanOrEqual(0.05);
    });
  },
);
