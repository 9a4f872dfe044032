// Whole runs and gates on simulated machines of many CPUs.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { buildCatalog } from '../../src/config/catalog.js';
import { resolveOptions } from '../../src/config/options.js';
import { makePlan } from '../../src/config/plan.js';
import { Failure } from '../../src/faults.js';
import { Jobs } from '../../src/measure/jobs.js';
import { runPlan } from '../../src/measure/run-plan.js';
import { readResults } from '../../src/results/read.js';
import { studySettings } from '../../src/suite-settings.js';
import { measured, pairsNamed, published } from '../support/fake-gate.js';
import { fakeMachine } from '../support/fake-machine.js';
import { folderWith, madeResult } from '../support/files.js';

afterEach(() => vi.useRealTimers());

const corpus = { name: 'text', sha256: '00', count: 0, lines: '' };

async function run(
  machine,
  { tests = 8, undecidedIn = () => [], out = folderWith(), resume = false, onResult } = {},
) {
  const options = resolveOptions({ out, order: 'repeat', windowMs: 10, sliceMs: 1, passes: 2, warmupMs: 0 });
  const outlines = Array.from({ length: tests }, (_, i) => ({
    id: `t${i}`,
    sizes: [1, 2],
    series: [...'abcde'],
  }));
  const plan = makePlan(
    buildCatalog([{ module: 'm', settings: studySettings, tests: outlines }]),
    { all: true },
    options,
    corpus,
  );
  const [notes, told, reports] = [[], [], []];
  const progress = {
    note: (text) => notes.push(text),
    update: (done) => reports.push({ done, at: machine.clock }),
  };
  const { environment } = madeResult({});
  const session = { options, corpus, environment, host: machine, jobs: new Jobs(machine, progress.note) };
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  let ticked = 0;
  const results = await machine.run(
    runPlan(plan, session, {
      resume,
      progress,
      undecidedIn,
      onResult: onResult ?? (({ id }) => told.push(id)),
    }),
    () => (vi.advanceTimersByTime(machine.clock - ticked), (ticked = machine.clock)),
  );
  return { results, notes, told, reports, out };
}

describe('a run', () => {
  it.each([2, 8, 16])('on %d CPUs keeps them at work, with one process at a time on each', async (jobs) => {
    const [one, many] = [fakeMachine(1), fakeMachine(jobs)];
    const [alone, together] = [await run(one, { tests: 16 }), await run(many, { tests: 16 })];
    expect(one.clock / many.clock).toBeGreaterThan(0.9 * jobs);
    expect(many).toMatchObject({ clashes: 0, alive: 0, processes: { length: one.processes.length } });
    expect(many.processes.every(({ timedOn }) => timedOn.size === 1)).toBe(true);
    expect(together.told).toEqual(alone.told);
    expect(readResults(together.out).map(({ series }) => series)).toEqual(
      readResults(alone.out).map(({ series }) => series),
    );
  });

  it('of one test starts its processes on the CPUs that have no round, and times each round on one', async () => {
    const [five, sixteen] = [fakeMachine(5), fakeMachine(16)];
    for (const machine of [five, sixteen]) await run(machine, { tests: 1 });
    expect(sixteen.clock).toBeLessThan(0.6 * five.clock);
    expect([sixteen.clashes, new Set(sixteen.processes.flatMap(({ timedOn }) => [...timedOn])).size]).toEqual(
      [0, 5],
    );
  });

  it('keeps no more processes alive than the memory holds', async () => {
    const machine = fakeMachine(16, undefined, 20);
    await run(machine);
    expect(machine.mostAlive).toBe(18);
  });

  it('measures series that share a port one round at a time, and says so', async () => {
    const holders = ({ processes }) => processes.filter(({ series, isAlive }) => series === 'c' && isAlive);
    const { results, notes } = await run(
      fakeMachine(4, ({ series }, machine) => ({
        check() {
          if (series === 'c' && holders(machine).length > 1)
            throw new Failure({ kind: 'broken', cause: 'the port is taken', code: 'EADDRINUSE' });
        },
      })),
    );
    expect(results.flatMap(({ series }) => series.filter(({ error }) => error))).toEqual([]);
    expect(notes).toEqual([expect.stringContaining('set jobs to 1')]);
  });

  it.each([1, 2])('on %d CPUs reports a series that crashes in one process only', async (jobs) => {
    let processes = 0;
    const crashing = ({ series }) => ({ check: () => series === 'c' && ++processes === 3 && [].boom() });
    const { results, notes } = await run(fakeMachine(jobs, crashing), { tests: 1 });
    expect([results[0].series.filter(({ error }) => error).map(({ name }) => name), notes]).toEqual([
      ['c'],
      [],
    ]);
  });

  it('fails a series that also fails alone, and goes on side by side', async () => {
    const broken = ({ test, series }) => ({ check: () => test === 't0' && series === 'c' && [].boom() });
    const [sound, machine] = [fakeMachine(4), fakeMachine(4, broken)];
    await run(sound);
    const { results, notes, out } = await run(machine);
    expect(results[0].series.map(({ error }) => error !== undefined)).toEqual([
      false,
      false,
      true,
      false,
      false,
    ]);
    expect([notes, readResults(out).length]).toEqual([[], 8]);
    expect(machine.clock).toBeLessThan(1.3 * sound.clock);
  });

  it('leaves no process behind when a result cannot be delivered', async () => {
    const machine = fakeMachine(4);
    await expect(run(machine, { onResult: () => [].boom() })).rejects.toThrow('boom');
    expect(machine.alive).toBe(0);
  });

  it('adds whole rounds where a point is uncertain, and resumes such a result', async () => {
    let processes = 0;
    const odd = ({ test, series }) =>
      test === 't1' && series === 'b' && ++processes === 2 ? { slice: () => 3 } : {};
    const { results, out } = await run(fakeMachine(2, odd), { tests: 2 });
    expect(results.map((result) => [result.settings.rounds, result.addedRounds])).toEqual([
      [5, undefined],
      [7, 2],
    ]);
    expect((await run(fakeMachine(2), { tests: 2, out, resume: true })).notes).toEqual([
      'Keeping t0.',
      'Keeping t1.',
    ]);
  });

  it.each([
    [1, 3],
    [16, 6],
  ])('on %d CPUs ends its extra rounds soon after everything is decided', async (jobs, most) => {
    const undecidedIn = ({ extraRounds = [] }) => (extraRounds.length < 3 ? ['a', 'd'] : []);
    const [{ extraRounds }] = (await run(fakeMachine(jobs), { tests: 1, undecidedIn })).results;
    expect(extraRounds.length >= 3 && extraRounds.length <= most).toBe(true);
    expect(Object.keys(extraRounds[0])).toEqual(['a', 'd']);
  });

  it.each([1, 2, 8])('on %d CPUs foresees its end within a quarter, though tests differ', async (jobs) => {
    const machine = fakeMachine(jobs, ({ test }) => ({
      startMs: 800 + 150 * (test.charCodeAt(test.length - 1) % 3),
    }));
    // Every other test needs twice the usual further rounds.
    const undecidedIn = ({ id, extraRounds = [] }) =>
      id.at(-1) % 2 && extraRounds.length < 4 ? [...'abcde'] : [];
    const { reports } = await run(machine, { tests: 8 + 2 * jobs, undecidedIn });
    const judged = reports.filter(({ done, at }) => done > 0 && at < 0.6 * machine.clock);
    expect(judged.length).toBeGreaterThan(10);
    for (const { done, at } of judged)
      expect(Math.abs((at * (1 - done)) / done / (machine.clock - at) - 1)).toBeLessThan(0.25);
  });
});

it.each([
  [1, 40],
  [16, 40],
  [4, 1],
])('a gate on %d CPUs gives the same verdicts for %d series', async (jobs, count) => {
  const machine = fakeMachine(jobs, ({ module, series }) => ({
    slice: () => (module === 'current' && series === 's0' ? 2 : 1),
  }));
  const pairs = pairsNamed(
    Array.from({ length: count }, (_, i) => `s${i}`),
    [1],
  );
  const decided = [];
  const onDecided = ({ series }) => decided.push(series);
  const { changes } = published(await machine.run(measured(pairs, machine, { onDecided })));
  expect(changes.map(({ verdict, rounds }) => [verdict, rounds])).toEqual([
    ['slower', count > 1 ? 8 : 5],
    ...Array(count - 1).fill(['unchanged', 5]),
  ]);
  // The failure is told long before the end, and the CPUs are kept at work.
  expect([decided.length, decided.indexOf('s0') < Math.max(count / 2, 1)]).toEqual([count, true]);
  const waves = Math.ceil((5 * count + 4) / jobs) + 4;
  expect([machine.clashes, machine.clock <= waves * 280]).toEqual([0, true]);
});
