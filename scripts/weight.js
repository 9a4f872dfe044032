// Prints what the containers and other libraries add to a bundle, and to a program's start.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { markdownTable } from '../dist/src/report/table.js';
import { median } from '../dist/src/system/median.js';
import { root } from './stamp.js';

const classes = {
  'pbds-bench/containers': [
    'PriorityQueue',
    'BinaryHeap',
    'GpHashMap',
    'BTreeMap',
    'TupleMap',
    'TupleSet',
    'SliceMap',
    'SliceSet',
  ],
  'js-sdsl': ['PriorityQueue', 'OrderedMap'],
  'sorted-btree': ['default'],
  flatqueue: ['default'],
};

async function gzippedKb(module, name) {
  const stdin = { contents: `export { ${name} } from '${module}';`, resolveDir: root };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

function importMs(module) {
  const script = `const start = performance.now(); await import('${module}'); console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: root }));
}

const modules = Object.keys(classes);
const rounds = Array.from({ length: 21 }, () => modules.map(importMs));
const rows = modules.map(async (module, index) => {
  const sizes = classes[module].map(
    async (name) => `${name === 'default' ? '' : `${name} `}${(await gzippedKb(module, name)).toFixed(2)}`,
  );
  return [
    module,
    (await Promise.all(sizes)).join(', '),
    median(rounds.map((round) => round[index])).toFixed(1),
  ];
});
console.log(markdownTable({ head: ['package', 'KB', 'ms to import'], rows: await Promise.all(rows) }));
