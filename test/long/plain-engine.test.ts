// What a user's code meets in a measuring process. No test depends on a time.
import { describe, expect, it } from 'vitest';
import { brief, suiteOf, summing } from '../support/cli.js';
import { logger, runSuite } from '../support/suites.js';

it("children and threads get the config's flags, and none of ours", async () => {
  const { logs, outcomes } = await runSuite({
    'suite.mjs': `import { fork } from 'node:child_process'; import { once } from 'node:events'; import { Worker } from 'node:worker_threads'; ${logger}
      ${suiteOf({
        child: `async () => (log((await once(fork('child.mjs'), 'message'))[0]), { run: () => typeof gc === 'function' || [].boom() })`,
        thread: `async () => (await once(new Worker('', { eval: true, execArgv: process.execArgv }), 'exit'), { run() {} })`,
      })}`,
    'child.mjs': 'process.send(process.execArgv.join());',
    'bench.config.json': { ...brief, nodeArgs: ['--no-deprecation'] },
  });
  expect([Object.values(outcomes), logs]).toEqual([['measured', 'measured'], ['--no-deprecation']]);
});

it("a results file has the clock's totals, from which its samples follow", async () => {
  const [{ method, series }] = (await runSuite({ 'suite.mjs': suiteOf({ a: summing }) })).results;
  const [{ samples, clock }] = series[0].points;
  expect([method, series[0].warmUpMs.length, clock.opsPerCall]).toEqual([5, 2, 50]);
  samples.forEach((sample, round) => {
    expect((1e6 * clock.ms[round]) / clock.calls[round] / 50 / sample).toBeCloseTo(1, 3);
    expect(clock.ms[round]).toBeLessThanOrEqual(clock.wallMs[round]);
  });
});

describe('--mixed', () => {
  const each = (text) => [...'abc'].map((name) => text.replaceAll('NAME', name)).join('');
  const config = { 'bench.config.json': { ...brief, mixed: true } };
  // A task throws unless its own set-up was the last to run.
  const prelude = `${logger} let ready; const work = (name) => (ready === name ? log(name) : [].boom());`;

  it.each([
    [
      'suite.mjs',
      `export default { id: 't', series: { ${each("NAME: () => ((ready = 'NAME'), { run: () => work('NAME'), close: () => (ready = 0) }),")} } };`,
    ],
    [
      'tiny.mjs',
      `import { Bench } from 'tinybench'; await new Bench()${each(".add('NAME', () => work('NAME'), { beforeAll: () => void (ready = 'NAME'), afterAll: () => void (ready = 0) })")}.run();`,
    ],
    [
      'a.bench.mjs',
      `import { afterAll, bench } from 'vitest'; let isOver; afterAll(() => void (isOver = true)); ${each("bench('NAME', () => work(!isOver && 'NAME'), { setup: () => void (ready = 'NAME') });")}`,
    ],
    [
      'suite.cjs',
      `new (require('benchmark').Suite)()${each(".add('NAME', () => work('NAME'), { onStart: () => void (ready = 'NAME') })")}.run();`,
    ],
    [
      'mit.mjs',
      `import { bench, run } from 'mitata'; ${each("bench('NAME', function* () { ready = 'NAME'; yield () => work('NAME'); });")} await run();`,
    ],
  ])('runs the other series first, each within its own hooks, in %s', async (name, text) => {
    const { logs, outcomes, stderr } = await runSuite({ [name]: prelude + text, ...config });
    expect(Object.values(outcomes), stderr).toEqual(Array(3).fill('measured'));
    expect(logs).toEqual(['a b c', 'a c b', 'b c a']);
    expect(stderr).not.toContain('warmed up on only');
  });

  it('says which series it could not mix in', async () => {
    const { results } = await runSuite({ 's.mjs': suiteOf({ a: summing, b: '() => [].boom()' }), ...config });
    expect(results[0].settings.mixed).toBe(true);
    expect(results[0].series[0].warnings).toContainEqual(
      expect.objectContaining({
        kind: 'partly-mixed',
        cause: expect.stringMatching(/only 0 of .* 1 .*boom/),
      }),
    );
  });
});

it('a warm-up that outlasts the timeout has not hung', async () => {
  const { outcomes } = await runSuite({
    'suite.mjs': suiteOf({ a: '() => new Promise((done) => setTimeout(done, 20))' }, { sizes: undefined }),
    'bench.config.json': { ...brief, warmupMs: 4000, timeoutSeconds: 3 },
  });
  expect(Object.values(outcomes)).toEqual(['measured']);
});
