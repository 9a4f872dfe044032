import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { brief, cli, jsonAt, start } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

const hasCompiler = spawnSync('g++', ['--version']).status === 0;
if (!hasCompiler) process.stderr.write('\nSKIPPING the tests of --cpp: there is no g++ on PATH.\n\n');

describe('run --cpp', () => {
  it.skipIf(!hasCompiler)(
    "has a C++ series with Node's checksums for all 149, on words of any script",
    async () => {
      // The first two order differently in UTF-8 and in UTF-16.
      const words = [
        '\u{10428}',
        '\uff41',
        'é',
        'é',
        ...Array.from({ length: 400 }, (_, i) =>
          i.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]),
        ),
      ];
      const folder = folderWith({
        'bench.config.json': { ...brief, sequenceLength: 200 },
        'words.txt': words.join('\n'),
      });
      const run = (...args) =>
        start(folder, ['run', '--cpp', '--corpus', 'words.txt', '--sizes', '45', ...args], {
          XDG_CACHE_HOME: folder,
        }).ended;
      const { status, stdout, stderr } = await run('--all');
      expect([status, stderr.includes('Compiling'), stdout.includes('Node over C++')], stderr).toEqual([
        0,
        true,
        true,
      ]);
      const files = readdirSync(join(folder, 'results'));
      const results = files
        .filter((name) => name.endsWith('.json'))
        .map((name) => jsonAt(folder, 'results', name));
      const pairs = results.flatMap(({ series }) =>
        series
          .filter(({ role }) => role === 'cpp')
          .map((cpp) =>
            [cpp, series.find(({ name }) => `cpp_${name}` === cpp.name)].map(
              ({ points }) => points[0].checksum,
            ),
          ),
      );
      expect([pairs.length, pairs.filter(([cpp, node]) => cpp !== node)]).toEqual([149, []]);
      expect(
        ['pbds_', 'cpp_pbds_'].map((prefix) => files.filter((name) => name.startsWith(prefix)).length),
      ).toEqual([41, 41]);
      expect(results.flatMap(({ charts }) => charts.flatMap(({ series }) => series)).join()).not.toMatch(
        /cpp_|_cmp_/,
      );
      expect(await run('branch.split_join', '--order', 'repeat')).toMatchObject({
        status: 0,
        stderr: expect.not.stringContaining('Compiling'),
      });
    },
    400_000,
  );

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
    expect([status, [...stderr.matchAll(/(\w+) is not on equal terms/g)].map(([, name]) => name)]).toEqual([
      0,
      told,
    ]);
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
