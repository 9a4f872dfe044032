import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { chartData } from '../../src/report/charts/chart-data.js';
import { suiteOf, summing } from '../support/cli.js';
import { logger, runSuite } from '../support/suites.js';

const allMeasured = (series) =>
  Object.fromEntries(Object.keys(series).map((name) => [`my.test/${name}`, 'measured']));

it('measures work that returns no checksum, or that waits', async () => {
  const series = {
    object: '({ ints }) => ({ run: () => ({ ints }) })',
    nothing: '() => ({ run() {} })',
    random: '() => ({ run: () => Math.random() })',
    bare: '({ ints }) => [...ints]',
    chatty:
      "({ ints }) => (console.log('a'), { setup: () => (console.log('b'), [...ints]), run: (copy) => copy.reverse() })",
    sleeps: '() => ({ run: () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2) })',
    waits: 'async () => ({ run: () => new Promise((resolve) => setTimeout(resolve, 3)) })',
  };
  const { outcomes, results } = await runSuite({ 's.mjs': suiteOf(series) });
  expect(outcomes).toEqual(allMeasured(series));
  // A wait has a least length, however the machine is loaded.
  for (const { points } of results[0].series.slice(-2))
    expect(Math.min(...points[0].samples)).toBeGreaterThan(1e6);
});

it('runs each teardown after its own call, and close once', async () => {
  const series = `() => ({ setup: async () => (log('setup'), 7), run: (state) => void log('run' + state),
    teardown: async (state) => log('teardown' + state), close: () => log('close') })`;
  expect((await runSuite({ 's.mjs': logger + suiteOf({ series }) })).logs).toEqual([
    'setup run7 teardown7 close',
  ]);
});

it('enforces checksums in async work too, unless they are turned off', async () => {
  const series = {
    a: summing,
    b: summing,
    other: '() => ({ run: async () => 7 })',
    counts: '() => ({ n: 0, run() { return this.n++; } })',
  };
  expect((await runSuite({ 's.mjs': suiteOf(series) })).outcomes).toMatchObject({
    'my.test/other': expect.stringContaining('checksums: false'),
    'my.test/counts': expect.stringContaining('checksums: false'),
  });
  expect((await runSuite({ 's.mjs': suiteOf(series, { checksums: false }) })).outcomes).toEqual(
    allMeasured(series),
  );
});

it('draws a test with no sizes as bars, and speaks of no size', async () => {
  const series = { short: "() => JSON.parse('1')", long: "{ run: () => JSON.parse('22') }" };
  const { outcomes, results, stdout, folder } = await runSuite({
    's.mjs': suiteOf(series, { sizes: undefined }),
  });
  expect(outcomes).toEqual(allMeasured(series));
  expect(chartData(results[0], results[0].charts[0])).toMatchObject({ isBars: true, lines: { length: 2 } });
  expect([/n = |size/.test(stdout), existsSync(join(folder, 'results/my.test.png'))]).toEqual([false, true]);
});

it('points out a misspelt key, and never times a broken case as if it were the work', async () => {
  const series = {
    hook: '() => ({ beforEach() {}, run() {}, items: [] })',
    slip: '() => ({ rnu() {} })',
    closure: '() => () => 1',
  };
  const { outcomes, stderr } = await runSuite({ 's.mjs': suiteOf(series) });
  expect(stderr).toContain("the key 'beforEach' is ignored. Did you mean 'setup'?");
  expect(outcomes).toEqual({
    'my.test/hook': 'measured',
    'my.test/slip': expect.stringContaining("Did you mean 'run'?"),
    'my.test/closure': expect.stringContaining('Write { run }'),
  });
});
