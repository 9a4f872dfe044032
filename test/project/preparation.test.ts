import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { preparationOf, prepare } from '../../src/project/preparation.js';
import { folderWith } from '../support/files.js';

async function stepsIn(files, inside = '.') {
  const top = folderWith(files);
  const steps = await preparationOf(join(top, inside), top, undefined);
  return steps.map(({ command, cwd }) => `${relative(top, cwd) || '.'}: ${command}`);
}

it.each([
  [{}, 'npm install --include=dev'],
  [{ 'package-lock.json': '' }, 'npm ci --include=dev'],
  [{ 'npm-shrinkwrap.json': '' }, 'npm ci --include=dev'],
  [{ 'pnpm-lock.yaml': '' }, 'pnpm install --frozen-lockfile'],
  [{ 'yarn.lock': '# yarn lockfile v1' }, 'yarn install --frozen-lockfile --production=false'],
  [{ 'yarn.lock': '__metadata:\r\n  version: 8' }, 'yarn install --immutable'],
  [{ 'bun.lock': '' }, 'bun install --frozen-lockfile'],
  [{ 'bun.lockb': '' }, 'bun install --frozen-lockfile'],
  [
    {
      'package.json': '\ufeff{ "packageManager": "pnpm@10.0.0" }',
      'pnpm-lock.yaml': '',
      'package-lock.json': '',
    },
    'pnpm install --frozen-lockfile',
  ],
])('%j is installed with %s', async (files, command) => {
  expect(await stepsIn({ 'package.json': {}, ...files })).toEqual([`.: ${command}`]);
});

const member = (name, ...needs) => ({
  name,
  scripts: { build: 'x' },
  dependencies: Object.fromEntries(needs.map((other) => [other, 'workspace:*'])),
});
const workspace = {
  'package.json': {},
  'pnpm-lock.yaml': '',
  'pnpm-workspace.yaml': "packages:\n  - './packages/*'\n  - '!packages/apart'",
  'packages/a/package.json': member('a', 'c'),
  'packages/b/package.json': member('b', 'a'),
  'packages/c/package.json': member('c'),
  'packages/apart/package.json': member('apart'),
};
const install = '.: pnpm install --frozen-lockfile';
const builds = (...names) => names.map((name) => `packages/${name}: pnpm run build`);

it('a workspace builds what is needed, dependencies first', async () => {
  expect(await stepsIn(workspace, 'packages/a/bench')).toEqual([install, ...builds('c', 'a')]);
  expect(await stepsIn(workspace)).toEqual([install, ...builds('c', 'a', 'b')]);
  expect(await stepsIn({ ...workspace, 'package.json': member('root') })).toEqual([
    install,
    '.: pnpm run build',
  ]);
});

it.each([
  ['package-lock.json', '', 'npm install --include=dev'],
  ['pnpm-lock.yaml', '', 'pnpm install --no-frozen-lockfile'],
  ['yarn.lock', '', 'yarn install --production=false'],
  ['yarn.lock', '__metadata:', 'yarn install --no-immutable'],
  ['bun.lock', '', 'bun install'],
])('the %s of a folder of benchmarks may be out of date', async (lockFile, text, command) => {
  const top = folderWith({
    'package.json': {},
    'package-lock.json': '',
    'bench/package.json': { dependencies: { rival: '2' } },
    [`bench/${lockFile}`]: text,
  });
  const steps = await preparationOf(top, top, undefined, [join(top, 'bench')]);
  expect(steps.map((step) => step.command)).toEqual(['npm ci --include=dev', command]);
});

it('a package that is no member stands alone, and a folder with no package needs nothing', async () => {
  expect(await stepsIn(workspace, 'packages/apart')).toEqual([
    'packages/apart: npm install --include=dev',
    'packages/apart: npm run build',
  ]);
  expect(await stepsIn({ 'a.js': '' })).toEqual([]);
});

it.each([
  ['sh: 1: pnpm: not found', 'The project uses pnpm, which is not on the PATH'],
  ['tarball data for x@file:x-0.1.0.tgz seems to be corrupted', 'Commit the tarball'],
])('a failure that says "%s" gets its remedy', async (output, remedy) => {
  const top = folderWith();
  const steps = [{ command: `echo "${output}" && exit 1`, cwd: top }];
  await expect(prepare(steps, { label: 'HEAD', top, note() {} })).rejects.toThrow(remedy);
});
