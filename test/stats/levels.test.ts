import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anchoredValues, fitLevels, jumpsIn } from '../../src/stats/levels.js';
import { seededRandom } from '../../src/system/random.js';
import { normal } from '../support/fake-host.js';

/** Two rounds for each group of eight, with the first version and the one before, on a machine whose speed wanders. */
function survey(truth, noise, random) {
  const rounds = [];
  for (let first = 1; first < truth.length; first += 8) {
    const members = [0, ...truth.keys()].filter((one) => one === 0 || (one >= first - 1 && one < first + 8));
    for (const state of [random(), random()])
      rounds.push(new Map(members.map((one) => [one, 5 + state + truth[one] + noise * normal(random)])));
  }
  return fitLevels(rounds);
}

it('finds exactly the jumps of any exact staircase, whatever the machine does', () => {
  const stairs = fc.array(fc.constantFrom(0, 0, 0, 0.1, -0.1, 1), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(stairs, (rises) => {
      const truth = rises.reduce((levels, rise) => [...levels, levels.at(-1) + rise], [0]);
      const fit = survey(truth, 0, seededRandom(1));
      fit.levels.forEach(({ value }, index) => expect(value).toBeCloseTo(truth[index], 9));
      expect(jumpsIn(fit, 0.035)).toEqual(rises.flatMap((rise, index) => (rise === 0 ? [] : [index + 1])));
    }),
    { seed: 1 },
  );
});

it('does not add errors up along 200 versions', () => {
  const ends = Array.from(
    { length: 20 },
    (_, seed) => survey(Array(200).fill(0), 0.03, seededRandom(seed + 1)).levels.at(-1).value,
  );
  // A chain of 199 ratios would be off by 0.4.
  expect(Math.max(...ends.map(Math.abs))).toBeLessThan(0.12);
});

it('suspects both edges of a slowdown that lasts one version', () => {
  const truth = Array.from({ length: 100 }, (_, index) => (index === 43 ? 0.25 : 0));
  for (let seed = 1; seed <= 20; seed++)
    expect(jumpsIn(survey(truth, 0.03, seededRandom(seed)), 0.035)).toEqual(expect.arrayContaining([43, 44]));
});

it('moves a survey to agree with a proven step and with the total', () => {
  const levels = [0, 0.3, 0.3, 0.5].map((value, version) => ({ version, value, samples: 5 }));
  const values = anchoredValues({ levels, noise: 1e-9 }, [
    { from: 0, to: 3, value: 0.15 },
    { from: 0, to: 1, value: 0.1 },
  ]);
  expect(values).toEqual([0, 0.1, 0.1, 0.15].map((value) => expect.closeTo(value, 6)));
});
