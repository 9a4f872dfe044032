// `history` on libraries whose memory is exact, so that no verdict rests on a clock.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { start } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/files.js';
import { repository, suiteOn } from '../support/repository.js';

// Each history starts a hundred processes or so.
vi.setConfig({ testTimeout: 300_000 });

const lib = (slots, more = '') => ({
  'lib.mjs': `export const make = (size) => new Array(size * ${slots}).fill(0);${more}`,
});

/** A tagged commit, and then one for each change. `log` lists the commits that were prepared. */
function project(changes, config = {}, files = {}) {
  const log = join(folderWith({ log: '' }), 'log');
  const settings = {
    suites: ['a.mjs'],
    gate: { prepare: `test ! -e broken && git rev-parse HEAD >> "${log}"` },
    ...config,
  };
  const { folder, git, commit } = repository({
    'a.mjs': suiteOn('./lib.mjs'),
    'bench.config.json': settings,
    ...lib(100),
    ...files,
  });
  git('tag', 'v1');
  const hashes = [{}, ...changes].map((change, index) => {
    if (change.broken === null) git('rm', '--quiet', 'broken');
    const { accept, broken, ...written } = change;
    writeFiles(folder, {
      ...written,
      ...(broken && { broken }),
      ...(accept && { 'bench.config.json': { ...settings, gate: { ...settings.gate, accept } } }),
    });
    if (index > 0) commit();
    return git('rev-parse', 'HEAD').trim();
  });
  const prepared = () =>
    readFileSync(log, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((hash) => hashes.indexOf(hash));
  return { folder, git, hashes, prepared };
}

async function history(folder, args = [], env = { XDG_CACHE_HOME: folderWith() }) {
  const outcome = await start(folder, ['history', '--format', 'json', ...args], env).ended;
  return { ...outcome, ...(outcome.stdout && JSON.parse(outcome.stdout)) };
}

const near = (ratio) => expect.closeTo(ratio, 1);

it('names each step, also one that was undone, prepares no commit twice, and leaves the repository alone', async () => {
  const { folder, git, hashes, prepared } = project([
    { 'README.md': 'a' },
    lib(150),
    lib(100),
    lib(100, '// a comment'),
    { 'README.md': 'b' },
    lib(200),
    { 'other.mjs': 'export default 1;' },
  ]);
  const cache = folderWith();
  const { status, steps, totals, curves } = await history(folder, [], { XDG_CACHE_HOME: cache });
  expect(steps).toMatchObject([
    { test: 'test.a', series: 'a', at: hashes[2], ratio: near(1.5), verdict: 'slower', skipped: [] },
    { at: hashes[3], ratio: near(1 / 1.5), verdict: 'faster' },
    { at: hashes[6], from: hashes[5], ratio: near(2), skipped: [] },
  ]);
  expect([status, totals]).toMatchObject([
    1,
    [{ verdict: 'slower', ratio: near(2), from: hashes[0], to: hashes[7] }],
  ]);
  expect(curves[0].points.map(({ at }) => hashes.indexOf(at))).toEqual([0, 2, 3, 4, 6]);
  expect(prepared()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  expect(git('status', '--porcelain', '--ignored')).toBe('');
  expect(readdirSync(cache, { recursive: true }).join()).toMatch(/history\.html.*history\.test\.a\.png/);
});

it('fails small steps that add up, and blames no commit', async () => {
  const { folder } = project([102, 104, 106, 108, 110].map((slots) => lib(slots)));
  const { status, stdout } = await start(folder, ['history', '--out', folderWith()]).ended;
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/No single step explains \+(9\.9|10\.0)% of test\.a a[^]*steps at 0 of 5 commits/),
  ]);
});

it('allows what the commits accepted, even if the entry is gone again, and no more', async () => {
  const accept = [{ test: 'test.a', upTo: 35, reason: 'a needed fix' }];
  const { folder, hashes } = project([{ ...lib(130), accept }, { accept: [] }, lib(160)]);
  expect(await history(folder, ['--range', `v1..${hashes[2]}`])).toMatchObject({
    status: 0,
    totals: [{ verdict: 'slower', accepted: { reason: 'a needed fix' } }],
  });
  expect((await history(folder)).status).toBe(1);
  expect((await history(folder, ['--range', `${hashes[1]}..`])).status).toBe(1);
});

it('says which commits it could not build or run, and that they may hold a step', async () => {
  const { folder, hashes } = project([
    { broken: 'yes', ...lib(150) },
    { broken: null, 'lib.mjs': 'throw 1; export const make = 1;' },
    lib(150),
    { broken: 'yes' },
  ]);
  expect(await history(folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the last version'),
    unbuilt: [{ at: hashes[1] }, { at: hashes[4] }],
    gaps: [{ versions: [hashes[2]] }],
    steps: [{ at: hashes[3], from: hashes[0], skipped: [hashes[1], hashes[2]] }],
  });
});

it('measures nothing where only prose differs and nothing is built, unless the work reads it', async () => {
  const { folder } = project([{ 'README.md': 'a' }], { gate: {} });
  expect(await history(folder)).toMatchObject({ status: 0, totals: [{ verdict: 'unaffected' }] });
  const reading =
    "import fs from 'node:fs'; export const make = (size) => new Array(size * fs.readFileSync('n.md', 'utf8')).fill(0);";
  const reader = project([{ 'n.md': '200' }], { gate: {} }, { 'lib.mjs': reading, 'n.md': '100' });
  expect(await history(reader.folder)).toMatchObject({ status: 1, steps: [{ at: reader.hashes[1] }] });
});

it('installs once for commits with the same packages, and builds each', async () => {
  const marks = folderWith();
  const scripts = { build: 'cp source.mjs lib.mjs', prepare: `touch "${marks}/$$"` };
  const source = (slots) => ({ 'source.mjs': lib(slots)['lib.mjs'] });
  const { folder, hashes } = project(
    [source(150), source(300)],
    { gate: {} },
    {
      'package.json': { scripts },
      '.npmrc': 'ignore-scripts=false',
      '.gitignore': 'lib.mjs',
      ...source(100),
    },
  );
  expect((await history(folder)).steps).toMatchObject([{ at: hashes[1] }, { at: hashes[2] }]);
  expect(readdirSync(marks)).toHaveLength(1);
});

it('goes on after it was killed, without the commits that it has been through', async () => {
  const { folder, hashes, prepared } = project(
    Array.from({ length: 14 }, (_, index) => ({ ...lib(index < 11 ? 100 : 150), 'other.mjs': `//${index}` })),
  );
  const args = ['--out', folderWith()];
  const { child, ended } = start(folder, ['history', ...args]);
  await vi.waitFor(() => expect(prepared()).toContain(8), { timeout: 60_000, interval: 20 });
  child.kill('SIGKILL');
  await ended;
  expect(await history(folder, args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Resuming the last run'),
    steps: [{ at: hashes[12] }],
  });
  expect(prepared().filter((version) => version === 4)).toHaveLength(1);
  expect((await history(folder, args)).stderr).not.toContain('Resuming the last run');
});

/** A registry with the versions of one package, each given by its files. */
async function registry(name, versions) {
  const folder = folderWith();
  const server = createServer(({ url }, response) => {
    const address = `http://127.0.0.1:${server.address().port}`;
    if (url.endsWith('.tgz')) return response.end(readFileSync(join(folder, url)));
    if (url !== `/${name}`) return response.writeHead(404).end('{}');
    const entries = Object.keys(versions).map((version) => [
      version,
      { name, version, dist: { tarball: `${address}/${version}.tgz` } },
    ]);
    response.end(
      JSON.stringify({
        name,
        'dist-tags': { latest: entries.at(-1)[0] },
        versions: Object.fromEntries(entries),
      }),
    );
  });
  for (const [version, files] of Object.entries(versions)) {
    writeFiles(join(folder, version, 'package'), { 'package.json': { name, version }, ...files });
    execFileSync('tar', ['-czf', `${version}.tgz`, '-C', version, 'package'], { cwd: folder });
  }
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return {
    npm_config_registry: `http://127.0.0.1:${server.address().port}`,
    npm_config_noproxy: '127.0.0.1',
    npm_config_cache: folderWith(),
    XDG_CACHE_HOME: folderWith(),
  };
}

it.each([
  [
    'a dependency',
    'made@1.0.0..3.0.0',
    {
      'a.mjs': suiteOn('user/index.mjs'),
      'node_modules/user/index.mjs': "export * from 'made/lib.mjs';",
      'node_modules/made/lib.mjs': lib(7)['lib.mjs'],
    },
  ],
  [
    'a dependency that the project is named after',
    'made@1..3',
    {
      'a.mjs': suiteOn('made/lib.mjs'),
      'package.json': { name: 'made' },
      'node_modules/made/lib.mjs': lib(7)['lib.mjs'],
    },
  ],
  [
    'the package itself',
    '1..3',
    { 'a.mjs': suiteOn('./lib.mjs'), 'package.json': { name: 'made' }, ...lib(7) },
  ],
])('finds the release of %s that grew', async (_, versions, files) => {
  const env = await registry('made', {
    '1.0.0': lib(100),
    '1.1.0': {},
    '1.2.0': lib(100),
    '2.0.0': lib(200),
    '3.0.0': lib(200),
  });
  const folder = folderWith({ 'package.json': {}, ...files });
  expect(await history(folder, ['--suite', 'a.mjs', '--versions', versions], env)).toMatchObject({
    status: 1,
    steps: [{ at: '2.0.0', from: '1.2.0', ratio: near(2) }],
    gaps: [{ versions: ['1.1.0'] }],
  });
  expect(existsSync(join(folder, 'results'))).toBe(false);
  for (const [name, text] of Object.entries(files))
    if (typeof text === 'string') expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

it.each([
  [['--range', 'v0..HEAD'], "'v0' is not a commit"],
  [['--range', 'HEAD..v1'], 'does not come after'],
  [['--range', 'v1...HEAD'], 'two dots'],
  [['--range', 'v1..', '--versions', '1..2'], 'not both'],
  [['--versions', 'absent@1..2'], 'No suite loads absent'],
  [['--prepare', 'false'], 'No version could be built'],
])('refuses %j', async (args, cause) => {
  expect(await history(project([lib(101)]).folder, args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
