// What a side's faults make of the exit code, for series and sizes, on a simulated machine.
import { expect, it } from 'vitest';
import { Failure } from '../../src/faults.js';
import { comparisonFormats } from '../../src/report/comparison/formats.js';
import { exitCodeOf } from '../../src/verdict/exit-code.js';
import { measured, pairsNamed, published } from '../support/fake-gate.js';
import { fakeHost } from '../support/fake-host.js';

const errors = {
  hangs: { kind: 'hung', cause: 'it gave no answer for 30 s' },
  fills: { kind: 'out-of-memory', cause: 'it ran out of memory at 64 MB' },
  throws: { kind: 'broken', cause: 'it threw Error: no' },
};

/** Each side's fault is [kind, from which size]. A second series always works. */
async function gated(faults, rules = {}) {
  const host = fakeHost(({ module, series }) => ({
    prepare(size) {
      const [kind, from] = (series === 'subject' && faults[module]) || [];
      if (size >= from && kind in errors) throw new Failure(errors[kind]);
      return { checksum: '', ops: 1, elapsedMs: size >= from ? kind : 1 };
    },
  }));
  const pairs = pairsNamed(['subject', 'other'], [10, 20, 40]);
  return published(await measured(pairs, host, { settings: { stopAfterSeconds: 4 } }), rules);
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
  expect(text).toMatch(/now at size 40, it gave no answer for 30 s\. Up to size 20, it changed by [+-]0\.0%/);
  expect(text).not.toMatch(/raise|Infinity|NaN/);
});

it('leads the last line with what was not measured, and makes it an error in JUnit where it fails the gate', async () => {
  const comparison = await gated({ base: ['throws', 10], current: ['throws', 10] }, { strict: true });
  expect(comparisonFormats.table(comparison).split('\n').at(-2)).toMatch(
    /^Not measured: \S+ subject\. Incomplete/,
  );
  expect(comparisonFormats.junit(comparison)).toContain('errors="1" skipped="0"');
});
