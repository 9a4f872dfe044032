// Installs the pbds-containers tarball in an empty folder, and uses it in each way that a project might.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './stamp.js';

const tools = ['jest@30', 'publint@0.3', '@arethetypeswrong/cli@0.18'];

const folder = mkdtempSync(join(tmpdir(), 'pbds-containers-check-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const show = (command, args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });

const tarball = read('npm', ['run', '--silent', 'pack:containers', '--', folder], root);
write('package.json', '{ "private": true }');
read('npm', ['install', '--silent', '--ignore-scripts', tarball, ...tools]);
const manifest = JSON.parse(readFileSync(join(folder, 'node_modules/pbds-containers/package.json'), 'utf8'));
strictEqual(manifest.dependencies, undefined);

const use = "console.log(new BTreeSet([2, 1]).popFirst(), new PriorityQueue([['a', 1]]).pop());";
write('use.mjs', `import { BTreeSet, PriorityQueue } from 'pbds-containers'; ${use}`);
write('use.cjs', `const { BTreeSet, PriorityQueue } = require('pbds-containers'); ${use}`);
// A Node without the flag cannot require an ES module in the first place.
const noRequireOfEsm = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);
strictEqual(read(process.execPath, ['use.mjs']), '1 a');
strictEqual(read(process.execPath, [...noRequireOfEsm, 'use.cjs']), '1 a');

write(
  'equality.test.js',
  `const lib = require('pbds-containers');
const keys = [...'the quick brown fox'.replaceAll(' ', '')];
test.each(Object.keys(lib).filter((name) => /^[A-Z]/.test(name)))('%s is equal by its contents', (name) => {
  const keyOf = (key) => (name.startsWith('Tuple') ? [key.charCodeAt(0)] : key);
  const make = (some) => new lib[name](some.map(keyOf).map((key) => (/Map|Queue/.test(name) ? [key, 1] : key)));
  expect(make(keys)).toEqual(make(keys.toReversed()));
  expect(make(keys).clone()).toStrictEqual(make(keys));
  expect(() => expect(make(keys)).toEqual(make(keys.with(0, 'z')))).toThrow('toEqual');
});
test("a date of Node's realm is ordered", () => {
  const { mtime } = require('node:fs').statSync('.');
  expect(new lib.RbTreeSet([mtime, new Date(0)]).lastKey()).toBe(mtime);
});`,
);
show('npx', ['--no', '--', 'jest', '--silent']);
show('npx', ['--no', '--', 'publint', '--strict', tarball]);
show('npx', ['--no', '--', 'attw', tarball]);

for (const name of ['types.mts', 'types.cts']) {
  write(
    name,
    `import { CcHashMap, RbTreeSet } from 'pbds-containers';
const numbers = new RbTreeSet([1]);
export const same: RbTreeSet<number> = numbers.union(new Set([2]));
export const both: ReadonlySet<number | string> = numbers.union(new Set(['a']));
// @ts-expect-error: it has strings too
export const onlyNumbers: number[] = [...numbers.symmetricDifference(new Set(['a']))];
export const groups: CcHashMap<boolean, number[]> = CcHashMap.groupBy([1], (item) => item > 0);`,
  );
}
for (const target of ['es2022', 'esnext']) {
  const options = ['--strict', '--noEmit', '--module', 'nodenext', '--target', target];
  show(process.execPath, [
    join(root, 'node_modules/typescript/bin/tsc'),
    ...options,
    'types.mts',
    'types.cts',
  ]);
}

for (const [name, families] of Object.entries({
  GpHashMap: ['hash'],
  BTreeMap: ['ordered', 'tree'],
  PatTrieSet: ['ordered', 'trie'],
  ListUpdateSet: ['list-update'],
  BinaryHeap: ['heap'],
  PriorityQueue: ['heap'],
})) {
  const stdin = { contents: `export { ${name} } from 'pbds-containers';`, resolveDir: folder };
  const { metafile } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const [{ inputs, bytes }] = Object.values(metafile.outputs);
  const folders = Object.keys(inputs).flatMap((file) => /\/esm\/(?!common)([^/]+)\//.exec(file)?.[1] ?? []);
  deepStrictEqual([...new Set(folders)].sort(), families);
  console.log(`${name} alone: ${bytes} bytes, minified`);
}
