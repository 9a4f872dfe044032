// `npm run check:workflows [-- MANAGER…]`: for each package manager, sets a project up as the README says, slows it,
// and expects the workflow that `init` wrote to fail and to name the function. It downloads the managers.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { runWorkflow } from './run-workflow.js';
import { root } from './stamp.js';

const yarnAdd = 'yarn add --dev pbds-bench@file:./p.tgz';
/** Each has the commands that set it up, and the files and the folder of a project that is awkward for it. */
const projects = {
  npm: {
    install: 'npm install --save-dev ./p.tgz && npx --no pbds-bench init',
    files: { '.gitignore': 'node_modules\npackage-lock.json' },
  },
  pnpm: {
    install:
      'npm install -g pnpm@10 && pnpm add -D ./p.tgz && (cd bench && pnpm install --ignore-workspace) && pnpm exec pbds-bench init',
    files: {
      'pnpm-workspace.yaml': 'ignoredBuiltDependencies: [esbuild]',
      'bench/package.json': { dependencies: { ms: '2.1.3' } },
      'bench/time.mjs': "import 'ms'; import { spin } from '../lib.mjs'; console.time(); spin();",
    },
  },
  yarn1: { install: `npm install -g yarn@1 && ${yarnAdd} && yarn pbds-bench init`, files: {} },
  yarn4: {
    install: `npm install -g --force corepack@0.34 && corepack enable --install-directory "$npm_config_prefix/bin" yarn && ${yarnAdd} && cd a && yarn run -T pbds-bench init`,
    folder: 'a/',
    files: {
      'package.json': { packageManager: 'yarn@4.9.2', workspaces: ['a'] },
      'a/package.json': { name: 'a' },
      '.gitignore': '.yarn\n.pnp.*',
    },
  },
  bun: {
    install: 'npm install --allow-scripts=bun -g bun@1 && bun add -d ./p.tgz && bun run pbds-bench init',
    files: {},
  },
};

const library = (count) =>
  `export function spin() { let sum = 0; for (let i = 0; i < ${count}; i++) sum = (sum * 31 + i) | 0; return sum; }`;
const scratch = mkdtempSync(join(tmpdir(), 'pbds-bench-workflows-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const output = (command, cwd = root) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
const tarball = join(
  scratch,
  output(`npm pack --silent --ignore-scripts --pack-destination "${scratch}"`).split('\n').at(-1),
);
const registry = output('npm config get registry').replace(/\/$/, '');

function environmentWith(tools) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name));
  return {
    ...Object.fromEntries(inherited),
    npm_config_prefix: tools,
    PATH: join(tools, 'bin') + delimiter + process.env.PATH,
    ...{
      COREPACK_NPM_REGISTRY: registry,
      YARN_NPM_REGISTRY_SERVER: registry,
      COREPACK_HOME: join(tools, 'corepack'),
    },
  };
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(projects)) {
  const { install, files, folder = '' } = projects[name];
  const cwd = join(scratch, name, 'project');
  const write = (all) => {
    for (const [path, content] of Object.entries(all)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), typeof content === 'string' ? content : JSON.stringify(content));
    }
  };
  const shell = (command) =>
    execSync(command, {
      cwd,
      env: environmentWith(join(scratch, name, 'own-tools')),
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const commit = () =>
    shell('git add . && git -c user.name=test -c user.email=test@example.invalid commit -qm change');
  write({
    '.gitignore': 'node_modules',
    'package.json': { name: 'project' },
    [`${folder}lib.mjs`]: library(10),
    [`${folder}bench/time.mjs`]: "import { spin } from '../lib.mjs'; console.time(); spin();",
    ...files,
  });
  copyFileSync(tarball, join(cwd, 'p.tgz'));
  shell(`git init -q && ${install}`);
  commit();
  write({ [`${folder}lib.mjs`]: library(3e7) });
  commit();
  const { script, status, stdout, stderr } = runWorkflow(
    cwd,
    join(scratch, name),
    environmentWith(join(scratch, name, 'tools')),
  );
  const isRight = status === 1 && stdout.includes('spin (changed)');
  console.log(
    isRight
      ? `${name}: the workflow fails the slowdown.`
      : `${name}: '${script}' exited with ${status}.\n${stdout}${stderr}`,
  );
  if (!isRight) process.exitCode = 1;
}
