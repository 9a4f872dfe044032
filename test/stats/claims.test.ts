import { describe, expect, it } from 'vitest';
import { studyConclusions } from '../../src/api/study.js';
import { winners } from '../../src/report/analysis.js';
import { evaluateClaims, readingOf, undecidedSeries } from '../../src/report/verdicts.js';
import { evaluate } from '../../src/stats/claims.js';
import { runEvidence } from '../../src/stats/evidence.js';
import { madeResult } from '../support/files.js';

const wobble = (round, amount) => 1 + amount * [0, 1, -1, 0.5, -0.5][round];
const result = madeResult({
  ten: () => 10,
  close: () => 10.3,
  slow: () => 20,
  noisy: (size, round) => 11 * wobble(round, 0.2),
  linear: (size) => size,
});
const below = (series, than, factor) => ({ kind: 'below', series, than, factor });

describe('a check', () => {
  it.each([
    [below('ten', 'slow'), 'holds'],
    [below('ten', 'slow', 3), 'fails'],
    [below('ten', 'close'), 'fails'],
    [below('ten', 'noisy'), 'unclear'],
    [below('ten', 'absent'), 'not measured'],
    [{ kind: 'similar', series: 'ten', to: 'close' }, 'holds'],
    [{ kind: 'similar', series: 'ten', to: 'slow' }, 'fails'],
    [{ kind: 'flat', series: 'ten' }, 'holds'],
    [{ kind: 'grows', series: 'ten' }, 'fails'],
    [{ kind: 'grows', series: 'linear' }, 'holds'],
    [{ kind: 'widerGap', pair: ['ten', 'slow'], than: ['close', 'ten'] }, 'holds'],
    [{ kind: 'widerGap', pair: ['close', 'ten'], than: ['ten', 'slow'] }, 'fails'],
    [{ kind: 'all', of: [below('ten', 'slow'), below('ten', 'absent')] }, 'not measured'],
    [{ kind: 'all', of: [below('slow', 'ten'), below('ten', 'absent')] }, 'fails'],
    [{ kind: 'any', of: [below('slow', 'ten'), below('ten', 'noisy')] }, 'unclear'],
    [{ kind: 'any', of: [below('slow', 'ten'), below('ten', 'slow')] }, 'holds'],
  ])('%j comes out as: %s', (check, verdict) => {
    expect(evaluate(check, runEvidence(result)).verdict).toBe(verdict);
  });

  it('gives the figure that decided it', () => {
    const { deciding } = evaluate(
      { kind: 'all', of: [below('ten', 'slow'), below('slow', 'ten')] },
      runEvidence(result),
    );
    expect(deciding).toMatchObject({
      quantity: 'slow / ten',
      needs: '< 0.95',
      estimate: { value: expect.closeTo(2) },
    });
  });
});

it('ties the best with all that are not shown to be worse', () => {
  expect(winners(result).map(({ name }) => name)).toEqual(['ten', 'close', 'noisy']);
});

it.each([
  ['hash.zlob_int_find', 'holds'],
  ['hash.erase_mem', 'holds'],
])('in the C++ figures, the claim on %s %s', (id, verdict) => {
  const outcome = evaluateClaims(studyConclusions(), []).find(({ test }) => test === id);
  expect([outcome.cpp.verdict, outcome.node.verdict]).toEqual([verdict, 'not measured']);
});

describe('a conclusion', () => {
  const claim = {
    test: 'made.up',
    statement: '',
    check: below('quick', 'b'),
    onEqualTerms: below('control', 'b'),
  };
  const conclusions = { claims: [claim], jobs: [], reference: { tests: {} } };
  const withCpp = (made) => ({
    ...made,
    series: made.series.map((series) => ({
      ...series,
      role: series.name.startsWith('cpp_') ? 'cpp' : undefined,
    })),
  });

  it.each([
    [5, 'It holds in C++, and fails on Node.'],
    [20, 'It fails in C++ too, on this hardware.'],
  ])('is judged on its controls, and set beside C++ (%d)', (time, reading) => {
    const made = madeResult({
      quick: () => 5,
      control: () => 20,
      b: () => 10,
      cpp_quick: () => time,
      cpp_b: () => 10,
    });
    const [outcome] = evaluateClaims(conclusions, [withCpp(made)]);
    expect([outcome.node.verdict, outcome.isCppStored, readingOf(outcome)]).toEqual([
      'fails',
      false,
      reading,
    ]);
  });

  it('is judged on the documented series where there are no controls, and says so', () => {
    const [outcome] = evaluateClaims(conclusions, [madeResult({ quick: () => 5, b: () => 10 })]);
    expect([outcome.node.verdict, readingOf(outcome)]).toEqual([
      'holds',
      expect.stringContaining('no controls'),
    ]);
  });

  it('asks for more rounds of the series that leave it unclear, until those rounds settle it', () => {
    const made = madeResult({ quick: () => 1, control: (_, round) => 9 * wobble(round, 0.1), b: () => 10 });
    expect(undecidedSeries(conclusions, made, 15)).toEqual(['control', 'b']);
    const round = { control: [18, 18, 18], b: [20, 20, 20] };
    const lopsided = { ...made, extraRounds: Array(10).fill({ control: round.control }) };
    expect(undecidedSeries(conclusions, lopsided, 15)).toEqual(['control', 'b']);
    expect(undecidedSeries(conclusions, { ...made, extraRounds: Array(10).fill(round) }, 5)).toEqual([]);
  });

  it.each([
    ['within the allowance of its limit', 9.35, 0.01, 15, []],
    ['too noisy for the rounds that are left', 9, 0.2, 1, []],
    ['clear of the allowance, and only noisy', 8.8, 0.08, 15, ['control', 'b']],
  ])('spends rounds only where they can decide: a ratio %s', (_, time, noise, roundsLeft, undecided) => {
    const made = madeResult({
      quick: () => 1,
      control: (_, round) => time * wobble(round, noise),
      b: () => 10,
    });
    expect(evaluateClaims(conclusions, [made])[0].node.verdict).toBe('unclear');
    expect(undecidedSeries(conclusions, made, roundsLeft)).toEqual(undecided);
  });

  it('spends none on a part that could only decide together with one that cannot', () => {
    const made = madeResult({
      stuck: (_, round) => 9.4 * wobble(round, 0.002),
      noisy: (_, round) => 8.7 * wobble(round, 0.08),
      b: () => 10,
    });
    const undecidedOf = (kind) => {
      const check = { kind, of: [below('stuck', 'b'), below('noisy', 'b')] };
      return undecidedSeries({ claims: [{ test: made.id, check }] }, made, 15);
    };
    expect([undecidedOf('all'), undecidedOf('any')]).toEqual([[], ['noisy', 'b']]);
  });

  it.each([
    [9.2, 'holds'],
    [9.4, 'unclear'],
    [9.7, 'unclear'],
    [9.9, 'fails'],
  ])(
    'allows for the next run differing by 3%%, however steady this one is: %d against 10 is %s',
    (time, verdict) => {
      const made = madeResult({
        quick: () => 1,
        control: (_, round) => time * wobble(round, 0.001),
        b: () => 10,
      });
      expect(evaluateClaims(conclusions, [made])[0].node.verdict).toBe(verdict);
    },
  );

  it('has a margin that is positive just where it holds', () => {
    const marginOf = (check) => Math.exp(evaluate(check, runEvidence(result)).deciding.margin.value);
    expect(
      [below('ten', 'slow'), below('slow', 'ten'), { kind: 'grows', series: 'linear' }].map(marginOf),
    ).toEqual([2 / 1.05, 0.5 / 1.05, 10 ** 0.4].map((factor) => expect.closeTo(factor)));
  });
});
