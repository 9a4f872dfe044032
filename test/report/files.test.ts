import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { chartData } from '../../src/report/charts/chart-data.js';
import { resultsCsv } from '../../src/report/csv.js';
import { escapeMarkdown } from '../../src/report/escape.js';
import { exportFormats } from '../../src/report/export/index.js';
import { readResults } from '../../src/results/read.js';
import { writeAtomically } from '../../src/system/write-file.js';
import { cli, jsonAt } from '../support/cli.js';
import { folderWith, madeResult, root } from '../support/files.js';

const fixture = join(root, 'test/fixtures/results-v1');
const plain = madeResult({ a: (size, round) => 10 + round }, { sizes: [100], rounds: 2 });

describe('stored results', () => {
  it('of format version 1 open whole, and give a report', async () => {
    const stored = readdirSync(fixture)
      .sort()
      .map((name) => jsonAt(fixture, name));
    expect(readResults(fixture)).toEqual(stored);
    const folder = folderWith();
    cpSync(fixture, folder, { recursive: true });
    expect((await cli(folder, 'report', '.')).status).toBe(0);
    const points = stored.flatMap(({ series }) => series.flatMap((entry) => entry.points));
    expect(parse(readFileSync(join(folder, 'results.csv')), { columns: true })).toHaveLength(points.length);
    expect(readdirSync(folder)).toEqual(
      expect.arrayContaining(stored.flatMap(({ charts }) => charts.map(({ file }) => file))),
    );
  });

  it.each(['cp1251', 'cp949'])('are read with a warning after they were saved as %s', (encoding) => {
    const bytes = iconv.encode(JSON.stringify({ ...plain, title: 'Поиск' }), encoding);
    const warnings = [];
    readResults(folderWith({ 'a.json': bytes }), { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/a\.json is not UTF-8/)]);
  });

  it.each(['utf-8', 'utf-16le'])('are read in %s with a mark and CRLF', (encoding) => {
    const bytes = iconv.encode(JSON.stringify(plain, null, 1).replaceAll('\n', '\r\n'), encoding, {
      addBOM: true,
    });
    expect(readResults(folderWith({ 'a.json': bytes }))).toEqual([plain]);
  });

  it.each([
    [{ 'a.json': JSON.stringify(plain).slice(0, 90) }, 'a.json, line 1'],
    [{ 'a.json': { ...plain, unit: 'ms' } }, "key 'unit'"],
    [{ 'a.json': { ...plain, charts: [{ file: '../a.png', series: [] }] } }, "key 'charts.0.file'"],
    [{ 'a.json': { ...plain, control: [1] } }, 'one sample for each of the 2 rounds'],
    [{ 'a.json': { ...plain, extraRounds: [{ a: [1, 2] }] } }, 'each of its 1 sizes'],
    [{ 'a.json': plain, 'b.json': plain }, 'both hold made.up'],
  ])('that are damaged are refused (%#)', (files, message) =>
    expect(() => readResults(folderWith(files))).toThrow(message),
  );

  it('leave no temporary file when a write fails', () => {
    const folder = folderWith({ 'a/keep': 'old' });
    expect(() => writeAtomically(join(folder, 'a'), 'new')).toThrow('it is a folder');
    expect(readdirSync(folder, { recursive: true })).toEqual(['a', join('a', 'keep')]);
  });
});

describe("users' names", () => {
  it('stay text in the CSV', () => {
    const names = ['=1+1', '@SUM(A1)', '-2', '+2', 'a,"b"'];
    const rows = parse(
      resultsCsv([madeResult(Object.fromEntries(names.map((name) => [name, () => 1])), { sizes: [1] })]),
      { columns: true },
    );
    expect(rows.map(({ series }) => series)).toEqual(["'=1+1", "'@SUM(A1)", "'-2", "'+2", 'a,"b"']);
  });

  it('stay text in Markdown', () => {
    expect(escapeMarkdown('rb_tree _a_ [x](http://y) <b>|')).toBe(
      'rb_tree \\_a\\_ \\[x\\](http\\://y) &lt;b&gt;\\|',
    );
    const hasLiveSyntax = (text) => /[<>`*[\]|\n]/.test(escapeMarkdown(text).replace(/\\./g, ''));
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'\\`*[]|<>\na') }), (text) => !hasLiveSyntax(text)),
      { seed: 1 },
    );
  });
});

describe('a chart', () => {
  const dataOf = (series, more) => {
    const result = madeResult(series, more);
    return chartData(result, result.charts[0]);
  };

  it('takes a log axis only where one series or size would flatten the rest', () => {
    expect(dataOf({ a: () => 10, b: () => 30 })).toMatchObject({ logX: false, logY: false });
    expect(dataOf({ a: () => 10, b: (size) => size }, { sizes: [1000, 1e6] })).toMatchObject({
      logX: true,
      logY: true,
    });
  });

  it("has bands without the drift that all series share, and with each one's own noise", () => {
    const drift = (round) => [1, 2, 1.5, 0.7, 1.2][round];
    const widthOf = ({ points: [{ low, high }] }) => high / low;
    const steady = { a: (_, round) => 10 * drift(round), b: (_, round) => 20 * drift(round) };
    const { lines, key } = dataOf(steady);
    expect([lines.map(widthOf), key]).toEqual([[1, 1], expect.stringContaining('drift')]);
    expect(lines[0].points[0].y).toBe(dataOf({ a: steady.a }).lines[0].points[0].y);
    expect(widthOf(dataOf({ ...steady, c: () => 10 }).lines[2])).toBeGreaterThan(2);
  });

  it('of many series shows the best and the baseline, and says so', () => {
    const { lines, title } = dataOf(
      Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`s${i}`, () => 100 - i])),
    );
    expect([lines.length, lines[0].label, lines[1].label, title]).toEqual([
      13,
      's0',
      's18',
      'Made up (the best 12 of 30)',
    ]);
  });
});

it('exports in the shape that each tool reads', () => {
  const [name, value] = ['made.up/a/100', expect.closeTo(Math.sqrt(110))];
  expect(exportFormats['github-action-benchmark']([plain])).toEqual([
    { name, unit: 'ns', value, range: expect.stringMatching(/^± \d/) },
  ]);
  const measures = {
    latency: { value, lower_value: expect.closeTo(5.72), upper_value: expect.closeTo(19.22) },
  };
  expect(exportFormats.bencher([plain])).toEqual({ [name]: [{ measures }] });
  expect(exportFormats['bencher-v0']([plain])).toEqual({ [name]: measures });
  const row = (time, fields) => ({
    run_name: name,
    real_time: time,
    cpu_time: time,
    time_unit: 'ns',
    ...fields,
  });
  expect(exportFormats['google-benchmark']([plain]).benchmarks).toMatchObject([
    ...[10, 11].map((time) => row(time, { name, run_type: 'iteration' })),
    ...Object.entries({ mean: 10.5, median: 10.5, stddev: Math.sqrt(0.5) }).map(([kind, time]) =>
      row(time, { name: `${name}_${kind}`, run_type: 'aggregate', aggregate_name: kind }),
    ),
  ]);
});

it('exports only the tests, series and sizes that are asked for', async () => {
  const folder = folderWith({
    'a.json': madeResult({ ab: () => 1, b: () => 1 }),
    'b.json': { ...plain, id: 'other' },
  });
  const exported = (...args) => cli(folder, 'export', '.', '--format', 'bencher', ...args);
  const { stdout } = await exported('made.*', '--series', 'a*', '--sizes', '100,1600');
  expect(Object.keys(JSON.parse(stdout))).toEqual(['made.up/ab/100', 'made.up/ab/1600']);
  expect(await exported('--sizes', '7')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no size 7'),
  });
});
