// What a side's faults make of the exit code, for series and sizes, on a simulated machine.
import { expect, it } from 'vitest';
import { hung, outOfMemory } from '../../src/faults.js';
import { Pair } from '../../src/gate/pair.js';
import { recordPair } from '../../src/gate/record-pair.js';
import { decidePairs } from '../../src/gate/schedule.js';
import { Jobs } from '../../src/measure/jobs.js';
import { comparisonFormats } from '../../src/report/comparison/formats.js';
import { emptyComparison, exitCodeOf } from '../../src/results/comparison.js';
import { fakeHost, participant, settings } from '../support/fake-host.js';

const errors = { hangs: hung(30), fills: outOfMemory(64), throws: 'it threw Error: no' };

/** Each side's fault is [kind, from which size]. A second series always works. */
async function gated(faults, rules = {}) {
  const host = fakeHost(({ module, series }) => ({
    prepare(size) {
      const [kind, from] = (series === 'subject' && faults[module]) || [];
      if (size >= from && kind in errors) throw new Error(errors[kind]);
      return { checksum: '', ops: 1, elapsedMs: size >= from ? kind : 1 };
    },
  }));
  const pairs = ['subject', 'other'].map(
    (name) =>
      new Pair(
        ['base', 'current'].map((module) => participant(name, [10, 20, 40], { module })),
        new Map([['time', 5]]),
      ),
  );
  await decidePairs(pairs, {
    settings: { ...settings, passes: 2, stopAfterSeconds: 4 },
    jobs: new Jobs(host),
    now: host.now,
  });
  const comparison = { ...emptyComparison('gate', 'a', 'b', false), ...rules };
  for (const pair of pairs) recordPair(pair, comparison);
  return comparison;
}

it.each([
  // The base, the working tree, the verdict, and the exit code: plain, under failOnDead, and strict.
  [undefined, undefined, 'unchanged', [0, 0, 0]],
  [undefined, ['hangs', 10], 'slower', [1, 1, 1]],
  [undefined, ['fills', 40], 'slower', [1, 1, 1]],
  [undefined, [9000, 40], 'slower', [1, 1, 1]],
  [['throws', 40], ['hangs', 20], 'slower', [1, 1, 1]],
  [undefined, ['throws', 10], undefined, [2, 2, 2]],
  [['throws', 40], ['throws', 20], 'unchanged', [2, 2, 2]],
  [['throws', 10], ['throws', 10], undefined, [0, 2, 2]],
  [['hangs', 40], ['fills', 40], 'unchanged', [0, 2, 2]],
  [['throws', 10], undefined, undefined, [0, 0, 2]],
  [[9000, 40], [9000, 40], 'unchanged', [0, 0, 2]],
  [[3900, 40], [4100, 40], 'unsure', [0, 0, 1]],
])('base %j and working tree %j give %s, and exit %j', async (base, current, verdict, codes) => {
  const comparison = await gated({ base, current });
  expect(comparison.changes.find(({ series }) => series === 'subject')?.verdict).toBe(verdict);
  expect(
    [{}, { failOnDead: true }, { strict: true }].map((rules) => exitCodeOf({ ...comparison, ...rules })),
  ).toEqual(codes);
});

it('says where a series hung and how its other sizes did, and gives no advice to raise a limit', async () => {
  const text = comparisonFormats.table(await gated({ current: ['hangs', 40] }));
  expect(text).toMatch(/now at size 40 it gave no answer for 30 s\. Up to size 20, it changed by [+-]0\.0%/);
  expect(text).not.toMatch(/raise|Infinity|NaN/);
});

it('leads the last line with what was not measured, and makes it an error in JUnit where it fails the gate', async () => {
  const comparison = await gated({ base: ['throws', 10], current: ['throws', 10] }, { strict: true });
  expect(comparisonFormats.table(comparison).split('\n').at(-2)).toMatch(
    /^Not measured: \S+ subject\. Incomplete/,
  );
  expect(comparisonFormats.junit(comparison)).toContain('errors="1" skipped="0"');
});
