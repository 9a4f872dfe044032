// Random operations on every container and policy combination, against a plain model, with failures injected.
// REGRESSION_RUNS multiplies the number of sequences; REGRESSION_SEED picks others. A failure prints its
// seed and the shortest sequence that shows it.
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { AssociativeRun } from './associative-model.js';
import { tally } from './faults.js';
import { HeapRun } from './heap-model.js';
import { OrderedRun } from './ordered-model.js';
import { associativeSubjects, heapSubjects, keyCount } from './subjects.js';

vi.mock('../../../containers/common/allocate.js', async (original) => {
  const { fallible } = await import('./faults.js');
  return Object.fromEntries(Object.entries(await original()).map(([name, real]) => [name, fallible(real)]));
});

// These trees are small, and must still have several levels.
vi.mock('../../../containers/tree/b-tree-limits.js', () => ({
  narrowNodes: { fewestEntries: 1, mostEntries: 3, spareRoom: 3 },
  wideNodes: { fewestEntries: 2, mostEntries: 5, spareRoom: 0 },
  bareKeyNodes: { fewestEntries: 1, mostEntries: 3, spareRoom: 1 },
}));

const effort = Number(process.env.REGRESSION_RUNS ?? 1);
const firstSeed = Number(process.env.REGRESSION_SEED ?? 1);

function regress(Run, subject, sequences, seed) {
  const step = fc.record(
    {
      operation: fc.constantFrom(...Run.operationsOf(subject)),
      a: fc.noBias(fc.nat(keyCount - 1)),
      b: fc.noBias(fc.nat(keyCount - 1)),
      failAt: fc.oneof(fc.constant(null), fc.constant(null), fc.nat(2), fc.nat(12)),
    },
    { noNullPrototype: true },
  );
  const property = fc.property(fc.noBias(fc.array(step, { maxLength: 70, size: 'max' })), (steps) => {
    const run = new Run(subject);
    for (const next of steps) {
      run[next.operation](next);
      run.check();
    }
  });
  fc.assert(property, { seed, numRuns: sequences * effort });
}

describe.each([
  ['hash tables', AssociativeRun, associativeSubjects.filter(({ family }) => family.endsWith('Hash')), 3],
  [
    'tuples and slices',
    AssociativeRun,
    associativeSubjects.filter(({ family }) => /Tuple|Slice/.test(family)),
    25,
  ],
  ['lists', AssociativeRun, associativeSubjects.filter(({ family }) => family === 'ListUpdate'), 12],
  ['trees and tries', OrderedRun, associativeSubjects.filter(({ isOrdered }) => isOrdered), 12],
  ['heaps', HeapRun, heapSubjects, 40],
])('%s', (_, Run, subjects, sequences) => {
  subjects.forEach((subject, index) => {
    it(`${subject.name} follows its model`, () =>
      regress(Run, subject, sequences, firstSeed * 10_000 + index));
  });

  it('meet injected failures', () => {
    tally.faults = 0;
    regress(
      Run,
      subjects.find(({ name }) => name.includes('custom')),
      Math.max(20, 4 * sequences),
      firstSeed,
    );
    expect(tally.faults).toBeGreaterThan(10);
  });
});
