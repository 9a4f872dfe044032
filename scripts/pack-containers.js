// `npm run pack:containers [-- FOLDER]`: makes pbds-containers-VERSION.tgz, which is containers/ as a package of its own.
import { execSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { asCommonJs } from './one-file.js';
import { root } from './stamp.js';

const destination = resolve(process.argv[2] ?? root);
const work = mkdtempSync(join(tmpdir(), 'pbds-containers-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const staged = join(work, 'package');
const writeJson = (path, value) => writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

// The type in the nearest package.json tells the compiler, and Node, which kind of module a file is.
const built = join(root, 'dist/containers');
cpSync(built, join(staged, 'esm'), { recursive: true });
cpSync(built, join(staged, 'cjs'), { recursive: true, filter: (path) => !path.endsWith('.js') });
writeFileSync(join(staged, 'cjs/index.js'), await asCommonJs(join(built, 'modules.js')));
writeJson(join(staged, 'esm/package.json'), { type: 'module', sideEffects: false });
writeJson(join(staged, 'cjs/package.json'), { type: 'commonjs', sideEffects: false });

const { version, license } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const modules = './esm/modules.js';
writeJson(join(staged, 'package.json'), {
  name: 'pbds-containers',
  version,
  description: 'Hash tables, ordered maps, tries and heaps, with the policies of GNU pb_ds',
  keywords: ['data-structures', 'hash-table', 'b-tree', 'red-black-tree', 'trie', 'heap', 'priority-queue'],
  license,
  engines: { node: '>=20' },
  type: 'commonjs',
  sideEffects: false,
  main: './cjs/index.js',
  module: modules,
  types: './cjs/index.d.ts',
  exports: {
    '.': {
      import: { types: './esm/index.d.ts', module: modules, node: './esm/index.js', default: modules },
      require: { types: './cjs/index.d.ts', default: './cjs/index.js' },
    },
    './package.json': './package.json',
  },
});
copyFileSync(join(root, 'containers/README.md'), join(staged, 'README.md'));
copyFileSync(join(root, 'LICENSE'), join(staged, 'LICENSE'));

const tarball = execSync('npm pack --silent', { cwd: staged, encoding: 'utf8' }).trim();
mkdirSync(destination, { recursive: true });
copyFileSync(join(staged, tarball), join(destination, tarball));
console.log(join(destination, tarball));
