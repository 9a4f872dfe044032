import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { brief, cli, jsonAt, start, suiteOf, summing, weighing } from '../support/cli.js';
import { folderWith, madeResult, root } from '../support/files.js';
import { repository, verdictsOf } from '../support/repository.js';

const weights = (slotsByName) =>
  suiteOf(Object.fromEntries(Object.entries(slotsByName).map(([name, slots]) => [name, weighing(slots)])), {
    unit: 'bytes',
  });

describe('gate', () => {
  it('judges each series against a folder, lists the new and the missing, and writes every format', async () => {
    const folder = folderWith({
      'old/b/s.mjs': weights({ grew: 10, same: 10, shrank: 10, gone: 1 }),
      'new/b/s.mjs': weights({ grew: 12, same: 10, shrank: 8, fresh: 1 }),
    });
    const [cwd, summary] = [join(folder, 'new'), join(folder, 'summary.md')];
    const args = ['gate', '--base', '../old', '--suite', 'b/s.mjs', '--out', 'o'];
    const { status, stdout } = await start(cwd, args, { GITHUB_STEP_SUMMARY: summary }).ended;
    const comparison = jsonAt(cwd, 'o/comparison.json');
    expect([status, verdictsOf(comparison)]).toEqual([
      1,
      { grew: 'slower', same: 'unchanged', shrank: 'faster' },
    ]);
    expect(comparison).toMatchObject({ added: [{ series: 'fresh' }], missing: [{ series: 'gone' }] });
    expect(stdout).toContain('Failed: 1 slower, 0 unsure, 1 faster, 1 unchanged');
    expect(readFileSync(summary, 'utf8')).toContain('| slower | my.test | grew |');
    expect(readFileSync(join(cwd, 'o/comparison.xml'), 'utf8')).toContain(
      'tests="5" failures="1" errors="0" skipped="2"',
    );
    writeFileSync(
      join(cwd, 'bench.config.json'),
      JSON.stringify({ tests: { 'my.test': { threshold: 30 } } }),
    );
    expect((await cli(cwd, ...args, '--series', 'grew')).status).toBe(0);
  });

  it('never passes with nothing compared, or with a series that failed', async () => {
    const folder = folderWith({
      'empty/x': '',
      'old/s.mjs': suiteOf({ a: summing }),
      's.mjs': suiteOf({ a: '() => ({ run: () => null.x })' }),
      'bench.config.json': brief,
    });
    expect(await cli(folder, 'gate', '--base', 'empty', '--suite', 's.mjs')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('Nothing was compared'),
    });
    expect(await cli(folder, 'gate', '--base', 'old', '--suite', 's.mjs')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a is broken: at size 50, it threw TypeError'),
    });
    expect(await cli(folder, 'gate', '--base', 'empty')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no build of pbds-bench'),
    });
  });

  it("measures the base's own build of the containers", async () => {
    const base = folderWith({ 'package.json': { name: 'pbds-bench', type: 'module' } });
    cpSync(join(root, 'dist'), join(base, 'dist'), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(base, 'node_modules'), 'junction');
    const file = join(base, 'dist/containers/index.js');
    writeFileSync(file, readFileSync(file, 'utf8').replace('leastCapacity = 8', 'leastCapacity = 256'));
    const { stdout } = await cli(
      folderWith(),
      'gate',
      'hash.erase_mem',
      '--base',
      base,
      '--sizes',
      '500',
      '--series',
      'cc_hash_mod_exp_1div1_sth_set',
      '--format',
      'json',
    );
    expect(verdictsOf(JSON.parse(stdout))).toEqual({ cc_hash_mod_exp_1div1_sth_set: 'faster' });
  });

  it('prepares a git ref in a temporary checkout, removes it, and leaves the repository as it was', async () => {
    const { folder, git } = repository({ 'app/source.mjs': weights({ a: 10 }) });
    writeFileSync(join(folder, 'app/built.mjs'), weights({ a: 20 }));
    const snapshot = () => [
      git('status', '--porcelain'),
      readdirSync(join(folder, '.git'), { recursive: true }),
    ];
    const [before, temporary] = [snapshot(), folderWith()];
    const gate = (base, prepare) =>
      start(join(folder, 'app'), ['gate', `--base=${base}`, '--suite', 'built.mjs', '--prepare', prepare], {
        TMPDIR: temporary,
      }).ended;
    expect((await gate('HEAD', 'cp source.mjs built.mjs')).status).toBe(1);
    expect(await gate('HEAD', 'echo broke; exit 1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('It said:\nbroke'),
    });
    for (const ref of ['HEAD; touch made', '$(touch made)', '--output=made']) {
      expect(await gate(ref, '')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('neither a folder nor a commit'),
      });
    }
    expect([snapshot(), readdirSync(temporary)]).toEqual([before, []]);
  });

  it.skipIf(process.platform !== 'linux').each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
    'leaves no worker or checkout after %s',
    async (signal) => {
      const [marks, temporary] = [folderWith(), folderWith()];
      const hang = `() => { fs.writeFileSync(${JSON.stringify(`${marks}/`)} + process.pid, ''); for (;;); }`;
      const { folder } = repository({ 's.mjs': `import fs from 'node:fs'; ${suiteOf({ hang })}` });
      const { child, ended } = start(folder, ['gate', '--base', 'HEAD', '--suite', 's.mjs'], {
        TMPDIR: temporary,
      });
      const patiently = { timeout: 30_000 };
      await vi.waitFor(() => expect(readdirSync(marks)).not.toEqual([]), patiently);
      child.kill(signal);
      expect((await ended).signal).toBe(signal);
      // A process that is dead, but that no parent has collected, has an empty command line.
      const isRunning = (pid) =>
        existsSync(`/proc/${pid}`) && readFileSync(`/proc/${pid}/cmdline`, 'utf8') !== '';
      await vi.waitFor(
        () => expect([...readdirSync(marks).filter(isRunning), ...readdirSync(temporary)]).toEqual([]),
        patiently,
      );
    },
  );
});

describe('compare', () => {
  const base = madeResult({ same: () => 10, worse: () => 10, gone: () => 10 });

  it("corrects for the machine's speed, and names what differs", async () => {
    const environment = { ...base.environment, cpu: 'Other', node: '22.0.0' };
    const current = madeResult(
      { same: () => 13, worse: () => 26 },
      { control: () => 13, environment, seed: 2 },
    );
    const { status, stdout } = await cli(
      folderWith({ 'a.json': base, 'b/x.json': current }),
      'compare',
      'a.json',
      'b',
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/slower +made.up +worse +\+160.0% +\+100.0%/);
    expect(stdout).toMatch(/unsure +made.up +same +\+30.0% +[+-]0.0%/);
    for (const text of [
      'CPU: CPU (2 cores), then Other',
      'runtime: Node 20.0.0, then Node 22.0.0',
      'seed: 1, then 2',
      'Missing, so not compared: made.up gone',
    ]) {
      expect(stdout).toContain(text);
    }
  });

  it('can call steady results unchanged, but not across CPUs', async () => {
    const folder = folderWith({
      'a.json': base,
      'b.json': { ...base, environment: { ...base.environment, cpu: 'Other' } },
    });
    expect((await cli(folder, 'compare', 'a.json', 'a.json', '--strict')).status).toBe(0);
    expect((await cli(folder, 'compare', 'a.json', 'b.json', '--strict')).status).toBe(1);
  });

  const compared = (before, after, ...flags) =>
    cli(folderWith({ 'a.json': before, 'b.json': after }), 'compare', 'a.json', 'b.json', ...flags);

  it('names another method and another runtime, and counts the unchanged without listing them', async () => {
    const { stdout } = await compared(base, {
      ...base,
      method: 2,
      environment: { ...base.environment, runtime: 'Bun 1.3.0' },
    });
    expect(stdout).toMatch(/method: 1 \(usual time.*, then 2 \(whole cost/);
    expect(stdout).toContain('runtime: Node 20.0.0, then Bun 1.3.0');
    expect((await compared(base, base)).stdout).toBe(
      'Passed: 0 slower, 0 unsure, 0 faster, 3 unchanged (b.json against a.json).\n',
    );
  });

  it.each([
    [
      'stopped at sizes that the base finished',
      ({ points }) => ({ points: points.slice(0, 1), stopped: { size: 400, reason: 'slow' } }),
    ],
    [
      'has another checksum',
      ({ points }) => ({ points: points.map((point) => ({ ...point, checksum: '2' })) }),
    ],
  ])('is unsure of a series that %s', async (_, edit) => {
    const current = { ...base, series: base.series.map((series) => ({ ...series, ...edit(series) })) };
    const { status, stdout } = await compared(base, current, '--strict');
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining('Failed, with nothing decided: 0 slower, 3 unsure'),
    ]);
  });

  it('gives bytes, and no percentage, for growth from nothing', async () => {
    const weighed = (bytes) => madeResult({ a: () => bytes }, { unit: 'bytes' });
    const { status, stdout } = await compared(
      { ...weighed(0), control: [] },
      { ...weighed(8048), control: [] },
    );
    expect([status, stdout.includes('0 → 8,048 bytes'), /\d{5}/.test(stdout)]).toEqual([1, true, false]);
  });

  it('writes JUnit with a time for everything, and text in each failure', async () => {
    const { stdout } = await compared(
      base,
      madeResult({ same: () => 10, worse: () => 30 }),
      '--format',
      'junit',
    );
    expect(stdout.match(/<test(suites?|case) .*?time="[\d.]+">|<testsuites time="[\d.]+">/g)).toHaveLength(5);
    expect(stdout).toMatch(/<failure message="[^"]+">slower: \+200/);
  });

  it('fails where the results have no size in common', async () => {
    const folder = folderWith({ 'a.json': base, 'b.json': madeResult({ same: () => 10 }, { sizes: [7] }) });
    expect(await cli(folder, 'compare', 'a.json', 'b.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no size in common'),
    });
  });
});
