import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli, jsonAt, suiteOf, summing } from '../support/cli.js';
import { folderWith } from '../support/files.js';

/** This Node, started in a way that a series can notice. */
function project(series, config = {}) {
  const folder = folderWith({
    'bench.config.json': { ...brief, suites: ['suite.mjs'], ...config },
    'suite.mjs': suiteOf(series),
    'other-node': `#!/bin/sh\nIS_OTHER=1 exec '${process.execPath}' "$@"`,
    'no-node': '#!/bin/sh\necho Hello',
    'old-node': '#!/bin/sh\necho Node 18.0.0',
  });
  for (const name of ['other-node', 'no-node', 'old-node']) chmodSync(join(folder, name), 0o755);
  return folder;
}

describe('run --runtime', () => {
  it("adds a twin of each series, a column and a chart, for a user's suite", async () => {
    const folder = project({ a: summing, b: summing }, { runtimes: ['other=other-node'] });
    const { status, stdout } = await cli(folder, 'run');
    const { series, environment } = jsonAt(folder, 'results/my.test.json');
    expect([status, series.map(({ name, runtime, points }) => [name, runtime, points.length])]).toEqual([
      0,
      [
        ['a', undefined, 1],
        ['b', undefined, 1],
        ['other_a', 'other', 1],
        ['other_b', 'other', 1],
      ],
    ]);
    expect(environment.runtimes).toEqual([{ name: 'other', version: `Node ${process.versions.node}` }]);
    expect(stdout).toContain('over other');
    expect(existsSync(join(folder, 'results/other_my.test.png'))).toBe(true);
    expect((await cli(folder, 'run', '--resume')).stderr).toContain('Keeping my.test');
  });

  it('fails a twin that computes something else', async () => {
    const folder = project({ a: '() => ({ run: () => process.env.IS_OTHER ? 2 : 1 })' });
    expect(await cli(folder, 'run', '--runtime', 'other=./other-node')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('other_a failed: at size 50, its checksum is 2, but that of a is 1'),
    });
  });

  it.each([
    [['nowhere'], 'There is no nowhere in node_modules/.bin or on the PATH'],
    [['x=./absent'], 'Cannot run'],
    [['x=./no-node'], 'is not a Node, Bun or Deno'],
    [['x=./old-node'], 'needs Node 20 or later'],
    [['../x=./other-node'], 'names no runtime'],
    [['cpp'], 'Use --cpp'],
    [['x=./other-node', 'X=./other-node'], "Two runtimes are named 'x'"],
    [['taken=./other-node'], 'cannot have the name taken_a'],
  ])('refuses %j before it measures', async (runtimes, message) => {
    const folder = project({ a: summing, taken_a: summing });
    const { status, stderr } = await cli(folder, 'run', ...runtimes.flatMap((text) => ['--runtime', text]));
    expect([status, stderr, existsSync(join(folder, 'results'))]).toEqual([
      2,
      expect.stringContaining(message),
      false,
    ]);
  });
});

describe('the tests at scale', () => {
  it('run when they are named, and every find and rank is right', async () => {
    const folder = folderWith({ 'bench.config.json': brief });
    const ids = ['scale.text_find', 'scale.rank', 'scale.raise'];
    expect((await cli(folder, 'run', ...ids, '--sizes', '300')).status).toBe(0);
    const checksums = ids.map((id) => jsonAt(folder, `results/${id}.json`).series[0].points[0].checksum);
    expect(checksums.slice(0, 2)).toEqual(['2048', '2048']);
    expect(readFileSync(join(folder, 'results/summary.md'), 'utf8')).toMatch(
      /Look up string keys[^]*Ask how many keys[^]*Raise the priority/,
    );
  });

  it('give way to a suite that has their name', async () => {
    const folder = folderWith({
      'bench.config.json': { ...brief, suites: ['suite.mjs'] },
      'suite.mjs': suiteOf({ mine: summing }, { id: 'scale.rank' }),
    });
    await cli(folder, 'run', 'scale.*');
    expect(jsonAt(folder, 'results/scale.rank.json').series.map(({ name }) => name)).toEqual(['mine']);
    expect(existsSync(join(folder, 'results/scale.raise.json'))).toBe(false);
  });
});
