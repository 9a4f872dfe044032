import { expect, it } from 'vitest';
import { gate, library, repository, suiteOn } from '../support/repository.js';
import { writeFiles } from '../support/files.js';
import { listSuite, runSuite } from '../support/suites.js';

it('loads TypeScript with extensionless, JSON, aliased and CommonJS imports, each file in its own place', async () => {
  const { outcomes, results } = await runSuite({
    'bench/s.ts': `import { one } from '../src/one'; import { two } from '../src/two.js'; import { three } from '@lib/three';
      import data from './data.json'; import { five } from 'dynamic'; import { six } from '../src/plain.mjs';
      enum Weight { Ten = 10 }
      export default { id: 'a', sizes: [1], series: {
        sum: () => ({ run: (): number => one + two + three + data.four + five + six + Weight.Ten }),
        fails: () => ({ run: () => (null as any).x }) } };`,
    'bench/data.json': { four: 4 },
    'src/one/index.ts': `import { readFileSync } from 'node:fs'; export const one = +readFileSync(new URL('n.txt', import.meta.url), 'utf8');`,
    'src/one/n.txt': '1',
    'src/two.ts': `\ufeffimport { readFileSync } from 'node:fs';\r\nexport const two = +readFileSync(__dirname + '/n.txt', 'utf8');`,
    'src/n.txt': '2',
    'src/three.ts': 'export const three: number = 3;',
    'src/plain.mjs': "export const six = import.meta.resolve('./x').endsWith('src/x') && 6;",
    'node_modules/dynamic/index.js': "Object.assign(module.exports, { ['fi' + 've']: 5 });",
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./src/*"], } } } // with a comment',
  });
  expect(outcomes).toEqual({ 'a/sum': 'measured', 'a/fails': expect.stringContaining('(s.ts:6)') });
  expect(results[0].series[0].points[0].checksum).toBe('31');
  expect(results[0].imports.files).toEqual(
    expect.arrayContaining(['src/three.ts', 'bench/data.json', 'src/plain.mjs']),
  );
});

it("leaves a JavaScript suite's imports to Node, where Node can load them", async () => {
  const { tests } = await listSuite({
    's.mjs': "import { id } from 'lib'; export default { id, series: { a: () => 1 } };",
    'node_modules/lib/index.js': "exports.id = 'installed';",
    'lib.ts': "export const id = 'source';",
    'tsconfig.json': { compilerOptions: { paths: { lib: ['./lib.ts'] } } },
  });
  expect(tests).toEqual({ installed: ['a'] });
});

it('runs imports in the order written, each under its own tsconfig and with its own bindings', async () => {
  const { tests, stderr } = await listSuite({
    's.ts': `import './env'; import { mode } from './reads.cjs'; import { rows, isInZone, type Row } from './old';
      import { rows as wiped } from './new/rows'; import late = require('./late.cts');
      export default { id: [mode, rows, wiped, isInZone, late].map(String).join('_'), series: { a: () => 1 } };`,
    'env.ts': "process.env.MODE = 'production' as string;",
    'reads.cjs': 'exports.mode = process.env.MODE;',
    'late.cts': 'export = 7 as number;',
    'base-options.json': { compilerOptions: { target: 'ES2020', experimentalDecorators: true } },
    'old/tsconfig.json': { extends: '../base-options.json' },
    'old/types.ts': 'export interface Row {}',
    'old/index.ts': `export { Row } from './types'; class A { rows = 1; } class B extends A { @(() => {}) rows!: number; }
      export const { rows } = new B();
      export const isInZone = (() => { try { return !!later; } catch { return true; } })(); const later = [];`,
    'new/tsconfig.json': { compilerOptions: { target: 'ES2022' } },
    'new/rows.ts':
      'class A { rows = 1; } class B extends A { rows!: number; } export const { rows } = new B();',
  });
  expect(Object.keys(tests), stderr).toEqual(['production_1_undefined_true_7']);
});

it('follows the conditions that Node is given', async () => {
  const { tests } = await listSuite({
    's.ts': "import id from 'lib'; export default { id, series: { a: () => 1 } };",
    'package.json': {
      name: 'lib',
      type: 'module',
      exports: { source: './source.ts', default: './built.js' },
    },
    'source.ts': "export default 'source' as string;",
    'built.js': "export default 'built';",
    'bench.config.json': { nodeArgs: ['--conditions=source'] },
  });
  expect(Object.keys(tests)).toEqual(['source']);
});

it('names the line of a syntax error in TypeScript', async () => {
  expect((await listSuite({ 's.ts': '\nconst a: = 1;' })).stderr).toMatch(
    /^error: Cannot load the suite .*\(s\.ts:2\)\.\n$/,
  );
});

it.each(['b [1]/**/*.mjs', 'b [1]'])(
  'takes the glob or folder %s, and passes over helpers without running them',
  async (glob) => {
    const { tests, stderr } = await listSuite(
      {
        'b [1]/x.mjs': "export default { id: 'x', series: { a: () => 1 } };",
        'b [1]/deep/y.mjs': "import { bench } from 'vitest'; bench('a', () => {});",
        'b [1]/helper.mjs': 'throw new Error();',
        'b [1]/node_modules/z.mjs': 'export default {',
      },
      glob,
    );
    expect([tests, stderr]).toEqual([
      { x: ['a'], 'b-1-.deep.y': ['a'] },
      'b [1]/helper.mjs has no benchmarks.\n',
    ]);
  },
);

it("a gate compiles each side's own sources", async () => {
  const { folder } = repository({ 'a.ts': library(1), 'bench/s.ts': suiteOn('../a') });
  writeFiles(folder, { 'a.ts': library(3) });
  expect((await gate(folder, '--base', 'HEAD', 'bench/s.ts')).verdicts).toEqual({ a: 'slower' });
});
