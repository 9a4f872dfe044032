import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { brief, cli, jsonAt, start } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

describe('run --cpp', () => {
  it('says what to install where there is no compiler', async () => {
    const folder = folderWith();
    expect(
      await start(folder, ['run', 'hash.int_find', '--cpp'], { CXX: 'no-such-compiler' }).ended,
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('apt install g++'),
    });
    expect(existsSync(join(folder, 'results'))).toBe(false);
  });
});

it("tells a user's series in a built-in test when it is not on equal terms", async () => {
  const sum = 'let sum = 0; for (const index of order) sum += index; return sum;';
  const folder = folderWith({
    'bench.config.json': brief,
    'suite.mjs': `import { ordersOf } from ${JSON.stringify(pathToFileURL(join(root, 'dist/src/index.js')))};
      export default { id: 'hash.int_find', sizes: [50], series: {
        old: ({ ints }) => ({ run() { const order = ints.keys(); ${sum} } }),
        fair: (inputs) => { const next = ordersOf(inputs); return { run() { const order = next(); ${sum} } }; },
      } };`,
  });
  for (const [order, told] of [
    ['random', ['old']],
    ['repeat', []],
  ]) {
    const series = ['--series', 'old,fair,n_hash_map_ncah'];
    const { status, stderr } = await cli(folder, 'run', '--suite', 'suite.mjs', ...series, '--order', order);
    expect([
      status,
      [...stderr.matchAll(/(\w+): it is not on equal terms/g)].map(([, name]) => name),
    ]).toEqual([0, told]);
    expect(jsonAt(folder, 'results/hash.int_find.json').order).toBe(order);
  }
});

it("measures a conclusion's controls beside the documented series, and memory in two rounds", async () => {
  const folder = folderWith({ 'bench.config.json': { ...brief, rounds: undefined } });
  await cli(folder, 'run', 'branch.text_insert', 'hash.erase_mem', '--sizes', '20', '--quick');
  const [inserts, memory] = ['branch.text_insert', 'hash.erase_mem'].map((id) =>
    jsonAt(folder, `results/${id}.json`),
  );
  expect(inserts.series.filter(({ role }) => role).map(({ name, role }) => `${role} ${name}`)).toEqual([
    'candidate b_tree_map',
    'control rb_tree_cmp_map',
  ]);
  expect([inserts.settings.rounds, memory.settings.rounds]).toEqual([3, 2]);
  expect(readFileSync(join(folder, 'results/summary.md'), 'utf8')).toContain(
    'Add string keys, keeping them in order',
  );
});

it('ends a run with the winner, its code and its chart', async () => {
  const folder = folderWith({ 'bench.config.json': brief });
  const { stdout } = await cli(
    folder,
    'run',
    'hash.int_find',
    '--sizes',
    '200',
    '--series',
    'n_hash_map_ncah,gp_hash_map',
  );
  expect(stdout).toMatch(
    /To look up integer keys, on Node:\n {2}At size 200, .*Map([^]*new (GpHash)?Map\(\)|.*too noisy[^]*)\n {2}Chart: results.index.html#test-hash.int_find\n$/,
  );
});
