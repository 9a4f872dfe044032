import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { cli, jsonAt } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { repository } from '../support/repository.js';

it("finds a package's benchmarks and its workspace's manager", async () => {
  const { folder } = repository({
    'package.json': {},
    'pnpm-lock.yaml': '',
    'pnpm-workspace.yaml': 'packages: [packages/*]',
    'packages/a/package.json': { name: 'a', scripts: { build: 'x' } },
    'packages/a/a.bench.ts': "import { bench } from 'vitest'; bench('a', () => {});",
    'packages/a/a.test.ts': "import { it } from 'vitest'; it('a', () => {});",
    'packages/a/perf/old.js': 'var B = require("benchmark"); new B.Suite().run();',
  });
  const here = join(folder, 'packages/a');
  expect((await cli(here, 'init')).stdout).toContain(
    'Next: pnpm run build && pnpm exec pbds-bench gate --base HEAD',
  );
  expect(jsonAt(here, 'bench.config.json').suites).toEqual(['a.bench.ts', 'perf/old.js']);
  expect(
    parse(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8')).jobs.gate.steps.slice(
      -4,
      -1,
    ),
  ).toEqual([
    { run: 'pnpm install --frozen-lockfile' },
    { run: 'pnpm run build', 'working-directory': 'packages/a' },
    {
      run: `pnpm exec pbds-bench gate --base \${{ github.event.merge_group.base_sha || 'HEAD~1' }} --out "$RUNNER_TEMP/pbds-bench"`,
      'working-directory': 'packages/a',
    },
  ]);
});

it('lists the files that people run, and says why it passes over the others', async () => {
  const { folder } = repository({
    'package.json': { scripts: { bench: 'tsx --conditions source bench/a.ts', prebench: 'make' } },
    '.gitmodules': '',
    'bench/package.json': { dependencies: { tinybench: '5' } },
    'bench/helper.ts':
      "import { Bench } from 'tinybench'; export const time = (fn) => new Bench().add('a', fn).run();",
    'bench/a.ts': "import { time } from './helper.js'; await time(() => 1);",
    'bench/all.ts': "import './a';",
    'bench/driver.js':
      "new (require('worker_threads').Worker)(require('path').join(__dirname, 'thread.js'));",
    'bench/thread.js': "require('benchmark').Suite().run();",
    'bench/other.js': "require('cronometro')({});",
    'bench/loop.js': 'for (const end = Date.now() + 1000; Date.now() < end; );',
    'src/clock.js': 'Date.now();',
  });
  const { stdout } = await cli(folder, 'init');
  expect(jsonAt(folder, 'bench.config.json')).toMatchObject({
    suites: ['bench/a.ts', 'bench/driver.js'],
    nodeArgs: ['--conditions=source'],
    gate: {
      prepare: 'npm install --include=dev && (cd "bench" && npm install --include=dev) && npm run prebench',
    },
  });
  expect(stdout.split('Called each')[0].match(/^ {2}\S+: .*/gm)).toEqual([
    '  bench/all.ts: it only runs other files, which are listed',
    '  bench/helper.ts: it is a helper of bench/a.ts',
    '  bench/loop.js: it runs for a fixed time, so a slowdown would not make it take longer',
    '  bench/other.js: it uses cronometro, which we cannot run',
    '  bench/thread.js: bench/driver.js starts it as a thread',
  ]);
  expect(stdout).toContain("export default { id: 'parse'");
  const { on, jobs } = parse(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8'));
  expect([on, jobs.gate.steps[0].with.submodules]).toEqual([['pull_request', 'merge_group'], 'recursive']);
  expect(jobs.gate.steps.at(-2).run).toMatch(/^npx --no pbds-bench gate/);
});

it('overwrites nothing', async () => {
  const files = { 'bench.config.json': '{ /* mine */ }', '.github/workflows/pbds-bench.yml': 'mine' };
  const folder = folderWith(files);
  expect((await cli(folder, 'init')).stdout).toMatch(
    /Left bench.config.json as it is[^]*there can be no comment/,
  );
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

it('writes an example that runs, where there is no benchmark', async () => {
  const folder = folderWith();
  expect((await cli(folder, 'init')).stdout).toContain('Next: npx --no pbds-bench run');
  expect(await cli(folder, 'run', '--quick')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('sort a typed array'),
  });
});

it('never lets the example make a green check', async () => {
  const { folder, commit } = repository({ 'a.txt': '' });
  await cli(folder, 'init');
  commit();
  expect(await cli(folder, 'gate', '--base', 'HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('gate.exclude leaves nothing to compare'),
  });
});

it("offers a plain script as a command, with its package script's flags", async () => {
  const { folder } = repository({
    'package.json': { scripts: { bench: 'node --expose-gc bench.js 100' } },
    'bench.js': 'console.time(); gc(); console.timeEnd();',
    'perf/broken.js': 'Date.now(); throw 1;',
  });
  await cli(folder, 'init');
  const { suites, commands, gate } = jsonAt(folder, 'bench.config.json');
  expect([suites, commands['bench.js'], gate.exclude]).toEqual([
    undefined,
    'node --expose-gc bench.js 100',
    ['commands/perf/broken.js'],
  ]);
});

it("leaves out rivals, and keeps what may use the project's own work", async () => {
  const { folder } = repository({
    'package.json': { dependencies: { shipped: '1' } },
    'node_modules/rival/index.js': 'module.exports = () => 1;',
    'node_modules/shipped/index.js': 'module.exports = () => 1;',
    'lib.mjs': 'export const parse = () => 1, compile = () => /a/;',
    'bench/a.mjs': `// A suite for the package that is imported from 'pbds-bench'.
      import rival from 'rival'; import shipped from 'shipped'; import { parse, compile } from '../lib.mjs';
      export default { id: 't', series: { own: () => parse(), rival: () => rival(), shipped: () => shipped(),
        native: () => JSON.parse('1'), compiled() { const made = compile(); return { run: () => made.test('a') }; } } };`,
  });
  await cli(folder, 'init');
  expect(jsonAt(folder, 'bench.config.json').gate.exclude).toEqual(['t/rival', 't/native']);
});

it('writes a workflow for what git really holds, and says which of its files git ignores', async () => {
  const { folder } = repository({
    '.gitignore': '.*\npackage-lock.json',
    'package.json': {},
    'package-lock.json': {},
    '.nvmrc': '22',
  });
  expect((await cli(folder, 'init')).stdout).toContain('git add --force .github/workflows/pbds-bench.yml');
  const { steps } = parse(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8')).jobs.gate;
  expect([steps[1].with, steps[2].run]).toEqual([
    { 'node-version': expect.any(Number), 'package-manager-cache': false },
    'npm install --include=dev',
  ]);
});

it.each([
  [
    { 'package.json': { packageManager: 'yarn@4.5.0', workspaces: ['a'] } },
    'a',
    'yarn run --top-level pbds-bench',
  ],
  [
    { 'pnpm-workspace.yaml': '', 'pnpm-lock.yaml': '', 'a/pnpm-lock.yaml': '', 'a/bench.js': 'Date.now()' },
    '.',
    'pnpm install --no-frozen-lockfile --ignore-workspace',
  ],
])('reaches every package of %j', async (files, here, command) => {
  const { folder } = repository({
    'package.json': {},
    'a/package.json': { dependencies: { b: '1' } },
    ...files,
  });
  await cli(join(folder, here), 'init');
  expect(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8')).toContain(command);
});

it.each([
  [{ '.nvmrc': '22', 'package.json': { engines: { node: '>=18' } } }, { 'node-version-file': '.nvmrc' }, []],
  [{ '.nvmrc': 'lts/hydrogen' }, { 'node-version': expect.any(Number) }, []],
  [{ '.nvmrc': 'lts/jod' }, { 'node-version-file': '.nvmrc' }, []],
  [{ '.nvmrc': 'v18.2' }, { 'node-version': expect.any(Number) }, []],
  [
    { 'package.json': { packageManager: 'pnpm@^9.1', engines: { node: '>=18' } } },
    { 'node-version-file': 'package.json' },
    ["'pnpm@^9.1'"],
  ],
  [{ 'package.json': { packageManager: 'pnpm@10.2.0+sha512.ab' } }, {}, ['pnpm@10.2.0']],
  [{ 'pnpm-lock.yaml': "lockfileVersion: '6.0'" }, {}, ['pnpm@8']],
  [{ 'package.json': { packageManager: 'yarn@4.5.0' } }, {}, ['corepack@0.34 && corepack enable yarn']],
  [
    {
      'package.json': { packageManager: 'bun@1.2.20' },
      'bench/a.mjs': "import { run } from 'mitata'; run();",
      'bench/rivals/package.json': { dependencies: { a: '1' } },
      'bench/rivals/yarn.lock': '',
    },
    {},
    ['bun@1.2.20', 'yarn@1'],
  ],
])("gives the workflow the project's own versions: %j", async (files, node, tools) => {
  const { folder } = repository({ 'package.json': {}, ...files });
  await cli(folder, 'init');
  const { steps } = parse(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8')).jobs.gate;
  expect(steps[1].with).toMatchObject(node);
  expect(steps.flatMap(({ run = '' }) => /--global --force (.*)/.exec(run)?.[1] ?? [])).toEqual(tools);
});

it.each([
  ['*.tgz', 'file:p.tgz', 'git add --force p.tgz'],
  ['', 'file:../p.tgz', 'outside the repository'],
])('says when the tarball will not be committed', async (ignored, range, advice) => {
  const { folder } = repository({
    '.gitignore': ignored,
    'p.tgz': '',
    'package.json': { devDependencies: { 'pbds-bench': range } },
  });
  expect((await cli(folder, 'init')).stdout).toContain(advice);
});

it.each([
  ['>=20', false],
  ['99', true],
])(
  'prints steps that mixed managers accept, and blames Node %s only if this is another',
  async (node, isBlamed) => {
    const { folder } = repository({
      'package.json': { packageManager: 'bun@1.2.20', engines: { node } },
      'bench/package.json': { dependencies: { tinybench: '5' } },
      'bench/yarn.lock': '',
      'bench/a.mjs':
        "import 'absent'; import { Bench } from 'tinybench'; await new Bench().add('a', () => 1).run();",
    });
    const { stdout } = await cli(folder, 'init');
    expect(stdout).toContain(
      'Next: (cd "bench" && COREPACK_ENABLE_STRICT=0 SKIP_YARN_COREPACK_CHECK=1 yarn install',
    );
    expect(stdout.includes('asks for Node')).toBe(isBlamed);
  },
);
