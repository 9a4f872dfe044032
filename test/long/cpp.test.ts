import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { it, expect } from 'vitest';
import { brief, jsonAt, start } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const hasCompiler = spawnSync('g++', ['--version']).status === 0;
if (!hasCompiler) process.stderr.write('\nSKIPPING the tests of --cpp: there is no g++ on PATH.\n\n');

it.skipIf(!hasCompiler)(
  "run --cpp has a C++ series with Node's checksums for all 149, on words of any script",
  async () => {
    // The first two order differently in UTF-8 and in UTF-16.
    const words = [
      '\u{10428}',
      '\uff41',
      'é',
      'é',
      ...Array.from({ length: 400 }, (_, i) => i.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])),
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

it.skipIf(!hasCompiler)(
  "the closing chapter's tests have Node's checksums in C++",
  async () => {
    const folder = folderWith({ 'bench.config.json': { ...brief, sequenceLength: 200 } });
    const { status, stderr } = await start(folder, ['run', 'observe.*', '--cpp', '--sizes', '45'], {
      XDG_CACHE_HOME: folder,
    }).ended;
    expect(status, stderr).toBe(0);
    const files = readdirSync(join(folder, 'results'));
    expect(files.filter((name) => /^cpp_observe_.*png$/.test(name))).toHaveLength(18);
  },
  600_000,
);
