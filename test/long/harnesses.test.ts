// Files written for other harnesses. None of those is installed where they run.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { listSuite, logger, runSuite } from '../support/suites.js';

const cause = (text) => expect.stringContaining(text);

describe('vitest', () => {
  it('nests, skips and repeats as vitest does, and any name will do', async () => {
    const { tests } = await listSuite({
      'src/a.bench.ts': `import { bench, describe } from 'vitest';
        bench('top', () => {});
        describe('outer/group', async () => {
          await null;
          bench('same', () => {}); bench('same', () => {}); bench('two\\nlines', () => {}); bench('', () => {});
          bench.skip('no', () => {}); bench.todo('no'); bench.skipIf(true)('no', () => {}); bench.runIf(0)('no', () => {});
          describe('inner', () => bench(function named() {}, () => {}));
          describe.skip('no', () => bench('no', () => {}));
        });
        describe.each([{ n: 1 }, { n: 2 }])('size $n', ({ n }) => bench('of ' + n, () => {}));
        describe.each([['x', 3]])('%s by %d', () => bench('__proto__', () => {}));`,
    });
    expect(tests).toEqual({
      'src.a': ['top'],
      'src.a.outer-group': ['same', 'same (2)', 'two lines', 'unnamed'],
      'src.a.outer-group.inner': ['named'],
      'src.a.size-1': ['of 1'],
      'src.a.size-2': ['of 2'],
      'src.a.x-by-3': ['__proto__'],
    });
  });

  it.each([
    ["import { test } from 'vitest'; test.extend({});", "vitest's .extend"],
    ["import { aroundEach } from 'vitest'; aroundEach(() => {});", "vitest's aroundEach"],
    ["import { vi } from 'vitest'; vi.mock('fs');", "vitest's vi.mock"],
    [
      "import { test } from 'vitest'; test('t', ({ signal }) => signal.throwIfAborted());",
      "vitest's context.signal",
    ],
    ["import { bench } from 'mitata'; bench('a', () => {}).later();", "mitata's .later"],
  ])('refuses by name what it does not model: %s', async (source, name) => {
    expect((await listSuite({ 'a.mjs': source })).stderr).toContain(name);
  });

  it('keeps only what is marked only', async () => {
    const source = `import { bench, describe } from 'vitest';
      bench('no', () => {}); describe('g', () => { bench('no', () => {}); bench.only('a', () => {}); });`;
    expect((await listSuite({ 'a.mjs': source })).tests).toEqual({ 'a.g': ['a'] });
  });

  it('runs the hooks of an imported bench, and refuses an expect that would be timed', async () => {
    const { outcomes, logs } = await runSuite({
      'a.mjs': `import { beforeAll, bench, expect } from 'vitest'; ${logger}
        beforeAll(() => log('all'));
        bench('a', () => void log('a'), { setup: () => log('setup'), teardown: () => log('teardown') });
        bench('b', () => expect(1).toBe(1));`,
    });
    expect(outcomes).toEqual({ 'a/a': 'measured', 'a/b': cause("vitest's expect") });
    expect(logs).toEqual(['all', 'all setup teardown setup a teardown']);
  });

  it("takes bench from a test's context, as of version 5", async () => {
    const { outcomes, logs } = await runSuite({
      'a.mjs': `import { beforeEach, expect, test } from 'vitest'; ${logger}
        beforeEach(() => log('each'));
        test('t', async ({ bench }) => {
          const result = await bench.compare(bench('a', () => void log('a')), bench.from('old', 'x.json'), { time: 1 });
          expect(result.get('a')).toBeFasterThan(result.get('old'));
          await bench('b', { beforeAll: () => log('all') }, () => void log('b')).run();
        });`,
    });
    expect(outcomes).toEqual({ 'a.t/a': 'measured', 'a.t/b': 'measured' });
    expect(logs).toEqual(['each', 'each a', 'each all b']);
  });
});

describe('tinybench', () => {
  it('runs one task in each process, between its hooks, and before the file cleans up', async () => {
    const { outcomes, logs } = await runSuite({
      'a.mjs': `import { Bench } from 'tinybench'; ${logger}
        const hook = (word) => async () => log(word);
        const bench = new Bench({ setup: hook('setup'), teardown: hook('teardown') });
        const hooks = { beforeAll: hook('all'), beforeEach: hook('before'), afterEach: hook('after'), afterAll: hook('end') };
        bench.add('a', async () => void log('a'), hooks).add('own', () => ({ overriddenDuration: 1 }));
        await bench.run();
        log('cleanup');`,
    });
    expect(outcomes).toEqual({ 'a/a': 'measured', 'a/own': cause('reports its own time') });
    // The hooks run for tinybench's warm-up first.
    expect(logs.filter((log) => / a /.test(log))).toEqual([
      'setup all end teardown setup all before a after end teardown',
    ]);
    expect(logs.join()).not.toContain('cleanup');
  });

  it('finds later benches in a file that prints, reads and saves its results, and saves nothing', async () => {
    const { outcomes, folder, stderr, stdout } = await runSuite({
      'a.cjs': `const { Bench } = require('tinybench'); const { writeFileSync } = require('fs');
        async function main() {
          for (const name of ['one', 'two']) {
            const bench = new Bench({ name }).add('a', () => name);
            await (name === 'one' ? bench.run() : bench.runSync());
            console.table(bench.table()); console.log('noise');
            writeFileSync(__dirname + '/saved.txt', bench.tasks[0].result.latency.mean.toFixed() + bench.results[0].hz);
          }
          process.exit(0);
        }
        if (require.main === module) main().catch(() => process.exit(1));`,
      'saved.txt': 'real',
    });
    expect(outcomes).toEqual({ 'a.one/a': 'measured', 'a.two/a': 'measured' });
    expect([readFileSync(join(folder, 'saved.txt'), 'utf8'), stdout.includes('noise')]).toEqual([
      'real',
      false,
    ]);
    expect(stderr).toContain('it was kept from writing saved.txt');
  });

  it.each([
    ['at the top', (body) => body],
    ['in a timer', (body) => `setTimeout(() => { ${body} });`],
    ['after an await', (body) => `(async () => { await new Promise(setImmediate); ${body} })();`],
  ])('runs no catch or finally of a file that it stops %s', async (_, place) => {
    const body = `let input = [1];
      try { new Bench().add('a', () => input.at(0).toFixed()).runSync(); } catch { input = null; } finally { input = null; }`;
    const { outcomes } = await runSuite({
      'a.cjs': `const { Bench } = require('tinybench'); ${place(body)}`,
    });
    expect(outcomes).toEqual({ 'a/a': 'measured' });
  });

  it('lets no made-up figure out, and lets later tasks have temporary files', async () => {
    const elsewhere = join(folderWith(), 'summary.md');
    const { outcomes, folder, stderr } = await runSuite({
      'a.mjs': `import { Bench } from 'tinybench'; import fs from 'node:fs'; import { tmpdir } from 'node:os'; import { once } from 'node:events';
        const early = fs.createWriteStream('early.txt'); await once(early, 'open');
        await new Bench({ name: 'one' }).add('a', () => 1).run();
        await new Promise((resolve) => early.end('figure', resolve));
        const handle = await fs.promises.open('handle.txt', 'w'); await handle.write('figure'); await handle.close();
        fs.appendFileSync(${JSON.stringify(elsewhere)}, 'figure');
        fs.writeFileSync(fs.mkdtempSync('out-') + '/a.txt', 'figure');
        await fetch('http://results.invalid/', { method: 'POST', body: 'figure' }).catch(() => {});
        fs.writeFileSync(tmpdir() + '/input.txt', 'input');
        await new Bench({ name: 'two' }).add('a', () => fs.readFileSync(tmpdir() + '/input.txt')).run();`,
    });
    expect(outcomes).toEqual({ 'a.one/a': 'measured', 'a.two/a': 'measured' });
    expect(readdirSync(folder).sort()).toEqual(['a.mjs', 'bench.config.json', 'early.txt', 'results']);
    expect([readFileSync(join(folder, 'early.txt'), 'utf8'), existsSync(elsewhere)]).toEqual(['', false]);
    expect(stderr).toContain('kept from connecting to results.invalid');
  });

  it('waits for a group that comes after a long set-up', async () => {
    const group = (name) => `await new Bench({ name: '${name}' }).add('a', () => 1).run();`;
    const source = `import { Bench } from 'tinybench'; (async () => { ${group('one')} await new Promise((go) => setTimeout(go, 3500)); ${group('two')} })();`;
    expect(Object.keys((await listSuite({ 'a.mjs': source })).tests)).toEqual(['a.one', 'a.two']);
  });

  it('measures the cases that a driver starts in threads, and says how to expose those in processes', async () => {
    const thread = `const { workerData, parentPort } = require('worker_threads'); const { Bench } = require('tinybench');
      new Bench({ name: 'g' }).add(workerData, () => workerData.length).runSync(); parentPort.postMessage('done');`;
    const driver = `import { Worker } from 'node:worker_threads'; import { once } from 'node:events';
      for (const workerData of ['x', 'y']) await once(new Worker(new URL('thread.cjs', import.meta.url), { workerData }), 'exit');`;
    expect((await runSuite({ 'a.mjs': driver, 'thread.cjs': thread })).outcomes).toEqual({
      'a.g/x': 'measured',
      'a.g/y': 'measured',
    });
    expect((await listSuite({ 'a.mjs': "import { fork } from 'node:child_process';" })).stderr).toContain(
      'name their script as the suite',
    );
  });

  it('takes a long name of wide letters, and selects one that has a comma', async () => {
    const source = `import { Bench } from 'tinybench'; await new Bench({ name: '字'.repeat(100) }).add('a,  b', () => 1).add('a', () => 1).run();`;
    const folder = folderWith({ 'a.mjs': source, 'bench.config.json': brief });
    const { status, stdout } = await cli(folder, 'run', 'a.mjs', '--series', 'a,  b');
    expect([status, /^ {2}a, +b /m.test(stdout), /^ {2}a {2}/m.test(stdout)]).toEqual([0, true, false]);
  });

  it('says when a file breaks on its results, or never runs', async () => {
    const start = `import { Bench } from 'tinybench'; const bench = new Bench().add('a', () => 1);`;
    expect(await listSuite({ 'a.mjs': `${start} await bench.run(); bench.results[0].no.such;` })).toEqual({
      tests: { a: ['a'] },
      stderr: cause('any later tasks were not collected'),
    });
    expect((await listSuite({ 'a.mjs': start })).stderr).toContain('ran no benchmark');
  });
});

describe('benchmark.js', () => {
  it('runs plain, deferred and pasted tasks, in suites that follow one another', async () => {
    const { outcomes, logs } = await runSuite({
      'a.js': `var Benchmark = require('benchmark'); ${logger}
        sloppy = 1;
        new Benchmark.Suite()
          .add('plain', function () { log('plain'); }, { setup: function () { log('setup'); }, onComplete() { log('done'); } })
          .add({ name: 'deferred', defer: true, fn(deferred) { setImmediate(() => deferred.resolve()); } })
          .on('cycle', (event) => console.log(String(event.target)))
          .on('complete', function () {
            console.log(this.filter('fastest').map('name'), this[0].hz.toFixed());
            Benchmark.Suite('next')
              .add('pasted', { setup() { var shared = [1]; }, fn() { shared.reverse(); } })
              .add('text', 'Math.random()')
              .run();
          })
          .run({ async: true });`,
    });
    expect(outcomes).toEqual({
      'a/plain': 'measured',
      'a/deferred': 'measured',
      'a.next/pasted': 'measured',
      'a.next/text': 'measured',
    });
    expect(logs).toEqual(['setup plain']);
  });
});

describe('mitata', () => {
  it('expands arguments, drives generators, and names what it cannot honour', async () => {
    const { outcomes, logs } = await runSuite({
      'a.mjs': `import { bench, do_not_optimize, group, run, summary } from 'mitata'; ${logger}
        group('g', () => summary(() => {
          bench('n $n', function* (state) {
            log('open' + state.get('n'));
            yield { [0]: () => [1], bench: (list) => do_not_optimize(list.pop().toFixed()) };
            log('close');
          }).range('n', 1, 8).baseline();
        }));
        bench('loop', (state) => { for (const _ of state); });
        bench('left out', () => {});
        console.log((await run({ filter: /^(n|loop)/ })).benchmarks[0].runs[0].stats.avg);`,
    });
    expect(outcomes).toEqual({
      'a.g/n 1': 'measured',
      'a.g/n 8': 'measured',
      'a/loop': cause('loops over its state'),
    });
    expect(logs).toEqual(['open1 close', 'open8 close']);
  });

  it('of version 0.1 has baselines and groups with options', async () => {
    const source = `import { baseline, bench, group, run } from 'mitata';
      group({ name: 'g', summary: false }, () => { baseline('a', () => {}); bench(function b() {}); }); run();`;
    expect((await listSuite({ 'a.mjs': source })).tests).toEqual({ 'a.g': ['a', 'b'] });
  });
});

it.each([
  ['a.cjs', "const bench = require('fastbench');"],
  ['a.mjs', "import bench from 'fastbench';"],
])(
  'fastbench, in %s: times a function until it calls back, and counts a warm-up run once',
  async (file, load) => {
    const { outcomes, results } = await runSuite({
      [file]: `${load}
      const run = bench([function waits(done) { setTimeout(done, 5); }, function atOnce(done) { done(); }], 100);
      run(() => run(bench([function broken() { throw new Error('no'); }], { max: 1 })));`,
    });
    expect(outcomes).toEqual({ 'a/waits': 'measured', 'a/atOnce': 'measured', 'a.2/broken': cause('no') });
    const [waits, atOnce] = results
      .find(({ id }) => id === 'a')
      .series.map(({ points }) => points[0].samples[0]);
    expect(waits).toBeGreaterThan(Math.max(3e6, atOnce));
  },
);

describe('node:bench', () => {
  it.each([
    ['a.mjs', "import { after, afterEach, before, beforeEach, bench, suite } from 'node:bench';"],
    ['a.cjs', "const { after, afterEach, before, beforeEach, bench, suite } = require('node:bench');"],
  ])('runs suites and hooks, and names what it cannot time: %s', async (name, imports) => {
    const { outcomes, logs } = await runSuite({
      [name]: `${imports} ${logger}
        const timing = (b) => { b.start(); b.end(1); };
        suite('s', () => {
          before(() => log('before')); beforeEach(({ params }) => log('each' + params.n));
          afterEach(() => log('end')); after(() => log('after'));
          bench('a', { params: { n: 1 } }, async (b) => timing(b));
          bench.skip('no', timing);
        });
        bench('own', (b) => b.record({ operations: 1, duration_ns: 1n }));
        bench('untimed', () => {});`,
    });
    expect(outcomes).toEqual({
      'a.s/a n=1': 'measured',
      'a/own': cause('its own time'),
      'a/untimed': cause('start()'),
    });
    expect(logs).toContain('before each1 end after');
  });

  it('times only the stretch from start to end, for each operation', async () => {
    const { results } = await runSuite({
      'a.mjs': `import bench from 'node:bench';
        const wait = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
        bench('a', (b) => { wait(300); b.start(); wait(2); b.end(1000); });`,
    });
    const { samples } = results[0].series[0].points[0];
    // The whole call would be 302 µs an operation.
    expect([Math.min(...samples) >= 1000, Math.min(...samples) < 150_000]).toEqual([true, true]);
  });
});

describe('other layouts', () => {
  const task = "import { Bench } from 'tinybench'; const main = (fn) => new Bench().add('a', fn).run();";

  it('runs a plain file that asks whether it is the main one', async () => {
    expect(
      (await listSuite({ 'a.mjs': `${task} if (import.meta.main) await main(() => 1);` })).tests,
    ).toEqual({ a: ['a'] });
  });

  it('loads a file that was written for a bundler', async () => {
    const { outcomes } = await runSuite({
      'a.mjs': `import 'old/register'; import { f } from 'old'; import { g } from 'ours'; ${task} await main(() => f() + g());`,
      'node_modules/old/register.js': '',
      'node_modules/old/index.js': 'Object.assign(exports, { f: () => 1 });',
      'dist/lib.mjs': 'export const g = () => 2;',
      'bench.config.json': { ...brief, alias: { ours: 'dist/lib.mjs' } },
    });
    expect(outcomes).toEqual({ 'a/a': 'measured' });
  });

  it("spreads vitest's rows only if all are arrays, and gives afterEach its context", async () => {
    const { outcomes } = await runSuite({
      'a.mjs': `import { afterEach, describe, test } from 'vitest';
        afterEach(({ task }) => void task.name);
        describe.each([[1, 2], 'xyz'])('row %#', (row) => test('t', ({ bench }) => bench('of ' + row.length, () => 1).run()));`,
    });
    expect(outcomes).toEqual({ 'a.row-0.t/of 2': 'measured', 'a.row-1.t/of 3': 'measured' });
  });

  it.each([
    ['Deno.bench', "Deno.bench('a', () => {});"],
    ['vite-plus/test', "import { bench } from 'vite-plus/test';\nbench('a', () => {});"],
    [
      'import.meta.vitest',
      "if (import.meta.vitest) { const { bench } = import.meta.vitest; bench('a', () => {}); }",
    ],
  ])('refuses %s by name, and init passes it over', async (name, source) => {
    expect((await listSuite({ 'a.bench.ts': source })).stderr).toContain(
      `it uses ${name}, which we cannot run`,
    );
    expect((await cli(folderWith({ 'a.bench.ts': source }), 'init')).stdout).toContain(
      `a.bench.ts: it uses ${name}`,
    );
  });
});
