// Runs a short real benchmark and gate on other versions of Node, from npm: the arguments, or the newest that we support.
// Bun and Deno then measure beside this Node.
// The suite asks V8 which compiler made its code, so that check does not depend on a clock.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  changesOf,
  cli,
  installBunAndDeno,
  installNode,
  scratch,
  writeScratch,
} from '../dist/benchmarks/gate/trial.js';
import { builtFile } from '../dist/src/system/package-info.js';

const suite = (passes) => `
import { RbTreeMap } from ${JSON.stringify(new URL('../dist/containers/index.js', import.meta.url).href)};
const isTopTier = new Function('f', 'return %ActiveTierIsTurbofan(f)');
const finds = ({ ints }) => {
  const map = new RbTreeMap(ints.map((key) => [key, 1]));
  const run = () => {
    let sum = 0;
    for (let pass = 0; pass < ${passes}; pass++) for (let i = 0; i < ints.length; i++) sum += map.get(ints[i]);
    return sum / ${passes};
  };
  return { run, close() { if (!isTopTier(run)) throw new Error('run was not in the top tier'); } };
};
// Small enough for V8 to merge it into the harness's own loop, where a profile could lose it.
function digest(ints) {
  let sum = 0;
  for (let pass = 0; pass < ${passes}; pass++) for (let i = 0; i < 200; i++) sum = (Math.imul(sum, 31) + ints[i]) | 0;
  return sum;
}
export default [
  { id: 'tier', sizes: [2000], series: { finds } },
  { id: 'small', sizes: [200], series: { digest: ({ ints }) => ({ run: () => digest(ints) }) } },
];`;

// With no window, the few slices that follow the warm-up could not make up for it.
const config = {
  suites: ['suite.mjs'],
  nodeArgs: ['--allow-natives-syntax'],
  rounds: 2,
  passes: 2,
  windowMs: 0,
};
for (const [folder, passes] of Object.entries({ base: 1, current: 3 })) {
  writeScratch(`${folder}/suite.mjs`, suite(passes));
  writeScratch(`${folder}/bench.config.json`, JSON.stringify(config));
}

// A computed import leaves the types to Node.
for (const [folder, result] of Object.entries({ 'typed-base': 1, typed: 2 })) {
  writeScratch(`${folder}/bench.config.json`, JSON.stringify({ suites: ['suite.mjs'] }));
  writeScratch(
    `${folder}/lib.mts`,
    `export const near = (): number => ${result}; export const far = (): number => 0;`,
  );
  writeScratch(
    `${folder}/suite.mjs`,
    `const lib = await import(new URL('lib.mts', import.meta.url));
    export default { id: 't', series: { a: () => lib.near(), b: () => lib.far() } };`,
  );
}

for (const major of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [26]) {
  const node = installNode(major);
  cli('base', ['run', 'tier', 'hash.zlob_int_find', '--sizes', '2000'], { node });
  const { environment } = JSON.parse(readFileSync(join(scratch, 'base/results/tier.json'), 'utf8'));
  strictEqual(Number.parseInt(environment.node), major);
  const [change] = changesOf(
    cli('current', ['gate', 'small', '--base', '../base', '--format', 'json'], { node }),
  );
  deepStrictEqual([change.verdict, change.grown[0].name], ['slower', 'digest']);
  const choosing = { node, main: builtFile('benchmarks/gate/choose.js') };
  const { stdout } = cli('typed', ['../typed-base'], choosing);
  deepStrictEqual(JSON.parse(stdout), { 't a': 'loads', 't b': 'loads' });
  console.log(
    `Node ${environment.node} reaches the top tier, and its gate finds and explains three times the work.`,
  );
}

writeScratch(
  'twins/sum.ts',
  `enum Step { One = 1 }
  const sum = ({ ints }: { ints: number[] }) => ({ run: () => ints.reduce((all, int) => all + int * Step.One, 0) });
  export default { id: 'sum', sizes: [200], series: { sum } };`,
);
const runtimes = Object.entries(installBunAndDeno()).flatMap(([name, path]) => [
  '--runtime',
  `${name}=${path}`,
]);
cli('twins', ['run', 'sum', 'hash.erase_mem', '--suite', 'sum.ts', '--sizes', '200', '--quick', ...runtimes]);
const resultOf = (id) => JSON.parse(readFileSync(join(scratch, `twins/results/${id}.json`), 'utf8'));
deepStrictEqual(
  resultOf('sum').series.map(({ name, points }) => [name, points.length]),
  ['sum', 'bun_sum', 'deno_sum'].map((name) => [name, 1]),
);
deepStrictEqual(
  resultOf('hash.erase_mem').environment.runtimes.map(({ refused }) => refused !== undefined),
  [true, false],
);
console.log('Bun and Deno measure a TypeScript suite, and Bun is refused a memory test.');
