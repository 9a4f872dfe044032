// A fake process whose slices take 1 ms, and now and then much longer. Its true cost is known.
import { describe, expect, it } from 'vitest';
import { measureRound } from '../../src/measure/round.js';
import { SeriesRecord } from '../../src/measure/series-record.js';
import { fakeHost, participant, settings } from '../support/fake-host.js';

const windowed = { ...settings, windowMs: 100 };

function bursting(period, burstMs, phase = 0) {
  const counts = {};
  return { slice: (size) => 1 + ((counts[size] = (counts[size] ?? phase) + 1) % period === 0 ? burstMs : 0) };
}

async function measured(behave, more = {}, chosen = windowed) {
  const [host, entry] = [fakeHost(behave), { ...participant('a', [10, 20, 30, 40]), ...more }];
  const [outcome] = await measureRound([entry], chosen, host);
  const record = new SeriesRecord(entry);
  record.add(outcome);
  const turns = entry.sizes.map((size) => host.log.filter((turn) => turn.size === size).length);
  return { values: outcome.cells.map(({ value }) => value), record, turns };
}

describe('a cost that recurs within the window', () => {
  it.each([
    [5, 1.5],
    [60, 18],
    [60, 60],
    [100, 10],
    [100, 400],
  ])('every %d ms, of %d ms, counts at every size, whatever its phase', async (period, burstMs) => {
    for (let phase = 0; phase < period; phase += 3) {
      const { values } = await measured(() => bursting(period, burstMs, phase));
      for (const value of values) expect(Math.abs(value / (1 + burstMs / period) - 1)).toBeLessThan(0.045);
    }
  });

  it('is mentioned where a few slices hold much of the time', async () => {
    expect((await measured(() => bursting(50, 49))).record.burstiness()).toMatch(
      /(1.9|2)% of the timed slices held (49|50|51)% of the time/,
    );
    expect((await measured(() => ({}))).record.burstiness()).toBeUndefined();
  });
});

it('a rarer cost is reached by a longer window', async () => {
  const rare = () => bursting(500, 500);
  expect((await measured(rare)).values[0]).toBe(1);
  expect((await measured(rare, {}, { ...settings, windowMs: 500 })).values[0]).toBeCloseTo(2);
});

it('steady work gets one window a size, and in a stateless test the sizes share one and a half', async () => {
  expect((await measured(() => ({}))).turns).toEqual([100, 100, 100, 100]);
  expect((await measured(() => ({}), { stateless: true })).turns).toEqual([25, 25, 25, 75]);
});

describe('in a stateless test', () => {
  const garbage = { 10: 8, 20: 4, 30: 2, 40: 1 };

  /** A slice of 1 ms makes its size's garbage, and whichever one fills the heap pays for collecting all of it. */
  function collecting(phase) {
    const process = { heap: phase, totalMs: 0 };
    process.slice = (size) => {
      const ms = (process.heap += garbage[size]) >= 200 ? ((process.heap -= 200), 31) : 1;
      process.totalMs += ms;
      return ms;
    };
    return Object.assign(process, { more: (size) => ({ garbagePerOp: garbage[size] }) });
  }

  it.each([0, 50, 100, 150, 199])(
    'a pause goes to all sizes by their garbage, and none is lost (%d)',
    async (phase) => {
      const process = collecting(phase);
      const { values, turns } = await measured(() => process, { stateless: true });
      // Alone, a size would pay 30 ms for each 200 of its garbage.
      values.forEach((value, index) =>
        expect(value / (1 + 0.15 * Object.values(garbage)[index])).toBeCloseTo(1, 0.6),
      );
      expect(values.reduce((total, value, index) => total + value * turns[index], 0)).toBeCloseTo(
        process.totalMs,
        6,
      );
    },
  );

  it.each(['ms', 'setupMs'])(
    "set-up takes its garbage's share of a pause in its slice's %s",
    async (part) => {
      let count = 0;
      const usual = { ms: 1, setupMs: 1, garbagePerOp: 1, setupGarbagePerOp: 3 };
      const paused = {
        ...usual,
        [part]: 401.25,
        [part === 'ms' ? 'garbagePerOp' : 'setupGarbagePerOp']: undefined,
      };
      const { values, turns } = await measured(() => ({ more: () => (++count === 30 ? paused : usual) }), {
        stateless: true,
      });
      expect(values.reduce((total, value, index) => total + (value - 1) * turns[index], 0)).toBeCloseTo(
        100,
        0,
      );
    },
  );

  it('a size whose calls keep much alive keeps its own pauses', async () => {
    const own = bursting(10, 10);
    const behave = () => ({
      slice: (size) => (size === 40 ? own.slice(size) : 1),
      more: (size) => ({ garbagePerOp: size === 40 ? 1e5 : 1e3 }),
    });
    expect((await measured(behave, { stateless: true })).values).toEqual([1, 1, 1, expect.closeTo(2, 1)]);
  });

  it('a long pause, or set-up that leaves little to time, stretches the window of every size', async () => {
    expect(Math.min(...(await measured(() => collecting(0), { stateless: true })).turns)).toBe(75);
    const mostlySetUp = () => ({ slice: () => 0.01, setupMs: 0.99 });
    expect((await measured(mostlySetUp, { stateless: true })).turns[0]).toBeGreaterThanOrEqual(75);
  });

  it('bursts in the first two slices do not pass for long calls', async () => {
    const counts = {};
    const behave = () => ({
      slice: (size) => ((counts[size] = (counts[size] ?? 0) + 1) <= 2 ? 100 : 1),
      more: () => ({ expectedMs: 1 }),
    });
    expect(Math.min(...(await measured(behave, { stateless: true })).turns)).toBeGreaterThanOrEqual(25);
  });
});

it("a size's turns are spread over all passes", async () => {
  const host = fakeHost(() => ({}));
  await measureRound(
    ['a', 'b'].map((name) => participant(name, [10, 20])),
    { ...settings, passes: 6 },
    host,
  );
  const turns = host.log.filter(({ series }) => series === 'a').map(({ size }) => size);
  for (let turn = 0; turn < 12; turn += 2) expect(turns.slice(turn, turn + 2).sort()).toEqual([10, 20]);
});

it('work that retains objects is timed until a full collection has come', async () => {
  expect((await measured(() => ({ ...bursting(400, 100), retains: true }))).values[0]).toBeCloseTo(1.25, 1);
});

it('work that retains objects is told that its figure is less sure', async () => {
  expect((await measured(() => ({ retains: true }))).record.burstiness()).toContain('keeps filling the heap');
});

it('costly set-up ends a window after four times its length', async () => {
  expect((await measured(() => ({ setupMs: 19 }))).turns).toEqual([20, 20, 20, 20]);
});

it("a gate's two sides get the same turns, even if only one has bursts", async () => {
  const host = fakeHost(({ module }) => (module === 'current' ? bursting(60, 18) : {}));
  await measureRound(
    ['base', 'current'].map((module) => participant('a', [10], { module })),
    windowed,
    host,
  );
  expect(host.log.length).toBeGreaterThan(600);
  for (let turn = 0; turn < host.log.length; turn += 2)
    expect(host.log[turn].module).not.toBe(host.log[turn + 1].module);
});
