// Whole processes as series, an expected gain, and profiles. Each difference is many times any noise.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { brief, cli, jsonAt, start } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/files.js';
import { gate, repository } from '../support/repository.js';

const spinning = (count) =>
  `export function spin() { let sum = 0; for (let i = 0; i < ${count}; i++) sum = (sum * 31 + i) | 0; return sum; }`;
const main = (from) => `import { spin } from '${from}'; spin();`;
const loose = ['--threshold', '50'];
const builtCli = {
  '.gitignore': 'dist\nnode_modules\npackage-lock.json',
  'package.json': { scripts: { build: 'mkdir -p dist && cp src/lib.mjs dist/' } },
  'src/lib.mjs': spinning(10),
  'dist/lib.mjs': spinning(10),
  'cli.mjs': main('./dist/lib.mjs'),
};
const startingSuite = `import { execFileSync } from 'node:child_process';
  export default { id: 't', series: { cli: () => void execFileSync(process.execPath, ['cli.mjs']) } };`;

it('run gives wall time, CPU time and peak memory, and a failing command its own error output', async () => {
  const commands = {
    large: `node -e "const kept = Buffer.alloc(2e8, 1); setTimeout(() => kept, 50)"`,
    idle: 'sleep 0.2',
    bad: 'echo no such table >&2; exit 3',
  };
  const folder = folderWith({ 'bench.config.json': { ...brief, commands } });
  const { status, stdout, stderr } = await cli(folder, 'run');
  const [large, idle] = jsonAt(folder, 'results/commands.json').series.map(({ points }) => points[0]);
  expect([status, stdout]).toEqual([2, expect.stringMatching(/wall time.*CPU time +peak memory/)]);
  expect(stderr).toContain('it exited with code 3, saying: no such table');
  expect([large.peak > 2e8, large.peak < 3e8, idle.peak < 2e7]).toEqual([true, true, true]);
  expect([Math.min(...idle.samples) > 1.9e8, Math.max(...idle.cpu) < 5e7, large.cpu[0] > 2e7]).toEqual([
    true,
    true,
    true,
  ]);
});

it("gate fails a slower command, names the child's function, and says that the output differs", async () => {
  const { folder } = repository({
    'lib.mjs': spinning(10),
    'cli.mjs': `${main('./lib.mjs')} console.log(spin.toString())`,
  });
  writeFiles(folder, { 'lib.mjs': spinning(3e7) });
  const { status, comparison } = await gate(folder, '--base', 'HEAD', '--command', 'node cli.mjs');
  const [{ grown, warnings }] = comparison.changes;
  expect([status, grown[0].name, grown[0].file]).toEqual([1, 'spin', 'lib.mjs']);
  expect(warnings.map(({ kind }) => kind)).toContain('other-output');
  expect(comparison.repeat).toMatch(/--command 'node cli\.mjs' --base [\da-f]{10}$/);
});

it('says that the allocation threshold does not apply to a command', async () => {
  const { folder } = repository({ 'a.sh': 'sleep 0.05' });
  const flags = ['--command', 'sh a.sh', '--alloc-threshold', '1', ...loose];
  const { comparison } = await gate(folder, '--base', 'HEAD', ...flags);
  expect(comparison.notes).toContainEqual(expect.stringContaining('Only the time of commands was judged.'));
});

it.each([
  ['a gain', 'sleep 0.02', 0],
  ['no change', 'sleep 0.2 ', 1],
  ['a gain with other output', 'sleep 0.02; echo', 1],
])('--expect faster, for %s', async (_, script, status) => {
  const { folder } = repository({ 'a.sh': 'sleep 0.2' });
  writeFiles(folder, { 'a.sh': script });
  expect(
    await gate(folder, '--base', 'HEAD', '--command', 'sh a.sh', '--expect', 'faster', ...loose),
  ).toMatchObject({ status });
});

it.each([
  ['a command', ['--command', 'node cli.mjs']],
  ['a series that starts the CLI', ['--suite', 'suite.mjs']],
])('notices the stale build of %s, and after a build names its function', async (_, flags) => {
  const { folder } = repository({ ...builtCli, 'suite.mjs': startingSuite, 'bench.config.json': brief });
  writeFiles(folder, { 'src/lib.mjs': spinning(3e7) });
  expect(await gate(folder, '--base', 'HEAD', ...flags, ...loose)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('dist/lib.mjs, which the working tree loads, is stale'),
  });
  writeFiles(folder, { 'dist/lib.mjs': spinning(3e7) });
  const { status, comparison } = await gate(folder, '--base', 'HEAD', ...flags);
  expect([status, comparison.changes[0].grown.map(({ name }) => name)]).toEqual([
    1,
    expect.arrayContaining(['spin']),
  ]);
  expect(comparison.changes[0].grown.map(({ file }) => file)).not.toContain('suite.mjs');
});

it("refuses a command that would run the working tree's script on both sides", async () => {
  const { folder } = repository({ 'a.sh': 'sleep 0.05' });
  expect(
    await gate(folder, '--base', 'HEAD', '--command', `sh '${join(folder, 'a.sh')}'`, ...loose),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Both sides would run the same code'),
  });
});

it.each(['node bench/time.cjs', 'cd bench && node time.cjs', 'npm run -s time', 'node "bench/time it.cjs"'])(
  "installs the benchmarks' own package in the base for '%s'",
  async (command) => {
    const { folder } = repository({
      '.gitignore': 'node_modules\npackage-lock.json',
      'package.json': { scripts: { time: 'node bench/time.cjs' } },
      'rival/package.json': { name: 'rival', version: '1.0.0' },
      'rival/index.js': '',
      'bench/package.json': { dependencies: { rival: 'file:../rival' } },
      'bench/time.cjs': "require('rival');",
      'bench/time it.cjs': "require('rival');",
    });
    writeFiles(folder, { 'bench/node_modules/rival/index.js': '' });
    const flags = ['--base', 'HEAD', '--command', command, '--threshold', '200'];
    expect(await gate(folder, ...flags)).toMatchObject({ status: 0 });
  },
);

it('history finds the commit that slowed a command', async () => {
  const { folder, commit, git } = repository({ 'a.sh': 'sleep 0.02' });
  for (const files of [{ 'a.sh': 'sleep 0.1' }, { 'b.sh': '' }]) {
    writeFiles(folder, files);
    commit();
  }
  const { status, stdout } = await cli(
    folder,
    'history',
    '--range',
    'HEAD~2..HEAD',
    '--command',
    'sh a.sh',
    '--format',
    'json',
    ...loose,
  );
  expect([status, JSON.parse(stdout).steps.map(({ at }) => at)]).toEqual([
    1,
    [git('rev-parse', 'HEAD~1').trim()],
  ]);
});

it('run --profile names the hottest function, and writes its profile', async () => {
  const folder = folderWith({
    'lib.mjs': spinning(1e5),
    'a.mjs':
      "import { spin } from './lib.mjs'; export default { id: 't', series: { '../a': () => spin() } };",
    'bench.config.json': brief,
  });
  expect((await cli(folder, 'run', '--suite', 'a.mjs', '--profile')).stdout).toMatch(
    /where\n +\d+% +spin +lib.mjs:1/,
  );
  expect(readdirSync(join(folder, 'results'))).toContain('t.1-..-a.cpuprofile');
});

it('names the function that allocates, where the slowdown is garbage collection', async () => {
  const lib = (size) => `const ring = new Array(${size}).fill(null); let at = 0;
    export function remember() { for (let i = 0; i < 1000; i++) ring[at++ % ring.length] = [{ i }, { at }]; }`;
  const { folder } = repository({
    'lib.mjs': lib(10),
    'a.mjs':
      "import { remember } from './lib.mjs'; export default { id: 't', series: { a: () => remember() } };",
    'bench.config.json': { suites: ['a.mjs'], warmupMs: 5, windowMs: 50 },
  });
  writeFiles(folder, { 'lib.mjs': lib(300_000) });
  const [{ grown }] = (await gate(folder, '--base', 'HEAD')).comparison.changes;
  expect(grown).toContainEqual(expect.objectContaining({ name: 'remember', isCollection: true }));
});

it.each(['table', 'json', 'junit'])(
  "keeps names from acting as commands in GitHub's log, as %s",
  async (format) => {
    const commands = { '::warning::x': 'true', '##[notice]y': 'false' };
    const { folder } = repository({ 'bench.config.json': { commands, threshold: 500 } });
    const { stdout, stderr } = await start(folder, ['gate', '--base', 'HEAD', '--format', format], {
      GITHUB_ACTIONS: 'true',
    }).ended;
    const lines = `${stdout}\n${stderr}`.split('\n').filter((line) => !line.startsWith('::warning title='));
    expect(stdout).toContain('[notice]y');
    expect(lines.filter((line) => /^\s*::|##\[/.test(line))).toEqual([]);
    if (format === 'json') expect(JSON.parse(stdout).uncompared[0].series).toBe('##[notice]y');
  },
);

it("annotates the line in the pull request's head, where the base branch has moved it", async () => {
  const lib = (count, above = '') => `${above}// a\n// b\n// c\n// d\n${spinning(count)}\n`;
  const { folder, commit, git } = repository({ 'lib.mjs': lib(10), 'cli.mjs': main('./lib.mjs') });
  git('checkout', '-qb', 'pull');
  writeFiles(folder, { 'lib.mjs': lib(3e7) });
  commit();
  git('checkout', '-q', 'main');
  writeFiles(folder, { 'lib.mjs': lib(10, '// one\n// two\n') });
  commit();
  git('merge', '-q', '--no-edit', 'pull');
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: folder,
    GITHUB_REF: 'refs/pull/1/merge',
    GITHUB_SHA: 'HEAD',
  };
  const { stdout } = await start(folder, ['gate', '--base', 'HEAD~1', '--command', 'node cli.mjs'], env)
    .ended;
  expect(stdout).toContain('::error file=lib.mjs,line=5,');
});

it('compares the functions of a bundle whose name has a hash', async () => {
  const bundle = (name, count) => ({
    [name]: `${spinning(2e7)}\n${spinning(count).replace('spin', 'grown')}`,
    'cli.mjs': `import { spin, grown } from './${name}'; spin(); grown();`,
  });
  const folder = folderWith();
  writeFiles(join(folder, 'base'), bundle('lib-Ab3dEfgh.mjs', 10));
  writeFiles(join(folder, 'current'), bundle('lib-Zy9xWvut.mjs', 1e8));
  const [{ grown }] = (await gate(join(folder, 'current'), '--base', '../base', '--command', 'node cli.mjs'))
    .comparison.changes;
  expect(grown.filter(({ isChanged }) => isChanged).map(({ name }) => name)).toEqual(['grown']);
});
