// Situations in which a guess could let a slowdown pass. The costs are weights, so each verdict is exact.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli, start, suiteOf, weighing } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/files.js';
import { gate, library, repository, suiteOn } from '../support/repository.js';
import { listSuite, runSuite } from '../support/suites.js';

const unprepared = (suite, more) => ({ suites: [suite], gate: { prepare: '', ...more } });

async function gateAfter(files, changes, ...flags) {
  const { folder } = repository(files);
  writeFiles(folder, changes);
  return gate(folder, '--base', 'HEAD', ...flags);
}

describe("a file of the package with a benchmark's name", () => {
  const cases = [
    ['src/fixtures.mjs', 'bench/a.mjs', '../src/'],
    ['src/perf/timer.mjs', 'src/perf/timer.bench.mjs', '../'],
  ];
  const projectOf = ([file, suite, up], more) => ({
    'bench.config.json': unprepared(suite),
    [file]: library(10),
    'src/other.mjs': '',
    [suite]: `import '${up}other.mjs'; ${suiteOn(up + file.slice(4))}`,
    ...more,
  });

  describe.each(cases)('%s', (...places) => {
    const [file] = places;

    it.each([
      ['an entry point', { 'package.json': { exports: { '.': './src/other.mjs', './more': `./${file}` } } }],
      [
        'imported by one',
        { 'package.json': { main: 'index.mjs' }, 'index.mjs': `export * from './${file}';` },
      ],
      ['imported by the library', { 'src/other.mjs': `import './${file.slice(4)}';` }],
      ['not known to be used', {}],
    ])('is never copied where it is %s', async (_, more) => {
      expect(await gateAfter(projectOf(places, more), { [file]: library(20) })).toMatchObject({
        status: 1,
        verdicts: { a: 'slower' },
      });
    });

    it('does not pass where its use cannot be told, until a flag says', async () => {
      const { folder } = repository(projectOf(places));
      writeFiles(folder, { [file]: `${library(10)} // Why.` });
      const outcomes = [];
      for (const flags of [[], ['--same-suite'], ['--no-same-suite']])
        outcomes.push(await gate(folder, '--base', 'HEAD', ...flags));
      expect(outcomes.map(({ status }) => status)).toEqual([2, 0, 0]);
      expect(outcomes[0].stderr).toContain(`${file} differs, and it is unclear`);
    });
  });

  it('is copied where the entry points show that the package does not use it', async () => {
    const files = {
      'package.json': { main: 'src/lib.mjs' },
      'bench.config.json': unprepared('src/a.bench.mjs'),
      'src/lib.mjs': library(10),
      'src/fixtures.mjs': 'export const items = 400;',
      'src/a.bench.mjs': `import { items } from './fixtures.mjs'; ${suiteOn('./lib.mjs', { items: 'items' })}`,
    };
    expect(await gateAfter(files, { 'src/fixtures.mjs': 'export const items = 800;' })).toMatchObject({
      status: 0,
      verdicts: { a: 'unchanged' },
    });
  });
});

describe('an image that the build compiles', () => {
  const build = `import fs from 'node:fs'; fs.mkdirSync('dist', { recursive: true });
    fs.writeFileSync('dist/lib.mjs', 'export const make = (size) => new Array(size * ' + fs.readFileSync('src/logo.svg').length + ').fill(0);');`;
  const files = {
    '.gitignore': 'dist\nnode_modules\n',
    'bench.config.json': { ...brief, suites: ['a.mjs'], gate: { affected: true, prepare: 'node build.mjs' } },
    'build.mjs': build,
    'src/logo.svg': '<svg/>',
    'a.mjs': suiteOn('./dist/lib.mjs'),
  };
  const larger = { 'src/logo.svg': '<svg><g></g></svg>' };

  it('fails a gate and a history, and a stale build of it is refused', async () => {
    const { folder, commit } = repository(files);
    execSync('node build.mjs', { cwd: folder });
    writeFiles(folder, larger);
    expect(await gate(folder, '--base', 'HEAD')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is stale'),
    });
    execSync('node build.mjs', { cwd: folder });
    expect(await gate(folder, '--base', 'HEAD')).toMatchObject({ status: 1, verdicts: { a: 'slower' } });
    commit();
    expect((await cli(folder, 'history', '--range', 'HEAD~1..HEAD', '--out', folderWith())).status).toBe(1);
  });

  it('is refused as stale where only the prepare script builds it', async () => {
    const { folder } = repository({
      ...files,
      '.npmrc': 'ignore-scripts=false\naudit=false\n',
      'package.json': { name: 'built', scripts: { prepare: 'node build.mjs' } },
      'bench.config.json': { suites: ['a.mjs'] },
    });
    execSync('node build.mjs', { cwd: folder });
    writeFiles(folder, larger);
    expect(await gate(folder, '--base', 'HEAD')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is stale'),
    });
  });
});

describe('under --affected', () => {
  const config = { ...brief, ...unprepared('a.mjs', { affected: true, ignore: ['src/**'], timeLimit: 1 }) };

  it('measures a series whose changed function is first called after the trace', async () => {
    const lib = (n) =>
      `let calls = 0; const late = { toJSON: () => ${n} }; export const work = () => ++calls > 1e15 && JSON.stringify(late);`;
    const suite = "import { work } from './src/lib.mjs'; export default { id: 't', series: { a: work } };";
    const { comparison } = await gateAfter(
      { 'bench.config.json': config, 'a.mjs': suite, 'src/lib.mjs': lib(1) },
      { 'src/lib.mjs': lib(2) },
    );
    expect(comparison).toMatchObject({ changes: [{ series: 'a' }], unaffected: [] });
  });

  it('fails where an optional module that only the base loads on its first call is deleted', async () => {
    const { folder } = repository({
      'bench.config.json': config,
      'a.mjs': suiteOn('./src/lib.cjs'),
      'src/fast.cjs': 'module.exports = 10;',
      'src/lib.cjs': `let slots; const find = () => { try { return require('./fast.cjs'); } catch { return 30; } };
        exports.make = (size) => new Array(size * (slots ??= find())).fill(0);`,
    });
    rmSync(join(folder, 'src/fast.cjs'));
    expect(await gate(folder, '--base', 'HEAD')).toMatchObject({ status: 1, verdicts: { a: 'slower' } });
  });
});

it('does not pass a series that is too slow for its rounds to fit the budget', async () => {
  const lib = (ms) =>
    `export const work = () => { for (const end = performance.now() + ${ms}; performance.now() < end;); };`;
  const suite =
    "import { work } from './lib.mjs'; export default { id: 't', series: { quick: () => [1].map(String), slow: work } };";
  const files = {
    'bench.config.json': { ...brief, ...unprepared('a.mjs') },
    'a.mjs': suite,
    'lib.mjs': lib(0.01),
  };
  const { status, comparison } = await gateAfter(files, { 'lib.mjs': lib(1000) }, '--budget', '12');
  expect([status, comparison.uncompared]).toEqual([
    2,
    expect.arrayContaining([expect.objectContaining({ series: 'slow', isSuspect: true })]),
  ]);
});

it('does not pass a history whose first commit was not built, and retries that when it is resumed', async () => {
  const flag = join(folderWith(), 'works');
  const { folder, commit } = repository({
    'bench.config.json': { suites: ['a.mjs'], gate: { prepare: `test -e later -o -e "${flag}"` } },
    'a.mjs': suiteOn('./lib.mjs'),
    'lib.mjs': library(10),
  });
  for (const comment of ['', '// Why.']) {
    writeFiles(folder, { later: '', 'lib.mjs': library(20) + comment });
    commit();
  }
  const args = ['history', '--range', 'HEAD~2..HEAD', '--out', folderWith(), '--resume'];
  expect(await cli(folder, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the first version'),
  });
  writeFileSync(flag, '');
  expect((await cli(folder, ...args)).status).toBe(1);
});

describe('the config', () => {
  const weights = (slots) =>
    suiteOf({ 'a * b': weighing(slots), 'a + b': weighing(slots) }, { unit: 'bytes', checksums: false });

  it.each([
    ['accept', { gate: { accept: [{ test: 'my.test', series: 'a * b', upTo: 200, reason: 'worth it' }] } }],
    ['exclude', { gate: { exclude: ['my.test/a * b'] } }],
    ['a threshold', { tests: { 'my.test': { series: { 'a * b': { threshold: 200 } } } } }],
  ])('takes an existing name under %s for that series alone', async (_, config) => {
    const changes = { 's.mjs': weights(20), 'bench.config.json': config };
    const { status, comparison } = await gateAfter({ 's.mjs': weights(10) }, changes, '--suite', 's.mjs');
    const failing = comparison.changes.filter(({ verdict, accepted }) => verdict === 'slower' && !accepted);
    expect([status, failing.map(({ series }) => series)]).toEqual([1, ['a + b']]);
  });

  it('has paths in gate.exclude that are relative to itself', async () => {
    const config = { suites: ['../bench/*.mjs'], gate: { exclude: ['../bench/dead.mjs'] } };
    const files = {
      'ci/c.json': config,
      'bench/a.mjs': weights(1),
      'bench/dead.mjs': "import 'absent'; export default {};",
    };
    const { status, comparison } = await gateAfter(files, {}, '--config', 'ci/c.json', '--strict');
    expect([status, comparison.excluded]).toEqual([0, ['../bench/dead.mjs']]);
  });

  it('is refused where an accepted slowdown still has the placeholder for its reason', async () => {
    const config = { gate: { accept: [{ test: 't', upTo: 10, reason: 'say why' }] } };
    expect(await cli(folderWith({ 'bench.config.json': config }), 'list')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('your reason'),
    });
  });
});

it.each([
  ['history.json', ['history', '--range', 'HEAD~1..HEAD']],
  ['history.html', ['history', '--range', 'HEAD~1..HEAD']],
  ['comparison.json', ['gate', '--base', 'HEAD']],
  ['comparison.txt', ['gate', '--base', 'HEAD']],
])("does not replace the user's own %s, and does replace its own", async (name, args) => {
  const { folder, commit } = repository({
    'bench.config.json': unprepared('a.mjs'),
    'a.mjs': suiteOn('./lib.mjs'),
    'lib.mjs': library(1),
  });
  writeFiles(folder, { [name]: 'mine' });
  commit();
  expect(await cli(folder, ...args, '--out', '.')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cannot replace'),
  });
  expect(readFileSync(join(folder, name), 'utf8')).toBe('mine');
  for (let times = 0; times < 2; times++) expect((await cli(folder, ...args, '--out', 'out')).status).toBe(0);
});

it('gives groups whose names differ only in case or signs ids that do not depend on their order', async () => {
  const groups = ['a + b', 'a * b', 'Parse', 'parse', 'alone'];
  const fileOf = (names) => ({
    'a.mjs': `import { bench, group, run } from 'mitata'; ${names.map((name) => `group('${name}', () => bench('${name}', () => [1].map(String)));`).join('')} await run();`,
  });
  const { tests } = await listSuite(fileOf(groups));
  expect((await listSuite(fileOf(groups.toReversed()))).tests).toEqual(tests);
  expect([Object.keys(tests).length, tests['a.alone']]).toEqual([5, ['alone']]);
  expect(Object.values((await runSuite(fileOf(groups))).outcomes)).toEqual(Array(5).fill('measured'));
});

it('runs a node:bench file as Node does, where it awaits a task and declares suites in a loop', async () => {
  const { outcomes } = await runSuite({
    'a.mjs': `import { bench, suite } from 'node:bench';
      const timed = (check) => (b) => { b.start(); if (!check()) throw new Error('wrong state'); b.end(1); };
      let isOpen = true;
      await bench('open', timed(() => isOpen));
      isOpen = false;
      for (var size of [1, 2]) suite('size ' + size, ((wanted) => () => { const own = size; bench('task', timed(() => own === wanted)); })(size));`,
  });
  expect(outcomes).toEqual({
    'a/open': 'measured',
    'a.size-1/task': 'measured',
    'a.size-2/task': 'measured',
  });
});

it('prepares a base once for several gates, and again when its command or the environment differs', async () => {
  const log = join(folderWith(), 'log');
  const { folder } = repository({ 'bench/a.mjs': suiteOn('../lib.mjs'), 'lib.mjs': library(10) });
  const gateWith = async (word, env) => {
    const args = [
      'gate',
      '--base',
      'HEAD',
      '--suite',
      'bench/a.mjs',
      '--prepare',
      `echo ${word} >> "${log}"`,
    ];
    return (await start(folder, args, { XDG_CACHE_HOME: join(log, '..'), ...env }).ended).status;
  };
  // The changed suite is copied into the base, which must get its own back.
  writeFiles(folder, { 'bench/a.mjs': suiteOn('../lib.mjs', { items: '2 * size' }) });
  const statuses = [await gateWith('one'), await gateWith('one')];
  writeFiles(folder, { 'bench/a.mjs': suiteOn('../lib.mjs'), 'lib.mjs': library(20) });
  statuses.push(await gateWith('one'), await gateWith('two'), await gateWith('two', { BUILD_MODE: 'debug' }));
  expect([statuses, existsSync(log) && readFileSync(log, 'utf8')]).toEqual([
    [0, 0, 1, 1, 1],
    'one\ntwo\ntwo\n',
  ]);
});
