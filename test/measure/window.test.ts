// A fake process whose slices take 1 ms, and now and then much longer. Its true cost is known.
import { describe, expect, it } from 'vitest';
import { SeriesRecord } from '../../src/measure/series-record.js';
import { fakeHost, measureRound, participant, settings } from '../support/fake-host.js';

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
  return {
    values: outcome.cells.map(({ time }) => time),
    cells: outcome.cells,
    warnings: record.warnings.filter(({ kind }) => kind !== 'too-quick'),
    turns,
  };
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
    expect((await measured(() => bursting(50, 49))).warnings[0].cause).toMatch(
      /(1.9|2)% of the timed slices held (49|50|51)% of the time/,
    );
    expect((await measured(() => ({}))).warnings).toEqual([]);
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
    return Object.assign(process, { more: (size) => ({ garbagePerCall: garbage[size] }) });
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

  it('a wait in the set-up is not charged', async () => {
    let count = 0;
    const more = () => ({ garbagePerCall: 100, setupMs: ++count % 10 === 0 ? 50 : 1 });
    for (const value of (await measured(() => ({ more }), { stateless: true })).values)
      expect(value).toBeCloseTo(1, 9);
  });

  it("the clock's own totals stay beside the shared figure", async () => {
    const slice = bursting(10, 10).slice;
    const behave = () => ({
      slice: (size) => (size === 10 ? slice(size) : 1),
      more: () => ({ garbagePerCall: 1 }),
    });
    const { cells, turns } = await measured(behave, { stateless: true });
    expect(cells[1].clock).toEqual({
      calls: 1e6 * turns[1],
      ms: turns[1],
      threadsMs: 0,
      wallMs: 1.0625 * turns[1],
    });
    expect(cells[1].time).toBeGreaterThan(1.1);
  });

  it('a size whose calls keep much alive keeps its own pauses', async () => {
    const own = bursting(10, 10);
    const behave = () => ({
      slice: (size) => (size === 40 ? own.slice(size) : 1),
      more: (size) => ({ garbagePerCall: size === 40 ? 2e6 : 1e3 }),
    });
    expect((await measured(behave, { stateless: true })).values).toEqual([1, 1, 1, expect.closeTo(2, 1)]);
  });

  it('a long pause stretches the window of every size', async () => {
    expect(Math.min(...(await measured(() => collecting(0), { stateless: true })).turns)).toBe(75);
  });

  it('bursts in the first two slices do not pass for long calls', async () => {
    const counts = {};
    const behave = () => ({
      slice: (size) => ((counts[size] = (counts[size] ?? 0) + 1) <= 2 ? 100 : 1),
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

it('work that is slow to settle is timed for longer, and one that never did says so', async () => {
  const warmed = { ms: 6000, unsettled: 'its memory was still growing' };
  const { turns, warnings } = await measured(() => ({ warmed }));
  expect(turns).toEqual(Array(4).fill(expect.closeTo(500, -1.7)));
  expect(warnings).toMatchObject([
    { kind: 'unsettled', cause: expect.stringMatching(/6\.0 s.*still growing/) },
  ]);
});

it('every series gets long turns at a size where one has much data', async () => {
  const host = fakeHost(({ series }) => ({
    prepare: (size) => ({ dataBytes: series === 'a' && size === 20 ? 2 ** 26 : 0 }),
  }));
  await measureRound(
    ['a', 'b'].map((name) => participant(name, [10, 20])),
    windowed,
    host,
  );
  const longestTurn = (size) => {
    const names = host.log.map((turn) => (turn.size === size ? turn.series : ' ')).join('');
    return Math.max(...names.match(/b+/g).map(({ length }) => length));
  };
  expect([longestTurn(10) <= 2, longestTurn(20) >= 25]).toEqual([true, true]);
});

it('leaves untimed the first slices of a turn, in which much data comes back into the cache', async () => {
  let last;
  const host = fakeHost(({ series }) => {
    const slice = () => (last === series ? 1 : ((last = series), 5));
    return { prepare: () => ({ dataBytes: 2 ** 26 }), slice };
  });
  const outcomes = await measureRound(
    ['a', 'b'].map((name) => participant(name, [10])),
    windowed,
    host,
  );
  for (const { cells } of outcomes) expect(cells[0].time).toBeCloseTo(1, 1);
});

it('says so where other programs had its CPU for long', async () => {
  expect((await measured(() => ({ more: () => ({ wallMs: 2 }) }))).warnings).toMatchObject([
    { kind: 'crowded' },
  ]);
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
