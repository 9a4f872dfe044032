import { describe, expect, it } from 'vitest';
import { claims, jobs, trades } from '../../benchmarks/observe/conclusions.js';
import { denseGraph, roadGraph, worstGraph } from '../../benchmarks/observe/graphs.js';
import tests from '../../benchmarks/observe/index.js';
import { firstDistinct, firstLines, loadCorpus } from '../../src/config/corpus.js';
import { seriesIn } from '../../src/stats/claims.js';
import { inputsFor } from '../../src/worker/inputs.js';

const corpus = loadCorpus(undefined);
const distinctWords = firstDistinct(corpus, 4000);
const testOf = (id) => tests.find((test) => test.id === id);

function checksum(series, size) {
  const made = series(
    inputsFor({ seed: 1, wordLines: firstLines(corpus, size), distinctWords, sequenceLength: 1000 }, size),
  );
  if (made.build) return made.checksum(made.build());
  const state = made.setup?.();
  if (made.run) return made.run(state);
  for (let index = 0; index < size; index++) made.step(state, index);
  return made.checksum(state);
}

describe.each(tests)('$id', (test) => {
  it.each([1, 2, 75])('gets one checksum at size %d from all its series', (size) => {
    const all = Object.values(test.series).map((series) => checksum(series, size));
    expect([...new Set(all)]).toEqual([expect.any(Number)]);
  });
});

it.each([
  ['road', roadGraph],
  ['dense', denseGraph],
  ['worst', worstGraph],
])("Dijkstra's search of the %s graph finds what relaxing every edge does", (name, graphOf) => {
  const { starts, targets, lengths, sources } = graphOf(30, 1);
  const distancesFrom = (source) => {
    const distances = Array.from({ length: 30 }, (_, node) => (node === source ? 0 : Infinity));
    for (let node = 0; node < 30 * 30; node++)
      for (let edge = starts[node % 30]; edge < starts[(node % 30) + 1]; edge++)
        distances[targets[edge]] = Math.min(distances[targets[edge]], distances[node % 30] + lengths[edge]);
    return distances;
  };
  const sum = sources.flatMap(distancesFrom).reduce((a, b) => a + b);
  expect(checksum(testOf(`observe.dijkstra_${name}`).series.thin_heap, 30)).toBe(sum | 0);
});

it('judges, advises and charts only series that its tests have', () => {
  const named = [
    ...claims.map(({ test, check }) => [test, seriesIn(check)]),
    ...jobs.map(({ test, among }) => [test, among]),
    ...trades.flatMap(({ time, memory, lines }) =>
      [time, memory].map((test) => [test, lines.flatMap(({ points }) => points.map(({ series }) => series))]),
    ),
  ];
  for (const [id, names] of named)
    expect(Object.keys(testOf(id).series)).toEqual(expect.arrayContaining(names));
});
