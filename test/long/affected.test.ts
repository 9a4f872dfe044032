// Each case is a library in two versions, with a series of its own that calls its `work`.
import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { brief, cli } from '../support/cli.js';
import { folderWith, root, writeFiles } from '../support/files.js';
import { gate } from '../support/repository.js';

const wasm = (n) =>
  Buffer.from(`0061736d010000000105016000017f03020100070501016e00000a0601040041${`0${n}`}0b`, 'hex');
const readsFiles = "import * as fs from 'node:fs'; const at = (name) => new URL(name, import.meta.url);";

/** By name: the reason to expect, or null, and the files of version `n`, which is 1 or 2. */
const cases = {
  work: ['loads', (n) => `\nconst inner = () => ${n};\nexport const work = () => inner();`],
  rare: [
    'loads',
    (n) =>
      `let calls = 0; function seldom() { return ${n}; } export const work = () => (++calls === 1e15 ? seldom() : 0);`,
  ],
  importedConstant: [
    'loads',
    (n) => ({
      'lib.mjs': "import { step } from './step.mjs'; export const work = () => step;",
      'step.mjs': `export const step = ${n};`,
    }),
  ],
  data: [
    'reads',
    (n) => ({
      'lib.mjs': `${readsFiles} const text = fs.readFileSync(at('n.txt')); export const work = () => text[0];`,
      'n.txt': `${n}`,
    }),
  ],
  scriptAsData: [
    'reads',
    (n) => ({
      'lib.mjs': `${readsFiles} const text = await fs.promises.readFile(at('n.js')); export const work = () => text.length;`,
      'n.js': `// ${n}`,
    }),
  ],
  json: [
    'loads',
    (n) => ({
      'lib.mjs': "export { work } from './inner.cjs';",
      'inner.cjs': "const n = require('./n.json'); exports.work = () => n[0];",
      'n.json': `[${n}]`,
    }),
  ],
  folder: [
    'reads',
    (n) => ({
      'lib.mjs': `${readsFiles} export const work = () => fs.readdirSync(at('items')).length;`,
      [`items/${n}`]: '',
    }),
  ],
  wasm: [
    'reads',
    (n) => ({
      'lib.mjs': `${readsFiles} export const work = (await WebAssembly.instantiate(fs.readFileSync(at('n.wasm')))).instance.exports.n;`,
      'n.wasm': wasm(n),
    }),
  ],
  dependency: [
    'loads',
    (n) => ({
      'lib.mjs': "import dep from 'dep'; export const work = () => dep();",
      'node_modules/dep/index.js': `module.exports = () => ${n};`,
    }),
  ],
  lateImport: [
    'loads',
    (n) => ({
      'lib.mjs': "export const work = async () => (await import('./late.mjs')).late();",
      'late.mjs': `export const late = () => ${n};`,
    }),
  ],
  thread: [
    'starts',
    (n) => ({
      'lib.mjs':
        "import { Worker } from 'node:worker_threads'; new Worker(new URL('job.cjs', import.meta.url)); export const work = () => 1;",
      'job.cjs': `${n};`,
    }),
  ],
  child: [
    'starts',
    () =>
      "import { execFileSync } from 'node:child_process'; execFileSync(process.execPath, ['-v']); export const work = () => 1;",
  ],
  typeScript: [
    'loads',
    (n) => ({
      'lib.mjs': "export { inner as work } from './inner.ts';",
      'inner.ts': `interface A {}\n\nexport function inner(): number { return ${n}; }`,
    }),
  ],
  otherEntry: [
    'loads-alone',
    (n) => ({
      'lib.mjs': "import dep from 'dep'; export const work = () => dep();",
      'node_modules/dep/package.json': { exports: `./${n}.js` },
      'node_modules/dep/1.js': 'module.exports = () => 1;',
      'node_modules/dep/2.js': 'module.exports = () => 2;',
    }),
  ],
  same: [null, () => 'export const work = () => 1;'],
  layout: [
    'loads',
    (n) =>
      n === 1
        ? "export const work = () => 'a'.length;"
        : '// Why.\nexport const work = () =>\n  ("a".length)',
  ],
  uncalled: ['loads', (n) => `export const work = () => 1; export function spare() { return ${n}; }`],
  prose: [null, (n) => ({ 'lib.mjs': 'export const work = () => 1;', 'notes.md': `${n}` })],
};

/** Each of these reaches every series of its project. */
const unexplained = {
  unreadData: (n) => ({ '.env': `N=${n}` }),
  unloadedScript: (n) => ({ 'tool.mjs': `export const f = () => ${n};` }),
  removedFile: (n) => (n === 1 ? { 'old.json': '1' } : {}),
  manifest: (n) => ({ 'package.json': { version: `${n}` } }),
};

function project(names, more = () => ({}), settings = {}) {
  const series = names.map((name) => `${name}: () => ({ run: work })`);
  const files = {};
  for (const [n, side] of [
    [1, 'base'],
    [2, 'current'],
  ]) {
    files[`${side}/package.json`] = {};
    files[`${side}/bench.config.json`] = { ...brief, suites: ['bench/*.mjs'], ...settings };
    names.forEach((name, index) => {
      const made = cases[name][1](n);
      for (const [file, text] of Object.entries(typeof made === 'string' ? { 'lib.mjs': made } : made))
        files[`${side}/${name}/${file}`] = text;
      files[`${side}/bench/${name}.mjs`] =
        `import { work } from '../${name}/lib.mjs'; export default { id: 't${index}', checksums: false, series: { ${series[index]} } };`;
    });
    for (const [file, text] of Object.entries(more(n))) files[`${side}/${file}`] = text;
  }
  return join(folderWith(files), 'current');
}

async function reasonsIn(cwd) {
  const script = join(root, 'dist/benchmarks/gate/choose.js');
  const { stdout } = await promisify(execFile)(process.execPath, [script, '../base'], { cwd });
  return Object.fromEntries(
    Object.entries(JSON.parse(stdout)).map(([name, reason]) => [name.split(' ')[1], reason]),
  );
}

it.each(Object.entries(unexplained))(
  'measures all for a change that no trace explains, unless it is ignored: %s',
  async (_, more) => {
    expect(await reasonsIn(project(['same'], more))).toEqual({
      same: 'unseen',
    });
    const ignore = ['.env', '*.mjs', '*.json'];
    expect(await reasonsIn(project(['same'], more, { gate: { ignore } }))).toEqual({ same: null });
  },
);

it('measures first the series whose timed calls run a changed function', async () => {
  const { stderr } = await gate(
    project(['same', 'uncalled', 'work']),
    '--base',
    '../base',
    '--jobs',
    '1',
    '--threshold',
    '1000',
  );
  expect(stderr.match(/^t\d \w+/gm)).toEqual(['t2 work', 't1 uncalled', 't0 same']);
});

it('chooses the series that a difference of any kind reaches, and no others', async () => {
  expect(
    await reasonsIn(project(Object.keys(cases), undefined, { gate: { ignore: ['thread', 'folder'] } })),
  ).toEqual(Object.fromEntries(Object.entries(cases).map(([name, [reason]]) => [name, reason])));
});

it('measures the chosen, says why, and lists the rest', async () => {
  const { comparison } = await gate(
    project(['work', 'uncalled', 'same']),
    '--base',
    '../base',
    '--affected',
    '--time-limit',
    '1',
  );
  expect(comparison).toMatchObject({
    changes: [{ series: 'uncalled' }, { series: 'work', chosenFor: 'it loads work/lib.mjs, which differs' }],
    unaffected: [{ test: 't2', series: 'same' }],
    unreached: [{ name: 'spare', file: join('uncalled', 'lib.mjs'), line: 1 }],
  });
});

it('passes with nothing to measure, and says what no benchmark covers', async () => {
  const { status, stdout } = await cli(
    project(['same'], unexplained.unloadedScript, { gate: { ignore: ['tool.mjs'] } }),
    'gate',
    '--base',
    '../base',
    '--affected',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /No benchmark was seen to run 1 changed function: f \(tool\.mjs:1\)\.\nPassed, with nothing to measure/,
  );
});

it('sees through the harnesses, and through the modules of a Vite plug-in', async () => {
  const folder = folderWith();
  const load = "import { same } from './lib.cjs';";
  for (const [n, side] of [
    [1, 'base'],
    [2, 'current'],
  ]) {
    writeFiles(join(folder, side), {
      'package.json': {},
      'bench.config.json': { ...brief, suites: ['*.bench.mjs'], gate: { ignore: ['vitest.config.mjs'] } },
      'lib.cjs': 'exports.same = () => 1;',
      'vitest.config.mjs': `export default { plugins: [{ name: 'made', resolveId: (id) => (id.startsWith('made:') ? '\\0' + id : null),
        load: (id) => (id.startsWith('\\0made:') ? 'export const f = () => ' + (id.endsWith('changed') ? ${n} : 0) : null) }] };`,
      'v.bench.mjs': `import { bench } from 'vitest'; ${load} import { f } from 'made:same'; bench('vitest', () => same() + f());`,
      'p.bench.mjs':
        "import { bench } from 'vitest'; import { f } from 'made:changed'; bench('plug-in', () => f());",
      'm.bench.mjs': `import { bench, run } from 'mitata'; ${load} bench('mitata', () => same()); await run();`,
      't.bench.mjs': `import { Bench } from 'tinybench'; ${load} await new Bench().add('tinybench', () => same()).run();`,
      'b.bench.mjs': `import Benchmark from 'benchmark'; ${load} new Benchmark.Suite().add('benchmark', () => same()).run();`,
    });
    symlinkSync(join(root, 'node_modules'), join(folder, side, 'node_modules'), 'junction');
  }
  const { comparison } = await gate(
    join(folder, 'current'),
    '--base',
    '../base',
    '--affected',
    '--time-limit',
    '1',
  );
  expect(comparison.changes.map(({ series }) => series)).toEqual(['plug-in']);
  expect(comparison.unaffected).toHaveLength(4);
});
