// `npm run pack:containers [-- FOLDER]`: makes pbds-containers-VERSION.tgz, which is containers/ as a package of its own.
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bindConstantsIn } from './constant-bindings.js';
import { root } from './stamp.js';

const destination = resolve(process.argv[2] ?? root);
const work = mkdtempSync(join(tmpdir(), 'pbds-containers-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const staged = join(work, 'package');
const writeJson = (path, value) => writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

// The type in the nearest package.json tells the compiler, and later Node, which kind of module a file is.
for (const [folder, type] of Object.entries({ esm: 'module', cjs: 'commonjs' })) {
  const [sources, outDir] = [join(work, folder), join(staged, folder)];
  cpSync(join(root, 'containers'), sources, { recursive: true });
  writeJson(join(sources, 'package.json'), { type });
  writeJson(join(sources, 'tsconfig.json'), {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { types: [], rootDir: '.', outDir },
    include: ['.'],
  });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', sources], { stdio: 'inherit' });
  if (type === 'module') bindConstantsIn(outDir);
  writeJson(join(outDir, 'package.json'), { type, sideEffects: false });
}

const { version, license } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entry = (folder) => ({ types: `./${folder}/index.d.ts`, default: `./${folder}/index.js` });
writeJson(join(staged, 'package.json'), {
  name: 'pbds-containers',
  version,
  description: 'Hash tables, ordered maps, tries and heaps, with the policies of GNU pb_ds',
  keywords: ['data-structures', 'hash-table', 'b-tree', 'red-black-tree', 'trie', 'heap', 'priority-queue'],
  license,
  engines: { node: '>=20' },
  type: 'commonjs',
  sideEffects: false,
  main: entry('cjs').default,
  types: entry('cjs').types,
  exports: { '.': { import: entry('esm'), require: entry('cjs') }, './package.json': './package.json' },
});
copyFileSync(join(root, 'containers/README.md'), join(staged, 'README.md'));
copyFileSync(join(root, 'LICENSE'), join(staged, 'LICENSE'));

const tarball = execSync('npm pack --silent', { cwd: staged, encoding: 'utf8' }).trim();
mkdirSync(destination, { recursive: true });
copyFileSync(join(staged, tarball), join(destination, tarball));
console.log(join(destination, tarball));
