import { describe, expect, it } from 'vitest';
import { studyConclusions } from '../../src/api/study.js';
import { tradeCharts } from '../../src/report/charts/trade-chart.js';
import { answerJobs } from '../../src/report/jobs/answers.js';
import { answerLines, jobsTable } from '../../src/report/jobs/text.js';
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

describe('the answer to a job', () => {
  const codes = { n_pq_vector: 'new PriorityQueue()', binary_heap: 'new BinaryHeap()' };
  function queues(binary, options, more = {}) {
    const result = madeResult({ n_pq_vector: () => 10, binary_heap: binary, ...more }, options);
    for (const series of result.series) {
      series.code = codes[series.name.replace('bun_', '')];
      series.baseline = series.name.includes('n_pq');
    }
    return result;
  }
  const atScale = { id: 'scale.int_queue', sizes: [100, 2000, 20_000, 100_000, 1_000_000] };
  const textsOf = (...results) =>
    answerJobs(studyConclusions(), results, runtimesOf(results)).map(
      (answers, at) => jobsTable(answers, runtimesOf(results)[at].label).rows[0][1],
    );

  it('names each winner, its sizes, its gain and its code', () => {
    const result = queues((size) => (size < 20_000 ? 30 : 5), atScale);
    expect(answerLines(studyConclusions(), result)).toEqual([
      'To queue numbers, and take the greatest first, on Node:',
      "  From size 100 to 2,000, js-sdsl's PriorityQueue wins: it is 3.0 times as fast as BinaryHeap.",
      "  From size 20,000 to 1,000,000, BinaryHeap wins: it is 2.0 times as fast as js-sdsl's PriorityQueue.",
      "    import { PriorityQueue } from 'js-sdsl';",
      '    new PriorityQueue()',
      "    import { BinaryHeap } from 'pbds-bench/containers';",
      '    new BinaryHeap()',
    ]);
  });

  it.each([
    [(size) => (size === 2000 ? 9.9 : 10.1), 'tie'],
    [(_, round) => [5, 20, 10, 4, 25][round], 'are too noisy to tell apart'],
  ])('has no winner where none is shown', (binary, words) => {
    expect(textsOf(queues(binary, atScale))).toEqual([
      `From size 100 to 1,000,000, js-sdsl's PriorityQueue and BinaryHeap ${words}.`,
    ]);
  });

  it('gives no code for a job that is too noisy to decide', () => {
    const noisy = queues((_, round) => [5, 20, 10, 4, 25][round], atScale);
    expect(answerLines(studyConclusions(), noisy).join()).not.toContain('new ');
  });

  it('comes from one test on all runtimes, and says what was not measured', () => {
    const onBun = { bun_n_pq_vector: () => 1, bun_binary_heap: () => 4 };
    const small = onRuntimes(
      queues(() => 5, { id: 'priority_queue.int_push_pop' }, onBun),
      { bun: 'Bun 1.3.0' },
    );
    expect(textsOf(small)[1]).toMatch(
      /PriorityQueue wins.* Not measured above 1,600; scale.int_queue goes further.$/,
    );
    expect(
      textsOf(
        small,
        queues(() => 5, atScale),
      )[1],
    ).toBe('Not measured on Bun.');
  });
});

it.each([
  ['new CcHashMap([], { hash: identityHash })', true],
  ['new BTreeMap()', false],
  [undefined, false],
])('the quickest series, made by %s, is faulted only for a hash that it has', (code, isFaulted) => {
  const result = madeResult(
    { first: () => 1, cc_hash_map: () => 2, gp_hash_map: () => 4 },
    { id: 'hash.int_find' },
  );
  [code, 'new CcHashMap()', 'new GpHashMap()'].forEach((text, at) => (result.series[at].code = text));
  expect(answerLines(studyConclusions(), result).join().includes('first leads the table')).toBe(isFaulted);
});
