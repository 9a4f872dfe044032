import { describe, expect, it } from 'vitest';
import { studyConclusions } from '../../src/api/study.js';
import { tradeCharts } from '../../src/report/charts/trade-chart.js';
import { answerJobs } from '../../src/report/job-answers.js';
import { jobTable } from '../../src/report/job-table.js';
import { evaluateClaims, readingOf, verdictText } from '../../src/report/verdicts.js';
import { runtimesOf } from '../../src/results/platforms.js';
import { madeResult } from '../support/files.js';

/** A series whose name starts with a runtime's belongs to it. */
function onRuntimes(result, versions) {
  result.environment.runtimes = Object.entries(versions).map(([name, version]) => ({ name, version }));
  for (const series of result.series)
    series.runtime = Object.keys(versions).find((name) => series.name.startsWith(`${name}_`));
  return result;
}

it.each([
  [{}, ['Node']],
  [{ b: 'Bun 1.3.0' }, ['Node', 'Bun']],
  [{ b: 'Bun 1.3.0', n: 'Node 26.1.0' }, ['Node 20', 'Bun', 'Node 26']],
  [{ n: 'Node 20.1.0' }, ['Node 20.0.0', 'Node 20.1.0']],
  [{ again: 'Node 20.0.0' }, ['Node 20.0.0', 'again']],
])('tells the runtimes %j apart in few words', (versions, labels) => {
  const result = onRuntimes(madeResult({ a: () => 1 }), versions);
  expect(runtimesOf([result]).map(({ label }) => label)).toEqual(labels);
});

describe('a conclusion', () => {
  const check = { kind: 'below', series: 'a', than: 'b' };
  const conclusions = { claims: [{ test: 'made.up', check }], reference: { tests: {} } };

  it("is judged on each runtime's own series", () => {
    const result = madeResult({ a: () => 1, b: () => 2, bun_a: () => 30, bun_b: () => 20 });
    const [outcome] = evaluateClaims(conclusions, [onRuntimes(result, { bun: 'Bun 1.3.0' })]);
    expect([...outcome.byPlatform.map(({ verdict }) => verdict), readingOf(outcome)]).toEqual([
      ...['holds', 'fails', 'not measured'],
      'The runtimes disagree: it holds on Node, and fails on Bun.',
    ]);
  });

  it.each([
    [0.01, 'unclear, a tie'],
    [0.3, 'unclear, too noisy'],
  ])('that is unclear says why (noise %d)', (noise, text) => {
    const result = madeResult({ a: (_, round) => 9.5 * (1 + noise * (round - 2)), b: () => 10 });
    expect(verdictText(evaluateClaims(conclusions, [result])[0].node)).toBe(text);
  });
});

it('a trade has a point for each series that both of its tests measured', () => {
  const points = ['a', 'b'].map((series) => ({ label: series.toUpperCase(), series }));
  const trades = [{ file: 'trade.png', time: 'time', memory: 'memory', lines: [{ label: 'line', points }] }];
  const time = madeResult({ a: (size) => size, b: () => 1 }, { id: 'time' });
  const memory = madeResult({ a: () => 8 }, { id: 'memory', unit: 'bytes' });
  expect(tradeCharts(trades, [time])).toEqual([]);
  expect(tradeCharts(trades, [time, memory])[0].data.lines).toMatchObject([
    { label: 'line', points: [{ x: expect.closeTo(8), y: expect.closeTo(400), note: 'A' }] },
  ]);
});

describe('the table of jobs', () => {
  const codes = { n_pq_vector: 'new PriorityQueue()', binary_heap: 'new BinaryHeap()' };
  function rowFor(binary, id, sizes) {
    const result = madeResult({ n_pq_vector: () => 10, binary_heap: binary }, { id, sizes });
    for (const series of result.series) series.code = codes[series.name];
    const { columns, rows } = jobTable('Node', answerJobs(studyConclusions(), [result], { name: '' }));
    const best = rows[0].cells.map((cell) => cell.best.map((one) => `${one.origin} ${one.className}`).join());
    return { columns, best, change: rows[0].change };
  }
  const sizes = [100, 2000, 20_000, 100_000, 1_000_000];

  it('names the package and the class at each size, and where the winner changes', () => {
    expect(rowFor((size) => (size < 20_000 ? 20 : 5), 'scale.int_queue', sizes)).toEqual({
      columns: ['100 keys', '2,000 keys', '100,000 keys', '1,000,000 keys'],
      best: [...Array(2).fill('js-sdsl PriorityQueue'), ...Array(2).fill('pbds-bench BinaryHeap')],
      change: 'From js-sdsl PriorityQueue to pbds-bench BinaryHeap between 2,000 and 20,000.',
    });
  });

  it('sees no change where two take turns within a tie', () => {
    expect(rowFor((size) => (size === 2000 ? 9.9 : 10.1), 'scale.int_queue', sizes).change).toMatch(
      /^Nowhere/,
    );
  });

  it("counts the collector's pauses in the shortest pause", () => {
    const result = madeResult(
      { n_pq_vector: () => 9000, binary_heap: () => 5000 },
      { id: 'observe.longest_push', longest: true },
    );
    for (const series of result.series) {
      series.code = codes[series.name];
      for (const point of series.points)
        point.withPauses = point.samples.map((ns) => (ns === 5000 ? 1e6 : ns));
    }
    expect(answerJobs(studyConclusions(), [result], { name: '' })[0].choices[0].best).toEqual([
      { origin: 'js-sdsl', className: 'PriorityQueue' },
    ]);
  });

  it('has only the sizes that were measured', () => {
    expect(rowFor(() => 5, 'priority_queue.int_push_pop', [200, 400, 1800]).columns).toEqual([
      '200 keys',
      '1,800 keys',
    ]);
  });
});
