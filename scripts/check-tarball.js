// Installs the packed tarball in an empty folder, and uses it as a user would: the CLI, a chart, another harness's file, and the types.
import { ok, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCanvas, loadImage } from 'canvas';
import { root } from './stamp.js';

const folder = mkdtempSync(join(tmpdir(), 'pbds-bench-tarball-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

run('npm', ['pack', '--silent', '--pack-destination', folder], root);
const [tarball] = readdirSync(folder);
writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
run('npm', ['install', '--silent', `./${tarball}`]);
run('npx', ['--no', 'pbds-bench', 'run', 'hash.zlob_int_find', '--quick']);

const chart = await loadImage(readFileSync(join(folder, 'results/pbds_hash_zlob_int_find.png')));
const context = createCanvas(chart.width, chart.height).getContext('2d');
context.drawImage(chart, 0, 0);
const inkInTitle =
  context.getImageData(0, 0, chart.width, 45).data.filter((channel) => channel < 64).length / 3;
ok(inkInTitle > 1000, "The chart's title is blank.");

writeFileSync(
  join(folder, 'a.bench.ts'),
  "import { bench } from 'vitest'; bench('a', (): unknown => JSON.parse('1'));",
);
run('npx', ['--no', 'pbds-bench', 'init']);
ok(run('npx', ['--no', 'pbds-bench', 'run', '--quick']).includes('ns per call'));

writeFileSync(
  join(folder, 'use.ts'),
  `import { defineBenchmark, type TestResult } from 'pbds-bench';
import { CcHashSet, orderStatistics, PairingHeap, PatTrieSet, RbTreeMap } from 'pbds-bench/containers';

const tree = new RbTreeMap<string, number>([['a', 1]], { nodeUpdate: orderStatistics });
const map: ReadonlyMap<string, number> = tree;
const set: ReadonlySet<number> = new CcHashSet([1, 2]);
const sums = new RbTreeMap([[1, 5]], { nodeUpdate: { measure: (_, value) => value, combine: (a: number, b: number) => a + b } });
const total: number | undefined = sums.root()?.metadata;
const words = new PatTrieSet(['b']).add('c');
const top: number = new PairingHeap([1]).push(3).value;
// @ts-expect-error: the keys are strings
void (() => tree.get(1));
export const results: TestResult[] = [];
export default defineBenchmark({
  id: 'a',
  sizes: [1],
  series: { a: ({ ints }) => ({ setup: () => [...ints], run: (state: number[]) => state.length }) },
});
defineBenchmark({
  id: 'b',
  series: { bare: () => [1], later: async ({ ints }) => ({ run: async () => ints }), alone: { run() {} } },
});
console.log([map.size, set.size, tree.orderOfKey('b'), total, words.size, top].join());
`,
);
for (const target of ['es2022', 'esnext']) {
  const options = ['--strict', '--module', 'nodenext', '--target', target];
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...options, 'use.ts'], {
    cwd: folder,
    stdio: 'inherit',
  });
}
strictEqual(run(process.execPath, ['use.js']).trim(), '1,2,1,5,2,3');
console.log('The tarball installs, draws charts and has working types.');
