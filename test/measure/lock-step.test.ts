import { expect, it } from 'vitest';
import { Failure } from '../../src/faults.js';
import { measureRound } from '../../src/measure/kinds/index.js';
import { sum } from '../../src/stats/estimate.js';
import { fakeHost, participant, settings } from '../support/fake-host.js';

const usual = { ...settings, sliceMs: 2, warmupMs: 100, windowMs: 100 };
const sides = (sizes = [1]) => ['base', 'current'].map((module) => participant('s', sizes, { module }));
const turnsOf = ({ log }, side) => log.filter(({ module }) => module === side);
const costing =
  (factor) =>
  ({ module }) => ({ slice: () => (module === 'current' ? factor : 1) * 1000 });
const round = (host, stage, chosen = usual, sizes) =>
  measureRound(sides(sizes), chosen, host, { job: 0 }, stage);

it.each(['short', 'long', 'steady'])(
  'makes the same calls on both sides of a %s round, in either order',
  async (stage) => {
    const host = fakeHost(costing(1.38));
    const [base, current] = await round(host, stage, usual, [10, 20]);
    const callsOf = (side) => turnsOf(host, side).map(({ size, count }) => [size, count]);
    expect(callsOf('current')).toEqual(callsOf('base'));
    expect(new Set(host.log.filter((_, index) => index % 2 === 0).map(({ module }) => module)).size).toBe(2);
    expect(current.cells.map(({ time }, index) => time / base.cells[index].time)).toEqual(
      Array(2).fill(expect.closeTo(1.38)),
    );
    expect(sum(base.cells.map(({ callCount }) => callCount))).toBe(
      sum(callsOf('base').map(([, count]) => count)),
    );
    expect(host).toMatchObject({ alive: 0, overlaps: 0, strays: 0 });
  },
);

it('gives both sides the same seeds, and each round other seeds and other calls', async () => {
  const host = fakeHost(costing(1));
  await round(host, 'short');
  const first = host.log.splice(0).map(({ count }) => count);
  await round(host, 'short');
  const [a, b, c, d] = host.flags;
  expect([a, c, a.includes('--single-threaded')]).toEqual([b, d, true]);
  expect(a).not.toEqual(c);
  expect(host.log.map(({ count }) => count)).not.toEqual(first);
});

it.each([
  [{}, 500],
  [{ warmupMs: 400 }, 1100],
  [{ windowMs: 400 }, 1400],
])('with %j, runs each side of a long round for at least %d ms', async (more, leastMs) => {
  const host = fakeHost(costing(1.5));
  await round(host, 'long', { ...usual, ...more });
  const ms = sum(turnsOf(host, 'base').map((turn) => turn.ms));
  expect([ms >= leastMs, ms < 1.1 * leastMs]).toEqual([true, true]);
});

it('lets a side that is far quicker make more calls, so that it warms up too', async () => {
  const host = fakeHost(costing(200));
  const [base, current] = await round(host, 'steady');
  expect(base.cells[0].callCount / current.cells[0].callCount).toBeGreaterThan(50);
  expect(current.cells[0].time / base.cells[0].time).toBeCloseTo(200);
});

it('waits in a steady round for the side that settles last', async () => {
  const host = fakeHost(({ module }) => ({
    ...costing(1)({ module }),
    codeBytes: (ms) => (module === 'current' ? 2000 * Math.min(ms, 1000) : 0),
  }));
  const warmUps = (await round(host, 'steady')).map(({ warmUpMs }) => warmUpMs);
  expect(warmUps.every((ms) => ms > 1400 && ms < 2600)).toBe(true);
});

it('gives the sides other random numbers where they met at a port that both chose by chance', async () => {
  const host = fakeHost(() => ({
    prepare() {
      if (host.flags.length % 2 === 0 && `${host.flags.at(-1)}` === `${host.flags.at(-2)}`)
        throw new Failure({ kind: 'broken', cause: 'taken', code: 'EADDRINUSE' });
    },
  }));
  expect((await round(host, 'short')).map(({ fault }) => fault)).toEqual([undefined, undefined]);
});

it('ends a steady round in which nearly all the work of one side comes in bursts', async () => {
  let turns = 0;
  const host = fakeHost(({ module }) => ({
    slice: () => (module === 'base' ? 1000 : ++turns % 8 === 0 ? 8000 : 1),
  }));
  await round(host, 'steady');
  expect(sum(turnsOf(host, 'base').map(({ ms }) => ms))).toBeLessThan(20_000);
});
