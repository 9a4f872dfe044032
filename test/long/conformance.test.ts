// Each file runs under its real harness and under ours. Its tasks record what they met: the hooks that had run, in
// their order, and the values that those made. What we time must have met what the harness's own timed calls did.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

const recorder = `import { appendFileSync } from 'node:fs';
  const trail = [], last = {};
  const passed = (word) => void (trail.at(-1) === word || trail.push(word));
  globalThis.met = (task, ...values) => {
    const line = JSON.stringify([task, ...values]);
    if (last[task] !== line) appendFileSync('met.txt', (last[task] = line) + '\\n');
  };`;

/** What each task met last, which under a real harness is in its timed calls and not in its warm-up. */
function metIn(folder, node, args) {
  execFileSync(node, args, { cwd: folder, stdio: 'pipe', env: { PATH: process.env.PATH } });
  const lines = readFileSync(join(folder, 'met.txt'), 'utf8').trim().split('\n');
  rmSync(join(folder, 'met.txt'));
  return Object.fromEntries(lines.map((line) => JSON.parse(line)).map(([task, ...values]) => [task, values]));
}

function expectSame(folder, suite, tasks, { node = process.execPath, real = [suite] } = {}) {
  const theirs = metIn(folder, node, real);
  expect(Object.keys(theirs).sort()).toEqual(tasks);
  expect(metIn(folder, node, [join(root, 'dist/src/cli/main.js'), 'run', '--suite', suite])).toEqual(theirs);
}

function projectWith(name, version, files) {
  const folder = folderWith({ 'bench.config.json': brief, ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(root, 'node_modules', version), join(folder, 'node_modules', name));
  return folder;
}

describe.each(['tinybench', 'tinybench-5', 'tinybench-2'])('%s', (version) => {
  it.each(
    version === 'tinybench-2'
      ? ['await bench.warmup(); await bench.run()']
      : ['await bench.run()', 'bench.runSync()'],
  )('%s', (run) => {
    const source = `${recorder} import { Bench } from 'tinybench';
      const quick = { time: 1, iterations: 3, warmupTime: 1, warmupIterations: 2 };
      const hook = (word) => (task, mode) => passed([word, task.name, mode].join(' '));
      const bench = new Bench({ ...quick, setup: hook('setup'), teardown: hook('teardown') });
      let [input, round] = [undefined, 1];
      for (const name of ['a', 'b']) {
        bench.add(name, () => { met(name + round, trail, input); input = 'used'; }, {
          beforeAll: () => passed('all ' + name), afterAll: () => passed('end ' + name), beforeEach: () => void (input = 'fresh'),
        });
      }
      for (const type of ['warmup', 'start', 'cycle', 'complete']) bench.addEventListener(type, () => passed(type));
      try { ${run}; } finally { passed('finally'); }
      bench.reset(); round = 2;
      ${run};`;
    expectSame(projectWith('tinybench', version, { 'a.mjs': source }), 'a.mjs', ['a1', 'a2', 'b1', 'b2']);
  });
});

describe.each(['benchmark', 'benchmark-1'])('%s', (version) => {
  it.each([false, true])('with async %s', (async) => {
    const source = `${recorder} import Benchmark from 'benchmark';
      Object.assign(Benchmark.options, { minSamples: 1, maxTime: 0.01, minTime: 0.005 });
      const suite = new Benchmark.Suite('first')
        .add('plain', function () { met('plain', trail); }, { onStart: () => passed('own start'), onComplete: () => passed('own end') })
        .add('counted', {
          setup: function () { var items = Array(this.count).fill('item'); },
          fn: function () { met('counted', items.pop()); },
        })
        .on('start', () => passed('start')).on('cycle', (event) => passed('cycle ' + event.target.name))
        .on('complete', () => {
          Benchmark.prototype.setup = function () { var shared = 'from the prototype'; };
          new Benchmark.Suite('second').add('inherits', function () { met('inherits', shared); }).run();
        });
      try { suite.run({ async: ${async} }); } finally { passed('finally'); }`;
    expectSame(projectWith('benchmark', version, { 'a.mjs': source }), 'a.mjs', [
      'counted',
      'inherits',
      'plain',
    ]);
  });
});

it.each([
  [
    'mitata',
    `bench('n $n', function* (state) {
    yield { [0]: () => [state.get('n')], bench: (list) => met('n' + state.get('n'), list.pop()) };
  }).args('n', [1, 2]);`,
    ['n1', 'n2', 'plain'],
  ],
  ['mitata-0', "baseline('first', () => met('first', trail));", ['first', 'plain']],
])('%s', (version, more, tasks) => {
  const source = `${recorder} import * as mitata from 'mitata'; const { baseline, bench, group, run } = mitata;
    group('g', () => { passed('group'); bench('plain', () => met('plain', trail)); ${more} });
    passed('declared');
    try { await run(); } finally { passed('finally'); }`;
  expectSame(projectWith('mitata', version, { 'a.mjs': source }), 'a.mjs', tasks);
});

describe('vitest', () => {
  const project = {
    'package.json': { type: 'module' },
    'vitest.config.mjs': `export default {
      define: { __LEVEL__: '3' },
      resolve: { alias: { lib: import.meta.dirname + '/src/lib.ts' } },
      ssr: { resolve: { conditions: ['source'] } },
      plugins: [{ name: 'own', resolveId: (id) => (id === 'virtual:word' ? '\\0word' : null), load: (id) => (id === '\\0word' ? 'export default "plugin"' : null) }],
      test: { setupFiles: ['./setup.js'], env: { OWN: 'variable' } },
    };`,
    'setup.js': "import { vi } from 'vitest'; vi.stubGlobal('prepared', 'by the set-up file');",
    'src/lib.ts': "export const where: string = 'source';",
    'node_modules/lib/index.js': "exports.where = 'installed';",
    'node_modules/dual/package.json': {
      type: 'module',
      exports: { source: './source.js', default: './built.js' },
    },
    'node_modules/dual/source.js': "export default 'source';",
    'node_modules/dual/built.js': "export default 'built';",
  };
  const start = `${recorder} import { where } from 'lib'; import word from 'virtual:word'; import dual from 'dual';
    const quick = { time: 1, iterations: 2, warmupTime: 1, warmupIterations: 1 };
    const world = () => [where, word, dual, __LEVEL__, prepared, import.meta.env.OWN, process.env.OWN, process.env.NODE_ENV];`;
  const real = ['node_modules/vitest/vitest.mjs', 'bench', '--run'];

  it('4', () => {
    const source = `${start} import { beforeAll, beforeEach, bench, describe } from 'vitest';
      let all = 'no beforeAll', each = 'no beforeEach';
      beforeAll(() => void (all = 'beforeAll'));
      beforeEach(() => void (each = 'beforeEach'));
      bench('world', () => met('world', world(), all, each), quick);
      describe.each\`n | name\n\${1} | \${'one'}\n\${2} | \${'two'}\`('$name', ({ n, name }) => {
        const modes = [];
        bench('row', () => met(name, n, modes), { ...quick, setup: (_, mode) => modes.push(mode), teardown: () => modes.push('end') });
      });`;
    const folder = folderWith({ 'bench.config.json': brief, ...project, 'a.bench.ts': source });
    symlinkSync(join(root, 'node_modules/vitest'), join(folder, 'node_modules/vitest'));
    expectSame(folder, 'a.bench.ts', ['one', 'two', 'world'], { real });
  });

  it('5, on Node 26', () => {
    const source = `${start} import { afterEach, beforeEach, test } from 'vitest';
      beforeEach(() => (passed('each'), () => passed('clean-up')));
      afterEach(() => passed('after'));
      test('first', async ({ bench, onTestFinished }) => {
        onTestFinished(() => passed('finished'));
        await bench('world', () => met('world', world(), trail)).run(quick);
      });
      test('second', ({ bench }) => bench('later', () => met('later', trail)).run(quick));`;
    const [folder, node] = [
      folderWith({ 'bench.config.json': brief, ...project, 'a.bench.ts': source }),
      `node-${process.platform}-${process.arch}`,
    ];
    const tools = folderWith({ 'package.json': {} });
    execFileSync('npm', ['install', '--silent', '--ignore-scripts', 'vitest@5', `${node}@26`], {
      cwd: tools,
    });
    symlinkSync(join(tools, 'node_modules/vitest'), join(folder, 'node_modules/vitest'));
    expectSame(folder, 'a.bench.ts', ['later', 'world'], {
      real,
      node: join(tools, 'node_modules', node, 'bin/node'),
    });
    const projectOf = (name) =>
      `{ extends: true, define: { __NAME__: '"${name}"' }, test: { name: '${name}', benchmark: { include: ['${name}.bench.ts'] } } }`;
    const several = folderWith({
      'bench.config.json': brief,
      'package.json': { type: 'module' },
      'vitest.config.js': `export default { test: { globalSetup: 'global.ts', projects: [${['a', 'b'].map(projectOf)}] } };`,
      'global.ts':
        "export function setup({ provide }) { process.env.MADE = 'once'; provide('port', 7 as number); }",
      'b.bench.ts': `${recorder} import { describe, inject, test } from 'vitest';
        describe.each([[1, 2], 3])('%#', (row) => test('t', ({ bench }) =>
          bench('a', () => met(String(row), __NAME__, process.env.MADE, inject('port'))).run({ time: 1, iterations: 2 })));`,
    });
    symlinkSync(join(tools, 'node_modules'), join(several, 'node_modules'));
    expectSame(several, 'b.bench.ts', ['1,2', '3'], {
      real,
      node: join(tools, 'node_modules', node, 'bin/node'),
    });
  });
});
