// Growth is tested on memory, which is exact. A stall is a spin of known length, and a slow machine only adds to it.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli, suiteOf } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { gate } from '../support/repository.js';
import { runSuite } from '../support/suites.js';

/** The working tree's folder, beside `base`. */
function twoSides(suite, [base, current]) {
  const side = (name, library) => ({
    [`${name}/bench.config.json`]: { ...brief, threshold: 10_000, suites: ['suite.mjs'] },
    [`${name}/lib.mjs`]: library,
    [`${name}/suite.mjs`]: `import { work } from './lib.mjs'; ${suite}`,
  });
  return join(folderWith({ ...side('base', base), ...side('current', current) }), 'current');
}

describe('a declared growth', () => {
  const declared = { unit: 'bytes', sizes: [20, 80, 320], growth: 'linear', checksums: false };
  const [linear, quadratic] = ['100', 'size'].map(
    (slots) => `export const work = (size) => new Array(size * ${slots}).fill(0);`,
  );
  const suite = suiteOf({ a: '({ size }) => ({ ops: size, build: () => work(size) })' }, declared);

  it('fails a run, and says so of the whole and not of an op', async () => {
    const folder = twoSides(suite, [linear, quadratic]);
    const [passed, failed] = [await cli(join(folder, '../base'), 'run'), await cli(folder, 'run')];
    expect(passed).toMatchObject({ status: 0, stdout: expect.stringContaining('within linear') });
    expect(failed).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/worse than linear.*nearest to quadratic/),
    });
    expect(failed.stdout).toContain('growth of the whole');
  });

  it('fails a gate whose base is no better', async () => {
    const { status, comparison } = await gate(twoSides(suite, [quadratic, quadratic]), '--base', '../base');
    expect(status).toBe(1);
    expect(comparison.growth).toMatchObject([{ series: 'a', verdict: 'worse', declared: 'linear' }]);
  });

  it('need not be there for a gate to say that growth got worse', async () => {
    const folder = twoSides(suite.replace('"growth":"linear",', ''), [linear, quadratic]);
    expect((await cli(folder, 'gate', '--base', '../base')).stdout).toMatch(
      /got worse, from linear .* to quadratic/,
    );
  });

  it('is refused with sizes that could not tell', async () => {
    const { status, stderr } = await runSuite({
      'suite.mjs': suiteOf({ a: '() => 1' }, { growth: 'linear' }),
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('Give it sizes: [50, 100, 200]')]);
  });
});

describe('a leak', () => {
  const keeping = (bound) =>
    `const all = [];\nexport function work() { if (all.length < ${bound}) all.push(new Array(1000)); }`;
  const suite = suiteOf({ a: '{ run: work }' });

  it('fails a gate under --leaks, with the place where it is made', async () => {
    const folder = twoSides(suite, [keeping(0), keeping(Infinity)]);
    const { status, comparison } = await gate(folder, '--base', '../base', '--leaks');
    expect(status).toBe(1);
    expect(comparison.changes[0].retained).toEqual({ base: 0, current: expect.closeTo(8056, -3) });
    expect(comparison.changes[0].leak.grown[0]).toMatchObject({ name: 'work', file: 'lib.mjs', line: 2 });
  });

  it.each([
    ['a cache with a bound', 0, 2000],
    ['what the base keeps too', Infinity, Infinity],
  ])('is not %s', async (_, base, current) => {
    const { comparison } = await gate(
      twoSides(suite, [keeping(base), keeping(current)]),
      '--base',
      '../base',
      '--leaks',
    );
    expect(comparison.changes[0]).toHaveProperty('retained');
    expect(comparison.changes[0].leak).toBeUndefined();
  });
});

describe('the longest step', () => {
  const spin =
    'const cpuMs = ({ user, system } = process.cpuUsage()) => (user + system) / 1000; const spin = (ms) => { for (const end = cpuMs() + ms; cpuMs() < end; ); };';

  it('is of one step, and for async work leaves out the waiting', async () => {
    const { results, stdout } = await runSuite({
      'suite.mjs':
        spin +
        suiteOf(
          {
            steps: '{ step: (_, index) => spin(index === 30 ? 4 : 0.3) }',
            waits: '{ async run() { await new Promise((done) => setTimeout(done, 200)); spin(4); } }',
          },
          { longest: true, checksums: false },
        ),
    });
    expect(stdout).toContain('ns in the longest step');
    const [steps, waits] = results[0].series.map(({ points }) => Math.min(...points[0].samples) / 1e6);
    expect(steps).toSatisfy((ms) => ms > 0.5 && ms < 15);
    expect(waits).toBeLessThan(100);
  });

  it('is gated as a time is', async () => {
    const suite = suiteOf({ a: '{ step: (_, index) => work(index) }' }, { longest: true });
    const sides = [0, 0.4].map((ms) => `${spin} export const work = (index) => index === 9 && spin(${ms});`);
    const { status, comparison } = await gate(
      twoSides(suite, sides),
      '--base',
      '../base',
      '--threshold',
      '100',
    );
    expect([status, comparison.changes[0]]).toMatchObject([1, { longest: true, verdict: 'slower' }]);
  });
});
