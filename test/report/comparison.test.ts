import { expect, it } from 'vitest';
import { comparisonFormats } from '../../src/report/comparison/formats.js';
import { sentence } from '../../src/report/comparison/overview.js';
import { warning } from '../../src/warnings.js';
import { published } from '../support/fake-gate.js';

it('fits a gate of hundreds of series on a screen, under their own names', () => {
  const names = (prefix) =>
    Array.from({ length: 300 }, (_, index) => ({
      test: 'bench.made-up~9cea9ffb',
      series: `${prefix} ${index}`,
    }));
  const deciding = { label: '', ratio: { value: 1.2, low: 1.1, high: 1.3 } };
  const figures = {
    unit: 'ns',
    verdict: 'slower',
    deciding,
    scopes: [deciding],
    thresholdPercent: 5,
    rounds: 5,
    sizeless: true,
  };
  const text = comparisonFormats.table({
    ...published([]),
    titles: { 'bench.made-up~9cea9ffb': 'Made up' },
    changes: names('slow').map((name, index) => ({
      ...name,
      ...figures,
      chosenFor: `it loads f${index}`,
      warnings: [warning('unsettled', 'it grew', index)],
    })),
    unaffected: names('far'),
    failures: names('throwing').map((name) => ({ ...name, cause: 'it threw' })),
  });
  const lines = text.split('\n');
  expect([lines.length < 25, Math.max(...lines.map(({ length }) => length)) < 220]).toEqual([true, true]);
  expect(text).toContain('Broken: Made up throwing 0');
  // Only the entry for the config needs the id.
  expect(lines.filter((line) => line.includes('9cea9ffb'))).toEqual([
    '  { "test": "bench.made-up~9cea9ffb", "upTo": 30, "reason": "say why" }',
  ]);
});

it('shows an accepted slowdown beside the limit that it was judged against', () => {
  const deciding = { label: '', ratio: { value: 1.2, low: 1.1, high: 1.3 } };
  const change = {
    test: 't',
    series: 's',
    unit: 'ns',
    verdict: 'accepted',
    deciding,
    scopes: [deciding],
    thresholdPercent: 5,
    rounds: 8,
  };
  const changes = [{ ...change, accepted: { upTo: 40, reason: 'It validates its input.' } }];
  expect(comparisonFormats.table({ ...published([]), changes })).toMatch(/^ *accepted .* 40% +8$/m);
  expect(sentence({ ...changes[0], word: 'accepted' })).toMatch(/threshold 40%$/);
});
