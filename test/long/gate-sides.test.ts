// Repository set-ups in which a gate could compare something other than what the user means.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { start } from '../support/cli.js';
import { folderWith, root, writeFiles } from '../support/files.js';
import { gate, gitIn, library, repository, suiteOn } from '../support/repository.js';

const snapshot = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs]);
const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
const suite = ['--suite', 'bench/s.mjs'];

describe('a partial clone', () => {
  function partialClone(...options) {
    const upstream = repository({ 'a.mjs': library(1), 'bench/s.mjs': suiteOn('../a.mjs') });
    upstream.git('config', 'uploadpack.allowFilter', 'true');
    writeFiles(upstream.folder, { 'a.mjs': library(3), 'bench/s.mjs': `${suiteOn('../a.mjs')}\n` });
    upstream.commit();
    const folder = folderWith();
    gitIn(folder)('clone', '--filter=blob:none', ...options, pathToFileURL(upstream.folder).href, '.');
    return folder;
  }

  it.each([[[]], [['--depth=2']]])('is checked out whole, and not written to: %j', async (options) => {
    const folder = partialClone(...options);
    const before = snapshot(folder);
    expect(await gate(folder, '--base', 'HEAD~1', ...suite)).toMatchObject({
      status: 1,
      verdicts: { a: 'slower' },
    });
    expect(snapshot(folder)).toEqual(before);
  });

  it('whose remote is gone is refused', async () => {
    const folder = partialClone();
    gitIn(folder)('remote', 'set-url', 'origin', join(folder, 'nowhere'));
    expect(await gate(folder, '--base', 'HEAD~1', ...suite)).toMatchObject(
      refusal('Cannot check out all of HEAD~1'),
    );
  });
});

describe('a ref that cannot be used', () => {
  const files = { 'a.mjs': library(1), 'bench/s.mjs': suiteOn('../a.mjs') };

  it("points to the remote's branch", async () => {
    const { folder, git } = repository(files);
    git('remote', 'add', 'origin', folder);
    git('update-ref', 'refs/remotes/origin/trunk', 'HEAD');
    expect(await gate(folder, '--base', 'trunk', ...suite)).toMatchObject(refusal("use 'origin/trunk'"));
  });

  it("gives git's reason for distrusting the repository", async () => {
    const { folder } = repository(files);
    const env = {
      GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
      GIT_CONFIG_GLOBAL: '/dev/null',
      GIT_CONFIG_NOSYSTEM: '1',
    };
    expect(await start(folder, ['gate', '--base', 'HEAD', ...suite], env).ended).toMatchObject(
      refusal('safe.directory'),
    );
  });

  it('names Git LFS, where only pointers can be had', async () => {
    const { folder, git } = repository({
      ...files,
      'big.bin': 'version https://git-lfs.github.com/spec/v1\n',
    });
    writeFiles(folder, { '.gitattributes': '*.bin filter=lfs\n' });
    git('add', '.gitattributes');
    git('commit', '--quiet', '-m', 'track');
    writeFiles(folder, { 'big.bin': 'the contents' });
    expect(await gate(folder, '--base', 'HEAD', ...suite)).toMatchObject(refusal('git lfs fetch origin'));
  });
});

describe.each([
  ['ignored', 'dist/\nnode_modules/'],
  ['committed', 'node_modules/'],
])('a build that is %s', (_, ignored) => {
  const build = `node -e "fs.cpSync('src', 'dist', { recursive: true })"`;
  const files = {
    '.gitignore': ignored,
    'package.json': { scripts: { build } },
    'src/a.mjs': library(1),
    'dist/a.mjs': library(1),
    'bench/s.mjs': suiteOn('../dist/a.mjs'),
  };
  const stale = refusal('dist/a.mjs, which the working tree loads, is stale');

  it('never passes when stale, whatever the clocks say', async () => {
    const { folder } = repository(files);
    writeFiles(folder, { 'src/a.mjs': library(3) });
    const before = snapshot(folder);
    const outcome = await gate(folder, '--base', 'HEAD', ...suite);
    expect(outcome).toMatchObject(stale);
    expect([outcome.stderr.includes("Build it with 'npm run build'"), snapshot(folder)]).toEqual([
      true,
      before,
    ]);
    utimesSync(join(folder, 'src/a.mjs'), 1, 1);
    expect(await gate(folder, '--base', 'HEAD', ...suite, '--prepare', build)).toMatchObject(stale);
    writeFiles(folder, { 'dist/a.mjs': library(3) });
    expect((await gate(folder, '--base', 'HEAD', ...suite, '--prepare', build)).status).toBe(1);
  });

  it('never passes when it is of some third version', async () => {
    const { folder } = repository(files);
    writeFiles(folder, { 'src/a.mjs': library(3), 'dist/a.mjs': `${library(1)}\n` });
    utimesSync(join(folder, 'dist/a.mjs'), 1, 1);
    expect(await gate(folder, '--base', 'HEAD', ...suite, '--prepare', build)).toMatchObject(stale);
  });

  it('passes when it only looks stale', async () => {
    const { folder } = repository(files);
    writeFiles(folder, { 'release.js': 'no part of the build' });
    expect((await gate(folder, '--base', 'HEAD', ...suite, '--prepare', build)).verdicts).toEqual({
      a: 'unchanged',
    });
  });
});

describe('a base folder', () => {
  const project = (slots, source = suiteOn('lib')) => ({
    'package.json': { workspaces: ['packages/*'] },
    'packages/lib/package.json': { name: 'lib', type: 'module', exports: './a.js' },
    'packages/lib/a.js': library(slots),
    'bench/s.mjs': source,
  });
  function installed(files) {
    const folder = folderWith(files);
    mkdirSync(join(folder, 'node_modules'), { recursive: true });
    symlinkSync('../packages/lib', join(folder, 'node_modules/lib'));
    return folder;
  }
  const crossed = refusal('loads packages/lib/a.js, which belongs to the working tree');

  it("inside the project may not load the project's packages", async () => {
    const folder = installed(project(3));
    writeFiles(join(folder, 'old'), project(1));
    expect(await gate(folder, '--base', 'old', ...suite)).toMatchObject(crossed);
  });

  it('may not reach them through a linked node_modules, even while it runs', async () => {
    const lazy = `import { createRequire } from 'node:module';
      export default { id: 'a', unit: 'bytes', sizes: [9], series: { a: () => ({ build: () => [createRequire(import.meta.url)('lib')] }) } };`;
    const files = {
      ...project(1, lazy),
      'packages/lib/package.json': { name: 'lib', main: 'a.js' },
      'packages/lib/a.js': '',
    };
    const [folder, base] = [installed(files), folderWith(files)];
    symlinkSync(join(folder, 'node_modules'), join(base, 'node_modules'));
    expect(await gate(folder, '--base', base, ...suite)).toMatchObject(crossed);
  });

  it('may share a dependency only while the lock files agree', async () => {
    const files = { 'package.json': {}, 'package-lock.json': '1', 'bench/s.mjs': suiteOn('dep/a.mjs') };
    const folder = folderWith({ ...files, 'node_modules/dep/a.mjs': library(1) });
    writeFiles(join(folder, 'old'), files);
    expect((await gate(folder, '--base', 'old', ...suite)).status).toBe(0);
    writeFiles(folder, { 'package-lock.json': '2' });
    expect(await gate(folder, '--base', 'old', ...suite)).toMatchObject(refusal('node_modules/dep/a.mjs'));
  });

  it('with an install of its own is compared, and --same-suite does not write to it', async () => {
    const [folder, base] = [installed(project(3)), installed(project(1, 'broken'))];
    const before = snapshot(base);
    expect(await gate(folder, '--base', base, ...suite, '--no-same-suite')).toMatchObject(
      refusal('pass --same-suite'),
    );
    expect((await gate(folder, '--base', base, ...suite, '--same-suite')).verdicts).toEqual({ a: 'slower' });
    expect(snapshot(base)).toEqual(before);
  });
});

describe('a change to the suite', () => {
  it('that cuts the fixture cannot hide a slower library', async () => {
    const source = `import { items } from './items.mjs'; ${suiteOn('../a.mjs', { items: 'items' })}`;
    const { folder } = repository({
      'a.mjs': library(1),
      'bench/s.mjs': source,
      'bench/items.mjs': 'export const items = 400;',
    });
    writeFiles(folder, { 'a.mjs': library(3), 'bench/items.mjs': 'export const items = 100;' });
    const { verdicts, comparison } = await gate(folder, '--base', 'HEAD', ...suite, '--no-same-suite');
    expect([verdicts, comparison.notes.join()]).toEqual([
      { a: 'unsure' },
      expect.stringContaining('pass --same-suite'),
    ]);
    for (const flags of [[], ['--same-suite']])
      expect((await gate(folder, '--base', 'HEAD', ...suite, ...flags)).verdicts).toEqual({ a: 'slower' });
  });

  it("that adds it, and this package with it, runs on the base's code", async () => {
    const { folder } = repository({ 'a.mjs': library(1) });
    writeFiles(folder, { 'a.mjs': library(3), 'bench/s.mjs': `import 'pbds-bench'; ${suiteOn('../a.mjs')}` });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(root, join(folder, 'node_modules/pbds-bench'));
    expect((await gate(folder, '--base', 'HEAD', ...suite)).verdicts).toEqual({ a: 'slower' });
  });

  it('that adds it with new code leaves the other suites to decide', async () => {
    const { folder } = repository({ 'a.mjs': library(1), 'bench/s.mjs': suiteOn('../a.mjs') });
    writeFiles(folder, { 'b.mjs': library(1), 'bench/t.mjs': suiteOn('../b.mjs', { name: 'b' }) });
    expect(await gate(folder, '--base', 'HEAD', ...suite, '--suite', 'bench/t.mjs')).toMatchObject({
      status: 0,
      comparison: { added: [{ series: 'b' }], changes: [{ series: 'a' }] },
    });
  });

  it('that mends a series leaves the others to decide', async () => {
    const { folder } = repository({
      'a.mjs': library(1),
      'b.mjs': 'export const make = () => null.x;',
      'bench/s.mjs': suiteOn('../a.mjs'),
      'bench/t.mjs': suiteOn('../b.mjs', { name: 'b' }),
    });
    writeFiles(folder, { 'b.mjs': library(1) });
    const mended = ['--base', 'HEAD', '--suite', 'bench/t.mjs'];
    expect(await gate(folder, ...mended, ...suite)).toMatchObject({
      status: 0,
      comparison: { uncompared: [{ series: 'b', cause: expect.stringContaining('TypeError') }] },
    });
    expect((await gate(folder, ...mended)).status).toBe(2);
  });
});

it('a package of a workspace is installed from the root, and built after the packages that it needs', async () => {
  const copy = (from) => `node -e "fs.copyFileSync(${from}, 'built.mjs')"`;
  const { folder, commit } = repository({
    '.gitignore': 'node_modules\nbuilt.mjs',
    'package.json': { workspaces: ['packages/*'] },
    'packages/a/package.json': {
      name: 'a',
      dependencies: { b: '*' },
      scripts: { build: copy("require.resolve('b')") },
    },
    'packages/a/bench/s.mjs': suiteOn('../built.mjs'),
    'packages/b/package.json': {
      name: 'b',
      version: '1.0.0',
      main: 'built.mjs',
      scripts: { build: copy("'b.mjs'") },
    },
    'packages/b/b.mjs': library(1),
  });
  execFileSync('npm', ['install', '--offline', '--no-audit'], { cwd: folder });
  commit();
  for (const file of ['b/b.mjs', 'b/built.mjs', 'a/built.mjs'])
    writeFiles(join(folder, 'packages'), { [file]: library(3) });
  expect((await gate(join(folder, 'packages/a'), '--base', 'HEAD', ...suite)).verdicts).toEqual({
    a: 'slower',
  });
});
