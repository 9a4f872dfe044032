// The gate on what it cannot measure: dead suites, hangs, another Node, and a stop.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { brief, cli, jsonAt, start, suiteOf, weighing } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/files.js';
import { gate, library, repository, suiteOn } from '../support/repository.js';

const weighed = suiteOf({ a: weighing(1) }, { unit: 'bytes' });
const lastLine = ({ stdout }) => stdout.trimEnd().split('\n').at(-1);

function sides(shared, base, current) {
  const folder = folderWith();
  writeFiles(join(folder, 'base'), { ...shared, ...base });
  writeFiles(join(folder, 'current'), { ...shared, ...current });
  return join(folder, 'current');
}

it('leads with a suite that is dead on both sides, and is red under --strict unless it is excluded', async () => {
  const config = { suites: ['a.mjs', 'dead.mjs'] };
  const folder = sides({
    'a.mjs': weighed,
    'dead.mjs': `import 'absent'; ${weighed}`,
    'bench.config.json': config,
  });
  const run = (...flags) => cli(folder, 'gate', '--base', '../base', '--affected', ...flags);
  const plain = await run();
  expect([plain.status, lastLine(plain)]).toEqual([
    0,
    expect.stringMatching(/^Not measured: dead\.mjs \(the whole file\)\. Passed/),
  ]);
  expect(await run('--strict')).toMatchObject({ status: 2, stderr: expect.stringContaining('gate.exclude') });
  writeFiles(folder, { 'bench.config.json': { ...config, gate: { exclude: ['dead.*'] } } });
  const excused = await run('--strict');
  expect([excused.status, lastLine(excused)]).toEqual([0, expect.stringMatching(/^Passed.*1 excluded/)]);
});

it.each([
  ['.nvmrc', 'v20\n', '22\r\n'],
  ['.tool-versions', 'bun 1\nnodejs 20', 'nodejs 22'],
  ['package.json', { engines: { node: '20' } }, { engines: { node: '22' } }],
])('says that %s moves to another Node', async (name, before, now) => {
  const folder = sides({ 'a.mjs': weighed }, { [name]: before }, { [name]: now });
  const outcome = await cli(folder, 'gate', '--base', '../base', '--suite', 'a.mjs', '--strict');
  expect([outcome.status, lastLine(outcome)]).toEqual([
    2,
    expect.stringContaining(`Not measured: ${name} (Node's version)`),
  ]);
  expect(outcome.stdout).toContain('from 20 to 22');
});

it('calls a task that now hangs slower, and names the function', async () => {
  const shared = {
    'bench.config.json': { ...brief, timeoutSeconds: 5, jobs: 1, suites: ['a.mjs'] },
    'a.mjs': "import { work } from './lib.mjs'; export default { id: 't', series: { a: () => work() } };",
  };
  const lib = (body) => ({ 'lib.mjs': `export const work = () => spin();\nfunction spin() { ${body} }` });
  expect(await gate(sides(shared, lib(''), lib('for (;;);')), '--base', '../base')).toMatchObject({
    status: 1,
    comparison: {
      changes: [
        {
          verdict: 'slower',
          ranOut: 'it gave no answer for 5 s',
          stuckIn: { name: 'spin', file: 'lib.mjs', line: 2 },
        },
      ],
    },
  });
});

it('calls the only suite slower if it now runs out of memory as it loads', async () => {
  const shared = {
    'bench.config.json': { memoryLimitMb: 64, suites: ['a.mjs'] },
    'a.mjs': suiteOn('./lib.mjs'),
  };
  const greedy = `const all = []; for (;;) all.push(new Array(1e4).fill(0)); ${library(1)}`;
  expect(
    await gate(sides(shared, { 'lib.mjs': library(1) }, { 'lib.mjs': greedy }), '--base', '../base'),
  ).toMatchObject({
    status: 1,
    comparison: { changes: [{ test: 'a.mjs', verdict: 'slower', ranOut: 'it ran out of memory at 64 MB' }] },
  });
});

it('does not hold a new series against a strict gate, though the base cannot run it', async () => {
  const suite = (more) => `import * as lib from './lib.mjs';
    export default { id: 't', unit: 'bytes', sizes: [400], series: { a: ({ size }) => ({ build: () => lib.make(size) }), ${more} } };`;
  const folder = sides(
    {},
    { 'a.mjs': suite(''), 'lib.mjs': library(1) },
    {
      'a.mjs': suite('b: ({ size }) => ({ build: () => lib.fresh(size) })'),
      'lib.mjs': `${library(1)} export const fresh = make;`,
    },
  );
  expect(await gate(folder, '--base', '../base', '--suite', 'a.mjs', '--strict')).toMatchObject({
    status: 0,
    comparison: { added: [{ series: 'b' }] },
  });
});

it('measures nothing where only prose differs, unless a task reads that', async () => {
  const { folder } = repository({
    'bench.config.json': {
      ...brief,
      suites: ['a.mjs'],
      gate: { affected: true, timeLimit: 1, prepare: '' },
    },
    'a.mjs':
      "import fs from 'node:fs'; export default { id: 't', series: { a: () => 1, b: () => fs.readFileSync('input.md') } };",
    'input.md': 'one',
    'README.md': 'one',
  });
  writeFileSync(join(folder, 'README.md'), 'two');
  const { status, comparison } = await gate(folder, '--base', 'HEAD');
  expect([status, comparison.unaffected.length]).toEqual([0, 2]);
  writeFileSync(join(folder, 'input.md'), 'two');
  expect((await gate(folder, '--base', 'HEAD')).comparison).toMatchObject({
    changes: [{ series: 'b' }],
    unaffected: [{ series: 'a' }],
  });
});

it('gives its verdicts so far when it is stopped', async () => {
  const marks = folderWith();
  const counting = (
    slots,
  ) => `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(`${marks}/`)} + process.pid, '');
    if (fs.readdirSync(${JSON.stringify(marks)}).length > 8) for (;;); ${library(slots)}`;
  const folder = sides(
    { 'a.mjs': suiteOn('./lib.mjs') },
    { 'lib.mjs': counting(1) },
    { 'lib.mjs': counting(2) },
  );
  const { child, ended } = start(folder, ['gate', '--base', '../base', '--suite', 'a.mjs', '--jobs', '1']);
  await vi.waitFor(() => expect(readdirSync(marks)).toHaveLength(9), { timeout: 60_000 });
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    signal: 'SIGINT',
    stdout: expect.stringMatching(
      /test\.a a: the gate was stopped first, when its estimate was \+9\d\.\d%[^]*Stopped: /,
    ),
  });
});

it('is set up by init so that what works passes, and a suite that later dies turns it red', async () => {
  const tasks = (more) =>
    `import { Bench } from 'tinybench'; import './lib.mjs'; await new Bench().add('ours', () => 1)${more}.run();`;
  const { folder, commit } = repository({
    'bench/lib.mjs': '',
    'bench/a.mjs': tasks(".add('rival [*]', () => null.x)"),
    'bench/b.mjs': `if (process.env.BREAK) throw new Error('dead'); ${tasks('')}`,
    'bench/c.mjs': `import 'absent'; ${tasks('')}`,
    'bench/d.mjs': tasks('').replace("'ours'", 'String(process.pid)'),
  });
  const { stdout } = await cli(folder, 'init');
  expect(stdout).toMatch(
    /2 work\.\n3 files or tasks do not work:\n {2}bench\/c\.mjs: Cannot find package 'absent'.*\n {2}bench\.a\/rival \[\*\]: it threw TypeError/,
  );
  expect(stdout).toMatch(/should take about \d+ seconds/);
  expect(jsonAt(folder, 'bench.config.json').gate.exclude).toEqual([
    'bench/c.mjs',
    'bench.a/rival \\[\\*\\]',
    'bench/d.mjs',
  ]);
  commit();
  const run = (env) => start(folder, ['gate', '--base', 'HEAD'], env).ended;
  expect(await run({})).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 unaffected, 3 excluded'),
  });
  expect(await run({ BREAK: '1' })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('Not measured: bench/b.mjs'),
  });
});
