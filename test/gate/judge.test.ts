// The pure verdict, on facts that are made up.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../src/report/comparison/overview.js';
import { exitCodeOf } from '../../src/verdict/exit-code.js';
import { judge } from '../../src/verdict/judge.js';
import { published } from '../support/fake-gate.js';

const sample = (time, checksum = '') => [{ size: 1, ops: 1, checksum, time }];
const roundOf = (stage, ratio, checksums = []) => ({
  stage,
  elapsedMs: 1,
  base: sample(100, checksums[0]),
  current: sample(100 * ratio, checksums[1]),
});
const roundsOf = (stage, ratios, checksums) => ratios.map((ratio) => roundOf(stage, ratio, checksums));
const around = (ratio, count) =>
  Array.from({ length: count }, (_, index) => ratio * (1 + 0.002 * (index % 3)));
const early = (ratio, checksums) => [
  roundOf('long', ratio, checksums),
  ...roundsOf('short', around(ratio, 4), checksums),
];

function paired(series, rounds, losses = []) {
  const limits = { thresholds: { time: 5 }, verdictCount: 2 };
  const sizes = losses.length > 0 ? [] : [1];
  return {
    test: 't',
    series,
    timing: { kind: 'paired', testKind: 'steady', limits, sizes, rounds, losses, warnings: [] },
  };
}

const fine = paired('fine', early(1));
const outcomeOf = (rounds) => {
  const { changes, exitCode } = judge([paired('s', rounds), fine], { strict: false });
  return [changes.find(({ series }) => series === 's')?.verdict, exitCode];
};

it.each([
  ['early rounds that are level', early(1), ['unchanged', 0]],
  ['early rounds past half of the threshold', early(1.03), ['unsure', 0]],
  ['early rounds that are much slower', early(1.5), ['unsure', 2]],
  [
    'a burst that only the long round met',
    [roundOf('long', 1.3), ...roundsOf('short', around(1, 20))],
    ['unsure', 2],
  ],
  ['short rounds alone', roundsOf('short', around(1, 5)), ['unsure', 0]],
  ['steady rounds that are slower', [...early(1.1), ...roundsOf('steady', around(1.2, 8))], ['slower', 1]],
  [
    'steady rounds that clear what looked slower',
    [...early(1.2), ...roundsOf('steady', around(1, 5))],
    ['unchanged', 0],
  ],
  [
    'steady rounds that are noisy and much slower',
    roundsOf('steady', [0.9, 1.6, 1, 1.5, 1.2]),
    ['unsure', 2],
  ],
  ['one round that is level', [roundOf('long', 1.01)], [undefined, 0]],
  ['one round with 200,000 times the work', [roundOf('long', 200_000)], [undefined, 2]],
  ['no round', [], [undefined, 2]],
])('judges %s', (_, rounds, expected) => {
  expect(outcomeOf(rounds)).toEqual(expected);
});

it('says what would decide a series that may be much slower', () => {
  expect(errorOf(published([paired('s', early(1.5))]))).toMatch(
    /^t s is undecided.*\+50\.\d%.*raise --time-limit/,
  );
  expect(errorOf(published([paired('s', [roundOf('long', 3)]), fine]))).toMatch(
    /estimate was \+200\.0%.*raise --budget/,
  );
});

it('passes a rival that is broken on both sides', () => {
  const fault = { kind: 'broken', cause: 'it threw' };
  expect(published([paired('rival', [], [{ base: fault, current: fault }]), fine])).toMatchObject({
    failures: [],
    uncompared: [{ series: 'rival', isDead: true }],
  });
});

describe('a series that changes its checksum', () => {
  const changed = paired('changed', early(1, ['1', '2']));

  it.each([
    ['was measured', paired('other', early(1, ['1', '1']))],
    ['was skipped as unaffected', { test: 't', series: 'other', timing: { kind: 'unaffected' } }],
  ])('is named, and does not pass, where its neighbour %s', (_, other) => {
    for (const facts of [
      [changed, other],
      [other, changed],
    ]) {
      const comparison = published(facts);
      expect([comparison.failures.map(({ series }) => series), exitCodeOf(comparison)]).toEqual([
        ['changed'],
        2,
      ]);
    }
  });

  it('is unsure where its whole test changes with it', () => {
    const { changes, failures } = published([changed, paired('other', early(1, ['1', '2']))]);
    expect([changes.map(({ doubt }) => doubt), failures]).toEqual([
      Array(2).fill('the checksum changed'),
      [],
    ]);
  });
});

describe('for any facts', () => {
  const fault = fc.record({
    kind: fc.constantFrom('broken', 'hung', 'out-of-memory'),
    cause: fc.constant('why'),
  });
  const faults = fc.record({ base: fc.option(fault, { nil: undefined }), current: fault });
  const rounds = fc
    .tuple(fc.constantFrom(0.5, 1, 1, 1, 1.04, 1.3), fc.nat(8), fc.constantFrom('1', '1', '1', '2'))
    .map(([ratio, steady, checksum]) => [
      ...early(ratio, ['1', checksum]),
      ...roundsOf('steady', around(ratio, steady), ['1', checksum]),
    ]);
  const timing = fc.oneof(
    { weight: 6, arbitrary: rounds.map((some) => paired('', some).timing) },
    faults.map((loss) => paired('', [], [loss]).timing),
    faults.map((both) => ({ kind: 'faulty', faults: both })),
    fc.constantFrom({ kind: 'new' }, { kind: 'missing' }, { kind: 'unaffected' }),
  );
  const kept = fc.constantFrom(0, 1e6).map((bytes) => ({ bytes, calls: 100, isGrowing: bytes > 0 }));
  const points = fc
    .constantFrom(1, 2)
    .map((power) => [100, 400, 1600].map((size) => ({ size, samples: around(size ** power, 5) })));
  const series = fc.record({
    timing,
    growth: fc.option(
      points.map((found) => ({ declared: 'linear', found })),
      { nil: undefined, freq: 2 },
    ),
    leak: fc.option(fc.record({ found: fc.record({ base: kept, current: kept }) }), {
      nil: undefined,
      freq: 2,
    }),
  });
  const all = fc
    .array(series, { minLength: 1, maxLength: 3 })
    .map((some) => some.map((one, index) => ({ ...one, test: 't', series: `s${index}` })));
  const rules = fc.record({ strict: fc.boolean(), failOnDead: fc.boolean() });
  const losses = {
    timing: (one) => ({ ...one, timing: { kind: 'unmeasured' } }),
    growth: (one) => ({ ...one, growth: one.growth && { ...one.growth, found: undefined } }),
    leak: (one) => ({ ...one, leak: one.leak && { found: undefined } }),
  };
  const options = { seed: 1, numRuns: 600 };

  it('losing one never turns a failure into a pass', () => {
    let failures = 0;
    fc.assert(
      fc.property(
        all,
        rules,
        fc.nat(),
        fc.constantFrom(...Object.values(losses)),
        (facts, chosen, at, lose) => {
          if (judge(facts, chosen).exitCode === 0) return;
          failures++;
          expect(
            judge(facts.with(at % facts.length, lose(facts[at % facts.length])), chosen).exitCode,
          ).not.toBe(0);
        },
      ),
      options,
    );
    expect([failures > 100, failures < 550]).toEqual([true, true]);
  });

  it('losing rounds of a series that is much slower in each never passes it', () => {
    const round = fc.record({
      stage: fc.constantFrom('short', 'long', 'steady'),
      ratio: fc.double({ min: 1.11, max: 50, noNaN: true }),
    });
    fc.assert(
      fc.property(fc.array(round, { maxLength: 14 }), (some) => {
        expect(outcomeOf(some.map(({ stage, ratio }) => roundOf(stage, ratio)))[1]).not.toBe(0);
      }),
      options,
    );
  });

  it('the JSON gives the same exit code, and the facts are left as they were', () =>
    fc.assert(
      fc.property(all, rules, (facts, chosen) => {
        const before = JSON.stringify(facts);
        const printed = JSON.parse(JSON.stringify(published(facts, chosen)));
        expect([exitCodeOf(printed), JSON.stringify(facts)]).toEqual([judge(facts, chosen).exitCode, before]);
      }),
      { ...options, numRuns: 200 },
    ));
});
