// Layouts of real repositories, and changes that break a file, on small repositories of our own.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief } from '../support/cli.js';
import { writeFiles } from '../support/files.js';
import { gate, gitIn, library, repository, suiteOn } from '../support/repository.js';

const suites = ['--suite', 'bench/s.mjs'];
const plain = { 'a.mjs': library(1), 'bench/s.mjs': suiteOn('../a.mjs') };
const npm = (cwd, ...args) => execFileSync('npm', [...args, '--offline', '--no-audit', '--silent'], { cwd });

describe('a file that does not load', () => {
  const twoGroups = `import { Bench } from 'tinybench'; import { between } from '../b.mjs';
    await new Bench({ name: 'one' }).add('a', () => JSON.parse('1')).run();
    between();
    await new Bench({ name: 'two' }).add('a', () => JSON.parse('2')).run();`;
  const files = {
    ...plain,
    'bench.config.json': { ...brief, gate: { timeLimit: 0.1 }, threshold: 10_000 },
    'bench/t.mjs': twoGroups,
  };
  const [sound, halfway, wholly] = [
    'export function between() {}',
    'export function between() { null.x; }',
    'null.x; export let between;',
  ];
  async function gated(before, after, ...flags) {
    const { folder } = repository({ ...files, 'b.mjs': before });
    writeFiles(folder, { 'b.mjs': after });
    const { status, comparison } = await gate(
      folder,
      '--base',
      'HEAD',
      ...suites,
      '--suite',
      'bench/t.mjs',
      ...flags,
    );
    const listed = (entries) => entries.map(({ test, series }) => `${test} ${series}`);
    return [status, listed(comparison.failures), listed(comparison.uncompared), comparison.changes.length];
  }

  it.each([
    ['from halfway on', sound, halfway, '(its later tasks)', 2],
    ['at all', sound, wholly, '(the whole file)', 1],
    ['as far as it did', halfway, wholly, '(the whole file)', 1],
  ])('%s, where the base did, is exit 2', async (_, before, after, part, compared) => {
    expect(await gated(before, after)).toEqual([2, [`bench/t.mjs ${part}`], [], compared]);
  });

  it('is exit 2 under --same-suite too, when the fault is in the file itself', async () => {
    const { folder } = repository({ ...files, 'b.mjs': sound });
    writeFiles(folder, { 'bench/t.mjs': twoGroups.replace('between();', 'null.x;') });
    expect(
      (await gate(folder, '--base', 'HEAD', ...suites, '--suite', 'bench/t.mjs', '--same-suite')).status,
    ).toBe(2);
  });

  it.each([
    [halfway, '(its later tasks)', 2],
    [wholly, '(the whole file)', 1],
  ])('on either side is listed, and the others decide: %s', async (source, part, compared) => {
    expect(await gated(source, source)).toEqual([0, [], [`bench/t.mjs ${part}`], compared]);
  });
});

describe('the base', () => {
  it("has the benchmarks' own package installed, with its own code behind file:..", async () => {
    const { folder } = repository({
      '.gitignore': 'node_modules\npackage-lock.json',
      'package.json': { name: 'lib', version: '1.0.0', main: 'a.mjs' },
      'a.mjs': library(1),
      'bench/package.json': { dependencies: { own: 'file:..' } },
      'bench/s.mjs': suiteOn('own'),
    });
    npm(join(folder, 'bench'), 'install');
    writeFiles(folder, { 'a.mjs': library(3) });
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'slower' });
  });

  it("with no lock file gets the working tree's versions", async () => {
    const { folder } = repository({
      '.gitignore': 'node_modules',
      '.npmrc': 'package-lock=false\noffline=true',
      'package.json': { dependencies: { dep: '^1.0.0' } },
      'a.mjs': "export * from 'dep';",
      'bench/s.mjs': suiteOn('../a.mjs'),
      'node_modules/dep/package.json': { name: 'dep', version: '1.0.0', main: 'a.mjs' },
      'node_modules/dep/a.mjs': library(1),
    });
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'unchanged' });
  });

  it('is the merge base after three dots, and a ref that is ahead gets a warning', async () => {
    const { folder, git, commit } = repository({ ...plain, 'a.mjs': library(3) });
    git('branch', 'work');
    writeFiles(folder, { 'a.mjs': library(1) });
    commit();
    git('checkout', '--quiet', 'work');
    expect((await gate(folder, '--base', 'main...', ...suites)).verdicts).toEqual({ a: 'unchanged' });
    expect(await gate(folder, '--base', 'main', ...suites)).toMatchObject({
      verdicts: { a: 'slower' },
      comparison: { notes: [expect.stringContaining('--base main...')] },
    });
  });

  it("is checked out under the repository's own settings", async () => {
    const reading =
      "import { readFileSync } from 'node:fs'; const { length } = readFileSync('lines.txt'); export const make = (size) => new Array(size * length).fill(0);";
    const { folder, git } = repository({ ...plain, 'a.mjs': reading, 'lines.txt': '\n\n\n' });
    git('config', 'core.autocrlf', 'true');
    for (const name of ['lines.txt', 'bench/s.mjs']) rmSync(join(folder, name));
    git('checkout', '--quiet', '.');
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'unchanged' });
  });

  it("has its own commit of each submodule, from the working tree's", async () => {
    const inner = repository({ 'a.mjs': library(1) });
    const { folder, git, commit } = repository({ 'bench/s.mjs': suiteOn('../inner/a.mjs') });
    git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', inner.folder, 'inner');
    commit();
    writeFiles(folder, { 'inner/a.mjs': library(3) });
    gitIn(join(folder, 'inner'))('commit', '--quiet', '-am', 'slower');
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'slower' });
  });
});

describe('a changed suite', () => {
  it('that only has a larger input is no slowdown', async () => {
    const { folder } = repository(plain);
    writeFiles(folder, { 'bench/s.mjs': suiteOn('../a.mjs', { items: 'size * 3' }) });
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'unchanged' });
    expect((await gate(folder, '--base', 'HEAD', ...suites, '--no-same-suite')).verdicts).toEqual({
      a: 'slower',
    });
  });

  it("that needs the working tree's code leaves the base its own", async () => {
    const { folder } = repository(plain);
    writeFiles(folder, {
      'a.mjs': `${library(3)} export let fresh;`,
      'bench/s.mjs': `import { fresh } from '../a.mjs'; ${plain['bench/s.mjs']}`,
    });
    expect((await gate(folder, '--base', 'HEAD', ...suites)).verdicts).toEqual({ a: 'slower' });
  });
});
