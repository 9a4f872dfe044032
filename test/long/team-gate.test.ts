// Accepted slowdowns, settings for one series, a budget, and what a pull request is told.
import { execSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { brief, cli, start } from '../support/cli.js';
import { folderWith, root, writeFiles } from '../support/files.js';
import { gate, library, repository, suiteOn } from '../support/repository.js';

const odd = "it's 5%, $(a) *";
const suite = `import { make } from './lib.mjs'; const series = ({ size }) => ({ build: () => make(size) });
  export default { id: 't', unit: 'bytes', sizes: [400], series: { ${JSON.stringify(odd)}: series, b: series } };`;
const config = (more) => ({ 'bench.config.json': { suites: ['a.mjs'], ...more } });

it('prints the entries that accept a slowdown, which count once', async () => {
  const { folder, commit } = repository({ 'a.mjs': suite, 'lib.mjs': library(100), ...config() });
  writeFiles(folder, { 'lib.mjs': library(120) });
  const { status, stdout } = await cli(folder, 'gate', '--base', 'HEAD');
  const accept = JSON.parse(`[${stdout.match(/^ {2}\{.*/gm).join('')}]`).map((entry) => ({
    ...entry,
    reason: 'needed',
  }));
  expect([status, accept.map(({ upTo }) => upTo)]).toEqual([1, [30, 30]]);
  writeFiles(folder, config({ gate: { accept: accept.slice(1) } }));
  expect((await gate(folder, '--base', 'HEAD')).status).toBe(1);
  writeFiles(folder, config({ gate: { accept } }));
  expect(await cli(folder, 'gate', '--base', 'HEAD', '--strict')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Accepted up to 30%.*needed\n[^]*Passed: 0 slower, 0 unsure, 2 accepted/),
  });
  writeFiles(folder, { 'lib.mjs': library(140) });
  expect((await gate(folder, '--base', 'HEAD')).status).toBe(1);
  commit();
  writeFiles(folder, { 'lib.mjs': library(160) });
  expect(await gate(folder, '--base', 'HEAD')).toMatchObject({
    status: 1,
    comparison: { notes: [expect.stringContaining('2 entries of gate.accept. Those no longer apply')] },
  });
});

it('has a threshold for one series, and refuses one for none', async () => {
  const tests = (name) => config({ tests: { t: { series: { [name]: { threshold: 50 } } } } });
  const { folder } = repository({ 'a.mjs': suite, 'lib.mjs': library(100), ...tests('b') });
  writeFiles(folder, { 'lib.mjs': library(120) });
  expect((await gate(folder, '--base', 'HEAD')).verdicts).toEqual({ [odd]: 'slower', b: 'unchanged' });
  writeFiles(folder, tests('c'));
  expect(await gate(folder, '--base', 'HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Unknown series 'c'"),
  });
});

it('gives a command that repeats the failing series in a shell', async () => {
  const { folder } = repository({ 'a.mjs': suite, 'lib.mjs': library(100) });
  writeFiles(folder, { 'lib.mjs': library(120) });
  const { repeat } = (await gate(folder, '--base', 'HEAD', '--suite', 'a.mjs', '--series', 'it*')).comparison;
  const command = repeat.replace(
    'npx --no pbds-bench',
    `"${process.execPath}" "${join(root, 'dist/src/cli/main.js')}"`,
  );
  const again = JSON.parse(
    execSync(`${command} --format json || true`, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
  );
  expect(again.changes).toMatchObject([{ series: odd, verdict: 'slower' }]);
});

it('annotates the changed line from the root of the repository, and warns of what it did not compare', async () => {
  const lib = (count) =>
    `export function work() {\n  let sum = 0;\n  for (let i = 0; i < ${count}; i++) sum = (sum * 31 + i) | 0;\n  return sum;\n}`;
  const { folder } = repository({
    'p/lib.mjs': lib(100),
    'p/a.mjs': `import { work } from './lib.mjs'; export default { id: 't', series: { ${JSON.stringify(odd)}: () => work(), dead: () => null.x } };`,
    'p/bench.config.json': { ...brief, suites: ['a.mjs'] },
  });
  writeFiles(folder, { 'p/lib.mjs': lib(100_000) });
  const out = folderWith();
  const { stdout } = await start(join(folder, 'p'), ['gate', '--base', 'HEAD', '--out', out], {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: folder,
  }).ended;
  expect(stdout.match(/^::.*/gm)).toEqual([
    expect.stringMatching(
      /^::error file=p\/lib\.mjs,line=3,title=Slower in work::t it's 5%25, \$\(a\) \*: slower.*%0ATo repeat it: npx/,
    ),
    expect.stringMatching(/^::warning title=Not compared::Not compared: t dead/),
  ]);
  expect(stdout).toContain(readFileSync(join(out, 'comparison.txt'), 'utf8'));
});

it('ends at its budget, even in the base or in a series that never answers, and does not pass', async () => {
  const { folder } = repository({
    'a.mjs': suiteOn('./lib.mjs'),
    'lib.mjs': library(1),
    ...config({ timeoutSeconds: 3600 }),
  });
  const ranOut = { status: 2, comparison: { uncompared: [{ cause: 'the budget ran out first' }] } };
  expect(await gate(folder, '--base', 'HEAD', '--budget', '2', '--prepare', 'sleep 3600')).toMatchObject(
    ranOut,
  );
  writeFiles(folder, { 'lib.mjs': 'export const make = () => { for (;;); };' });
  expect(await gate(folder, '--base', 'HEAD', '--budget', '4')).toMatchObject(ranOut);
});

it("gives no function more than its series' whole time, while other programs take the CPUs", async () => {
  const lib = (count) =>
    `export function work() { let sum = 0; for (let i = 0; i < ${count}; i++) sum = (sum * 31 + i) | 0; return sum; }`;
  const { folder } = repository({
    'lib.mjs': lib(1e4),
    'a.mjs': "import { work } from './lib.mjs'; export default { id: 't', series: { a: () => work() } };",
    ...config(brief),
  });
  writeFiles(folder, { 'lib.mjs': lib(1e6) });
  for (let cpu = 0; cpu < availableParallelism(); cpu++) {
    const busy = spawn(process.execPath, [
      '-e',
      'for (const end = Date.now() + 120_000; Date.now() < end; );',
    ]);
    onTestFinished(() => void busy.kill());
  }
  const [{ grown, values }] = (await gate(folder, '--base', 'HEAD')).comparison.changes;
  expect(grown[0].name).toBe('work');
  expect(grown[0].current / values.current).toBeLessThan(1.1);
});
