// Allocation, cold calls and parallel work. No test depends on a time.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli, suiteOf } from '../support/cli.js';
import { folderWith, madeResult } from '../support/files.js';
import { gate } from '../support/repository.js';
import { logger, runSuite } from '../support/suites.js';

const arrayBytes = (length) => 48 + 8 * length;
const near = (bytes) => expect.toSatisfy((value) => Math.abs(value / bytes - 1) < 0.03);
const named = ({ results }) => Object.fromEntries(results[0].series.map((series) => [series.name, series]));

describe('the bytes of a call', () => {
  it('are counted on the heap and outside it, without the hooks, in every table', async () => {
    const outcome = await runSuite({
      'suite.mjs': suiteOf({
        array: '{ run: () => new Array(12000) }',
        buffer: '{ run: () => new ArrayBuffer(1e6) }',
        largeBuffer: '{ run: () => new ArrayBuffer(1e7) }',
        none: '{ setup: () => new Array(500), run: (list) => list.length }',
      }),
    });
    const bytes = Object.entries(named(outcome)).map(([name, { points }]) => [name, points[0].allocated[0]]);
    expect(Object.fromEntries(bytes)).toEqual({
      array: near(arrayBytes(12000)),
      buffer: near(1e6),
      largeBuffer: near(1e7),
      none: 0,
    });
    expect(outcome.stdout).toContain('bytes a call');
    const textOf = (name) => readFileSync(join(outcome.folder, 'results', name), 'utf8');
    expect(textOf('results.csv')).toMatch(/,allocated\n.*,array,.*,9\d{4}(\.\d)?\n/);
    for (const name of ['summary.md', 'index.html']) expect(textOf(name)).toContain('bytes a call');
    for (const format of ['bencher', 'github-action-benchmark', 'google-benchmark'])
      expect((await cli(outcome.folder, 'export', 'results', '--format', format)).stdout).toContain(
        'allocated',
      );
  });

  it('fail a gate that has a threshold for them, with the function named', async () => {
    const side = (name, length) => ({
      [`${name}/bench.config.json`]: { ...brief, threshold: 10_000 },
      [`${name}/lib.mjs`]: `export const kept = () => new Array(9000);\nexport const grown = () => new Array(${length});`,
      [`${name}/suite.mjs`]: `import { kept, grown } from './lib.mjs'; ${suiteOf({ a: '{ run: () => [kept(), grown()] }' })}`,
    });
    const folder = join(folderWith({ ...side('base', 2000), ...side('current', 12000) }), 'current');
    const flags = ['--base', '../base', '--suite', 'suite.mjs'];
    const [plain, gated] = [
      await gate(folder, ...flags),
      await gate(folder, ...flags, '--alloc-threshold', '2'),
    ];
    const allocated = { base: near(arrayBytes(11000)), current: near(arrayBytes(21000)) };
    expect([plain.status, gated.status]).toEqual([0, 1]);
    expect(plain.comparison.changes[0]).toMatchObject({ allocated });
    expect(gated.comparison.changes[0].allocation.grown[0]).toMatchObject({
      name: 'grown',
      file: 'lib.mjs',
      line: 2,
    });
  });

  it('are compared where both stored runs have them, and named where one has not', async () => {
    const resultOf = (allocated) => {
      const result = madeResult({ a: () => 10 });
      for (const point of result.series[0].points) point.allocated = allocated;
      return result;
    };
    const folder = folderWith({
      'old.json': resultOf(),
      'none.json': resultOf([0, 0, 0]),
      'some.json': resultOf([40, 40, 40]),
    });
    const compare = (base) => cli(folder, 'compare', base, 'some.json', '--alloc-threshold', '2');
    expect(await compare('none.json')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/more bytes .* 0 → 40 bytes/),
    });
    expect(await compare('some.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('0 with more bytes'),
    });
    expect(await compare('old.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('too few allocation figures'),
    });
  });

  it("replace an earlier release's CSV, which has no column for them", async () => {
    const { status } = await runSuite({
      'suite.mjs': suiteOf({ a: '() => 1' }),
      'results/results.csv': 'test,series,size,unit,value,low,high\n',
    });
    expect(status).toBe(0);
  });
});

describe('a cold test', () => {
  it("makes one call in each process, with the engine's ordinary flags", async () => {
    const series = {
      bare: "() => import('./lib.mjs')",
      withCase:
        "({ size }) => ({ setup: () => log('setup'), run: () => log(`run${size}${globalThis.gc ? '!' : ''}`) })",
    };
    const { logs, outcomes, folder } = await runSuite({
      'suite.mjs': logger + suiteOf(series, { cold: true, sizes: [1, 2] }),
      'lib.mjs': `${logger} log('loaded'); export function run() { log('wrong'); }`,
    });
    expect(Object.values(outcomes)).toEqual(['measured', 'measured']);
    expect(logs).toEqual(['loaded', 'setup run1', 'setup run2']);
    // Two timed rounds and one for the bytes, of two sizes: a line for each import, and two for each case.
    expect(readFileSync(join(folder, 'log.txt'), 'utf8').trim().split('\n')).toHaveLength(18);
  });

  it('counts the buffers that were freed before its call ended', async () => {
    const dropping =
      '() => { let sum = 0; for (let i = 0; i < 50; i++) sum += new ArrayBuffer(1e7).byteLength; return sum; }';
    const outcome = await runSuite({ 'suite.mjs': suiteOf({ dropping }, { cold: true }) });
    expect(named(outcome).dropping.points[0].allocated).toEqual([near(5e8)]);
  });

  it.each([
    ['suite.mjs', suiteOf({ a: "() => import('node:os')" })],
    ['suite.mjs', suiteOf({ a: "{ async run() { await import('node:os'); } }" })],
    ['a.bench.mjs', "import { bench } from 'vitest'; bench('a', async () => { await import('node:os'); });"],
    ['a.cjs', "new (require('benchmark').Suite)().add('a', function () { require('os'); }).run();"],
  ])('is suggested for a steady task that only imports: %#', async (name, text) => {
    expect(named(await runSuite({ [name]: text })).a.warnings[0].advice).toContain('cold: true');
  });
});

it.skipIf(process.platform !== 'linux')(
  'gives all CPUs to work that other threads or processes do, and not to waiting',
  async () => {
    const outcome = await runSuite({
      'suite.mjs': `import { execFileSync } from 'node:child_process'; import { pbkdf2 } from 'node:crypto'; import { readFileSync } from 'node:fs'; ${logger}
      const logCpus = () => log(/Cpus_allowed_list:\\s*(\\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
      ${suiteOf({
        threads:
          "{ run: () => new Promise((done) => pbkdf2('a', 'b', 1e5, 32, 'sha256', done)), close: logCpus }",
        child: "{ run: () => void execFileSync(process.execPath, ['-e', '0']) }",
        sleeping: '{ run: () => new Promise((done) => setTimeout(done, 5)) }',
      })}`,
    });
    expect(
      Object.values(named(outcome)).map(
        ({ warnings }) => warnings?.some(({ kind }) => kind === 'parallel') || undefined,
      ),
    ).toEqual([true, true, undefined]);
    expect(outcome.stdout + outcome.stderr).toContain('measured on all CPUs');
    if (availableParallelism() > 1) expect(outcome.logs.some((cpus) => /[-,]/.test(cpus))).toBe(true);
  },
);

it('weighs items that take milliseconds to build', async () => {
  const build =
    '() => { for (const end = performance.now() + 30; performance.now() < end; ); return new Array(1000); }';
  const outcome = await runSuite({
    'suite.mjs': suiteOf({ a: `{ build: ${build} }` }, { unit: 'bytes', sizes: undefined }),
  });
  expect(named(outcome).a.points[0].samples).toEqual([near(arrayBytes(1000)), near(arrayBytes(1000))]);
});
