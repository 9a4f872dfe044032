// The examples in the README and the docs, in a project that has the package.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { configSchema } from '../../src/config/schema.js';
import { brief, cli } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'containers/README.md', ...docs.map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (language) =>
  pages.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
      ([, code]) => code,
    ),
  );

const fileOf = (code) => /^\/\/ (bench\/\S+)/.exec(code)?.[1];
const suites = blocksOf('js').filter(fileOf);

function project(files = {}) {
  const folder = folderWith({ ...Object.fromEntries(suites.map((code) => [fileOf(code), code])), ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/pbds-bench'), 'junction');
  return folder;
}

it.each(suites.map(fileOf))('%s is measured', async (file) => {
  const { status, stderr } = await cli(
    project({ 'bench.config.json': { ...brief, rounds: 5, windowMs: 5, warmupMs: 20 } }),
    'run',
    '--suite',
    file,
  );
  // The example of growth is there to fail.
  expect(status, stderr).toBe(file === 'bench/growth.mjs' ? 1 : 0);
});

it.each(blocksOf('js').filter((code) => !fileOf(code)))(
  'program %# runs, and gives what its comments say',
  (code) => {
    const checked = code
      .replace('pbds-containers', 'pbds-bench/containers')
      .replace(/^(.+); \/\/ (\d+|'\w+'|\[.+\]).*$/gm, 'assert.deepStrictEqual($1, $2);');
    const folder = project({ 'main.mjs': `import assert from 'node:assert';\n${checked}` });
    expect(() => execFileSync(process.execPath, ['main.mjs'], { cwd: folder, stdio: 'pipe' })).not.toThrow();
  },
);

it('each config is valid', () => {
  expect(
    blocksOf('json')
      .map((code) => configSchema.safeParse(JSON.parse(code)).error)
      .filter(Boolean),
  ).toEqual([]);
});

it('each command has the flags that it is given', async () => {
  const lines = blocksOf('sh').flatMap((code) => [
    ...code.matchAll(/^npx --no pbds-bench (\w+)([^#&\n]*)/gm),
  ]);
  for (const command of new Set(lines.map(([, name]) => name))) {
    const { stdout } = await cli(root, command, '--help');
    const flags = lines.flatMap(
      ([, name, rest]) => (name === command && rest.replace(/'.*?'/g, '').match(/--[\w-]+/g)) || [],
    );
    expect(stdout).toContain(`pbds-bench ${command}`);
    expect(flags.filter((flag) => !stdout.includes(`  ${flag} `))).toEqual([]);
  }
});

it('no command could fetch a package of our name from the registry', () => {
  expect(pages.filter((page) => textOf(page).includes('npx pbds-bench'))).toEqual([]);
});

it('each link leads to a file, and to its heading', () => {
  const anchorsOf = (path) =>
    textOf(path)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .replace(/^#+ /, '')
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const path = file ? join(dirname(page), file) : page;
        return !existsSync(join(root, path)) || (anchor && !anchorsOf(path).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
