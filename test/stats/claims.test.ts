import { describe, expect, it } from 'vitest';
import { studyConclusions } from '../../src/api/study.js';
import { evaluateClaims, winners } from '../../src/report/analysis.js';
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
    expect(evaluate(check, runEvidence(result.series)).verdict).toBe(verdict);
  });

  it('gives the figure that decided it', () => {
    const { deciding } = evaluate(
      { kind: 'all', of: [below('ten', 'slow'), below('slow', 'ten')] },
      runEvidence(result.series),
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
  ['branch.text_lor_find', 'fails'],
])('in the C++ figures, the claim on %s %s', (id, verdict) => {
  const outcome = evaluateClaims(studyConclusions(), []).find(({ test }) => test === id);
  expect([outcome.cpp.verdict, outcome.node.verdict]).toEqual([verdict, 'not measured']);
});
