import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare, run } from '../../dist/src/index.js';
import { brief, cli, jsonAt, start, suiteOf, summing } from '../support/cli.js';
import { folderWith, root, writeFiles } from '../support/files.js';

const project = (files = {}, config = {}) =>
  folderWith({ 'bench.config.json': { ...brief, ...config }, ...files });

describe('run', () => {
  it('writes results, charts and reports, and leaves other files alone', async () => {
    const folder = project({ 'results/notes.txt': 'mine', 'results/other.json': { mine: true } });
    const { status, stdout } = await cli(folder, 'run', 'hash.zlob*', '--sizes', '20,40');
    expect([status, stdout]).toEqual([0, expect.stringContaining('On skewed keys')]);
    const names = [
      'hash.zlob_int_find.json',
      'index.html',
      'notes.txt',
      'other.json',
      'pbds_hash_zlob_int_find.png',
      'results.csv',
      'summary.md',
    ];
    expect(readdirSync(join(folder, 'results')).sort()).toEqual(names);
    expect(jsonAt(folder, 'results', names[0])).toMatchObject({
      formatVersion: 1,
      method: 5,
      seed: 1,
      control: { length: 2 },
      series: { length: 4 },
    });
    const csv = readFileSync(join(folder, 'results/results.csv'), 'utf8').trim().split('\n');
    expect([csv[0], csv.length]).toEqual(['test,series,size,unit,value,low,high,allocated', 9]);
  });

  it('weighs to within a few bytes', async () => {
    const series = {
      array: '({ size }) => ({ build: () => new Array(size).fill(0) })',
      buffer: '({ size }) => ({ build: () => new ArrayBuffer(size * 8) })',
    };
    const folder = project({ 's.mjs': suiteOf(series, { unit: 'bytes', sizes: [100, 1100] }) });
    await cli(folder, 'run', '--suite', 's.mjs');
    for (const { points } of jsonAt(folder, 'results/my.test.json').series) {
      for (const round of [0, 1])
        expect(Math.abs(points[1].samples[round] - points[0].samples[round] - 8000)).toBeLessThan(16);
    }
  });

  it('weighs memory outside the heap, or warns that Node cannot tell', async () => {
    const made = {
      text: "Buffer.alloc(3 * 2 ** 19).toString('base64')",
      shared: 'new SharedArrayBuffer(2 ** 21)',
      resizable: 'new ArrayBuffer(2 ** 21, { maxByteLength: 2 ** 22 })',
      grown:
        '((buffer) => (buffer.resize(2 ** 21), { view: new Uint8Array(buffer) }))(new ArrayBuffer(0, { maxByteLength: 2 ** 22 }))',
      wasm: 'new WebAssembly.Memory({ initial: 32 })',
    };
    const series = Object.entries(made).map(([name, source]) => [name, `() => ({ build: () => ${source} })`]);
    const folder = project({
      's.mjs': suiteOf(Object.fromEntries(series), { unit: 'bytes', sizes: [50_000] }),
    });
    expect((await cli(folder, 'run', '--suite', 's.mjs')).status).toBe(0);
    for (const { name, points, warnings } of jsonAt(folder, 'results/my.test.json').series) {
      if (warnings && name !== 'text') expect(warnings[0].cause).toContain('holds 2097152 bytes');
      else expect(points[0].samples[0] / 2 ** 21, name).toBeCloseTo(1, 2);
    }
  });

  it('gives a small thing its share of a block that it has in common with others', async () => {
    const pooled = '() => ({ build: () => Buffer.allocUnsafe(200) })';
    const folder = project({
      's.mjs': suiteOf({ pooled }, { unit: 'bytes', sizes: [1500, 2000, 2500, 3000] }),
    });
    await cli(folder, 'run', '--suite', 's.mjs');
    const weights = jsonAt(folder, 'results/my.test.json').series[0].points.flatMap(({ samples }) => samples);
    // The view is about 100 bytes.
    for (const weight of weights) expect(Math.abs(weight - 305)).toBeLessThan(20);
  });

  it('weighs one thing the same at every size', async () => {
    const folder = project({
      's.mjs': suiteOf({ pair: '() => ({ build: () => new Array(2).fill(0) })' }, { unit: 'bytes' }),
    });
    await cli(folder, 'run', '--suite', 's.mjs', '--sizes', '200:3000:200');
    const weights = jsonAt(folder, 'results/my.test.json').series[0].points.flatMap(({ samples }) => samples);
    expect(Math.max(...weights) - Math.min(...weights)).toBeLessThan(4);
  });

  it('gives each call a fresh state, from a CommonJS suite that prints as it loads', async () => {
    const series = '({ ints }) => ({ setup: () => [...ints], run: (state) => state.splice(0).length })';
    const folder = project(
      {
        's.cjs': `console.log('loading'); module.exports = [{ id: 'a', sizes: [9], series: { s: ${series} } }];`,
      },
      { suites: ['s.cjs'] },
    );
    expect((await cli(folder, 'run')).status).toBe(0);
    expect(jsonAt(folder, 'results/a.json').series[0].points[0].checksum).toBe('9');
  });

  it("races a user's series and a spelt one in a built-in test", async () => {
    const folder = project();
    const suite = join(root, 'examples/race.mjs');
    const { status } = await cli(
      folder,
      'run',
      '--suite',
      suite,
      '--sizes',
      '30',
      '--series',
      'plain_object,lu_{mtf,count}_map',
    );
    expect([status, ...jsonAt(folder, 'results/hash.int_find.json').series.map(({ name }) => name)]).toEqual([
      0,
      'plain_object',
      'lu_mtf_map',
      'lu_count_map',
    ]);
  });

  it('names each faulty series and its cause, and saves the others', async () => {
    const faults = {
      throws: ["() => ({ run() { throw new RangeError('boom'); } })", 'threw RangeError: boom (s.mjs:1)'],
      exits: ['() => ({ run: () => process.exit(0) })', 'exited with code 0'],
      prints: [
        "({ ints }) => ({ run: () => (console.log('hi'), ints.reduce((a, b) => a + b)) })",
        'printed to stdout',
      ],
      wavers: [
        '() => ({ n: 0, run() { if (this.n++) return Promise.resolve(); } })',
        'a promise on only some calls',
      ],
      rejects: ["() => ({ run: async () => { throw new Error('late'); } })", 'threw Error: late'],
      disagrees: ['() => ({ run: () => 7 })', 'its checksum is 7'],
      drifts: [
        '({ ints }) => ({ run: () => ints.splice(0).reduce((a, b) => a + b, 0) })',
        'make the input in setup',
      ],
      hoards: [
        '() => ({ run() { for (const all = []; ; ) all.push(new Array(1e5).fill(1)); } })',
        'ran out of memory',
      ],
    };
    const sources = Object.entries(faults).map(([name, [source]]) => [name, source]);
    const folder = project(
      { 's.mjs': suiteOf({ good: summing, ...Object.fromEntries(sources), also: summing }) },
      { memoryLimitMb: 64 },
    );
    const { status, stdout, stderr } = await cli(
      folder,
      'run',
      'my.test',
      'hash.erase_mem',
      '--suite',
      's.mjs',
      '--sizes',
      '50',
    );
    expect([status, stdout.includes('hi\n'), /^\s+at /m.test(stderr)]).toEqual([2, false, false]);
    for (const [name, [, cause]] of Object.entries(faults)) {
      expect(stderr.split('\n').find((line) => line.includes(`: ${name} failed`))).toContain(cause);
    }
    const measured = (id) =>
      jsonAt(folder, `results/${id}.json`).series.filter(({ points }) => points.length > 0).length;
    expect([measured('my.test'), measured('hash.erase_mem')]).toEqual([2, 4]);
  });

  it('gives up on a series that hangs', async () => {
    const folder = project(
      { 's.mjs': suiteOf({ hangs: '() => ({ run() { for (;;); } })' }) },
      { timeoutSeconds: 3 },
    );
    expect(await cli(folder, 'run', '--suite', 's.mjs')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('hangs failed: at size 50, it gave no answer for 3 s'),
    });
  });

  it('stops a large sweep where the corpus ends', async () => {
    const files = {
      's.mjs': suiteOf({ text: '({ words }) => ({ run: () => words.join().length })' }),
      'c.txt': 'word '.repeat(2500),
    };
    const folder = project(files, { stopAfterSeconds: 60 });
    expect(
      (await cli(folder, 'run', '--suite', 's.mjs', '--preset', 'large', '--corpus', 'c.txt')).status,
    ).toBe(0);
    expect(jsonAt(folder, 'results/my.test.json').series[0]).toMatchObject({
      points: { length: 2 },
      stopped: { size: 5000 },
    });
  });

  it('resumes only results from the same settings and suite', async () => {
    const folder = project({ 's.mjs': suiteOf({ a: summing }) }, { suites: ['s.mjs'] });
    const measuredAt = async (...args) =>
      (await cli(folder, 'run', '--resume', ...args)) && jsonAt(folder, 'results/my.test.json').measuredAt;
    const times = [await measuredAt(), await measuredAt(), await measuredAt('--seed', '2')];
    writeFileSync(join(folder, 's.mjs'), suiteOf({ a: summing }, { title: 'edited' }));
    times.push(await measuredAt('--seed', '2'));
    expect(times.map((time) => times.indexOf(time))).toEqual([0, 0, 2, 3]);
  });

  it('resumes only while the files that the suite imports are unchanged', async () => {
    const series = "() => ({ run: () => a + require('./late.json') })";
    const source = `import { a } from './a.mjs'; import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url); ${suiteOf({ series })}`;
    const folder = project(
      { 's.mjs': source, 'a.mjs': 'export const a = 1;', 'late.json': '10' },
      { suites: ['s.mjs'] },
    );
    const resumed = async (files) => {
      writeFiles(folder, files);
      const { stderr } = await cli(folder, 'run', '--resume');
      return [
        stderr.includes('Keeping'),
        jsonAt(folder, 'results/my.test.json').series[0].points[0].checksum,
      ];
    };
    await resumed({});
    expect(await resumed({ 'other.mjs': '' })).toEqual([true, '11']);
    expect(await resumed({ 'a.mjs': 'export const a = 2;' })).toEqual([false, '12']);
    expect(await resumed({ 'late.json': '20' })).toEqual([false, '22']);
  });

  it('finishes quietly when its reader goes away', async () => {
    const folder = project({ 's.mjs': suiteOf({ a: summing }) });
    const { child, ended } = start(folder, ['run', '--suite', 's.mjs']);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/EPIPE|error/) });
    expect(readdirSync(join(folder, 'results'))).toContain('index.html');
  });
});

it('a program can run and compare', async () => {
  const out = folderWith();
  const { results } = await run({ ...brief, suites: [join(root, 'examples/suite.mjs')], sizes: [20], out });
  expect(results.flatMap(({ series }) => series.map(({ points }) => points.length))).toEqual([
    1, 1, 1, 1, 1, 1,
  ]);
  expect((await compare(out, out)).changes.map(({ rawRatio }) => rawRatio)).toEqual([1, 1, 1, 1, 1, 1]);
  await expect(run({ ids: ['none'], out })).rejects.toThrow('Unknown test');
});
