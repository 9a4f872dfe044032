import { describe, expect, it } from 'vitest';
import { DequeQueue, VectorQueue } from '../../benchmarks/baselines/queues.js';
import { claims } from '../../benchmarks/claims.js';
import { registry } from '../../benchmarks/index.js';
import { packageOf } from '../../benchmarks/jobs.js';
import { designOf, namesWhere } from '../../benchmarks/legend/legend.js';
import * as containers from '../../containers/index.js';
import { loadCorpus, firstDistinct, firstLines } from '../../src/config/corpus.js';
import { ordersOf } from '../../src/define.js';
import { inputsFor } from '../../src/worker/inputs.js';
import { lookOf } from '../../src/report/charts/chart-config.js';

const tests = Object.values(registry).flat();
const corpus = loadCorpus(undefined);

function checksum(test, series, size, sequenceLength) {
  const distinctWords = firstDistinct(corpus, test.needs?.distinctWords ?? 0);
  const made = series(
    inputsFor({ seed: 1, wordLines: firstLines(corpus, size), distinctWords, sequenceLength }, size),
  );
  return made.build ? made.checksum(made.build()) : made.run(made.setup?.());
}

it('has 25 tests, 149 series and 41 charts', () => {
  const series = tests.flatMap((test) => Object.keys(test.series));
  expect([
    tests.length,
    series.length,
    new Set(tests.flatMap(({ charts }) => charts.map(({ file }) => file))).size,
  ]).toEqual([25, 149, 41]);
});

describe.each(tests)('$id', (test) => {
  it.each([1, 2, 451])('gets one checksum at size %d from all its series, documented or not', (size) => {
    const spelt = test.legend.names().filter((_, index, all) => index % Math.ceil(all.length / 60) === 0);
    const all = [...Object.values(test.series), ...spelt.map((name) => test.legend.resolve(name).series)];
    expect([...new Set(all.map((series) => checksum(test, series, size)))]).toEqual([expect.any(Number)]);
  });

  it.each([1, 2, 3, 7, 8, 451])('has the same checksum in random orders, at size %d', (size) => {
    for (const series of Object.values(test.series))
      expect(checksum(test, series, size, 1000)).toBe(checksum(test, series, size));
  });

  it('gives each series a colour and a marker of its own', () => {
    const looks = Object.values(test.seriesInfo).map(({ style }) => lookOf(style));
    for (const key of ['colour', 'glyph'])
      expect(new Set(looks.map((look) => look[key])).size).toBe(looks.length);
  });
});

it('gives each call another permutation, until the sequence has its length', () => {
  const next = ordersOf(inputsFor({ seed: 1, distinctWords: [], sequenceLength: 1000 }, 300));
  const orders = Array.from({ length: 5 }, () => [...next()]);
  expect([new Set(orders.map(String)).size, orders[4]]).toEqual([4, orders[0]]);
  const plain = [...ordersOf(inputsFor({ seed: 1, distinctWords: [] }, 300))()];
  for (const order of orders) expect(order.toSorted((a, b) => a - b)).toEqual(plain);
});

it('makes claims only about documented series', () => {
  const named = (check) =>
    check.of?.flatMap(named) ?? [check.series, check.than, check.to, check.pair].flat().filter(Boolean);
  for (const { test, check } of claims) {
    expect(Object.keys(tests.find(({ id }) => id === test).series)).toEqual(
      expect.arrayContaining(named(check)),
    );
  }
});

describe('the legend', () => {
  it('spells each policy', () => {
    expect(designOf('gp_hash_mod_linp_prime_1div4_sth_map').create().store.policy).toMatchObject({
      ...{ hash: containers.identityHash, rangeHashing: 'mod', probe: 'linear', sizes: 'prime' },
      ...{ maxLoad: 0.25, storeHash: true, trigger: 'load-check' },
    });
    expect(designOf('cc_hash_ranged_exp_1div1_maxcol_nsth_set').code).toBe(
      "new CcHashSet([], { rangedHash: multiplyShiftHash, sizes: 'exponential', trigger: 'max-collision', maxLoad: 1, storeHash: false })",
    );
  });

  it('gives every name a container of its own', () => {
    const codes = namesWhere(({ kind }) => kind !== 'multimap').map(
      (name) => packageOf(name) + designOf(name).code,
    );
    expect(codes.length).toBeGreaterThan(300);
    expect(new Set(codes).size).toBe(codes.length);
  });

  it.each([
    ['cc_hash_mask_prime_1div2_nsth_map', 'only with exponential sizes'],
    ['gp_hash_mask_linp_exp_1div1_nsth_map', 'maxLoad must be under 1'],
    ['gp_hash_mod_quadp_prime_3div4_nsth_map', 'half of a prime table'],
    ['gp_hash_mask_exp_1div2_nsth_map', 'needs _linp or _quadp'],
    ['cc_hash_mask_linp_exp_1div2_nsth_map', 'does not probe'],
    ['rb_tree_mmap_pat_trie_set', 'a trie needs strings'],
  ])('says why %s is impossible', (name, reason) => {
    expect(() => designOf(name)).toThrow(reason);
  });
});

it.each([VectorQueue, DequeQueue])('a baseline queue replaces one value and keeps the rest', (Queue) => {
  const queue = new Queue();
  for (const value of [3, 9, 1, 7, 7, 5]) queue.push(value);
  queue.replace(7, 0);
  expect(Array.from({ length: 7 }, () => queue.pop())).toEqual([9, 7, 5, 3, 1, 0, undefined]);
});
