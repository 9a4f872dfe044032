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
    parse(readFileSync(join(folder, '.github/workflows/pbds-bench.yml'), 'utf8')).jobs.gate.steps.slice(-3),
  ).toEqual([
    { run: 'pnpm install --frozen-lockfile --prod=false' },
    { run: 'pnpm run build', 'working-directory': 'packages/a' },
    { run: 'pnpm exec pbds-bench gate --base HEAD~1', 'working-directory': 'packages/a' },
  ]);
});

it('overwrites nothing', async () => {
  const files = { 'bench.config.json': '{ /* mine */ }', '.github/workflows/pbds-bench.yml': 'mine' };
  const folder = folderWith(files);
  expect((await cli(folder, 'init')).stdout).toContain('Left bench.config.json as it is');
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

it('writes an example that runs, where there is no benchmark', async () => {
  const folder = folderWith();
  expect((await cli(folder, 'init')).stdout).toContain('Next: npx pbds-bench run');
  expect(await cli(folder, 'run', '--quick')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('sort a typed array'),
  });
});
