import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { grownFunctions } from '../../src/profile/grown-functions.js';
import { markChanged } from '../../src/gate/explain.js';
import { ChangedFunctions } from '../../src/reach/changed-functions.js';
import { FilePairs } from '../../src/reach/file-pairs.js';
import { ownTimesIn, throughSourceMaps } from '../../src/profile/own-times.js';
import { comparisonFormats } from '../../src/report/comparison/formats.js';
import { builtFile } from '../../src/system/package-info.js';
import { withWorkChecked } from '../../src/verdict/figures.js';
import { published } from '../support/fake-gate.js';
import { folderWith } from '../support/files.js';

/** From [name, url, line, own ms, ...children]. */
function profileOf(tree) {
  const profile = { nodes: [], samples: [], timeDeltas: [] };
  const add = ([functionName, url, lineNumber, ms, ...children]) => {
    const node = {
      id: profile.nodes.length + 1,
      callFrame: { functionName, url, lineNumber, columnNumber: 0 },
    };
    profile.nodes.push(node);
    profile.samples.push(node.id);
    profile.timeDeltas.push(1000 * ms);
    node.children = children.map(add);
    return node.id;
  };
  add(tree);
  return profile;
}

function side(folder, { line, regexp, hook, slowness = 1 }) {
  const [harness, file] = [builtFile('src/worker/calls.js'), `${folder}/lib.js`];
  const work = [
    'compare',
    file,
    0,
    50 * slowness,
    ['parse', file, line, 50 * slowness, ['RegExp: ^1', '', -1, regexp * slowness]],
  ];
  const cpuProfile = profileOf([
    '(root)',
    '',
    -1,
    0,
    ['runSync', harness, 0, 0, work],
    ['setUp', harness, 0, 0, ['fill', file, 9, hook]],
  ]);
  return { owners: ownTimesIn(cpuProfile), timedMs: (100 + regexp) * slowness, folder, cost: 100 + regexp };
}

it("blames the caller of a slower built-in, and neither a hook nor the machine's speed", () => {
  const grown = grownFunctions(
    side('/old', { line: 3, regexp: 0, hook: 0 }),
    side('/new', { line: 6, regexp: 40, hook: 500, slowness: 2 }),
  );
  expect(grown).toEqual([
    { name: 'parse', file: 'lib.js', line: 7, base: expect.closeTo(50), current: expect.closeTo(90) },
  ]);

  const deciding = { label: '', ratio: { value: 1.4, low: 1.3, high: 1.5 } };
  const change = {
    test: 't',
    series: 's',
    unit: 'ns',
    verdict: 'slower',
    deciding,
    scopes: [deciding],
    grown,
    values: { base: 100, current: 1400 },
  };
  const comparison = { ...published([]), changes: [change] };
  expect(comparisonFormats.markdown(comparison)).toContain(
    '| +40.0 ns | parse | lib.js:7 | 50.0 ns → 90.0 ns |',
  );
  expect(comparisonFormats.table(comparison)).toMatch(
    /t s: 100 ns → 1.40 µs\.\n.*\n +\+40.0 ns +parse +lib.js:7/,
  );
});

it('tells nameless functions apart by their place, though lines were added above them', () => {
  const source = 'steps.push(() => one());\nsteps.push(() => two());\nsteps.push(() => three());\n';
  const sideOf = (above, ms) => {
    const folder = folderWith({ 'lib.js': '// Why.\n'.repeat(above) + source });
    const calls = ms.map((own, line) => ['', join(folder, 'lib.js'), above + line, own]);
    const cpuProfile = profileOf([
      '(root)',
      '',
      -1,
      0,
      ['runSync', builtFile('src/worker/calls.js'), 0, 0, ...calls],
    ]);
    for (const { callFrame } of cpuProfile.nodes) callFrame.columnNumber = source.indexOf('() =>');
    const total = ms.reduce((a, b) => a + b);
    return { owners: ownTimesIn(cpuProfile), timedMs: total, folder, cost: total };
  };
  expect(grownFunctions(sideOf(0, [90, 10, 20]), sideOf(1, [90, 50, 20]))).toMatchObject([
    { file: 'lib.js', line: 3, base: expect.closeTo(10), current: expect.closeTo(50) },
  ]);
});

it('puts first, under its name in the sources, a changed function that only calls another more often', async () => {
  const sideOf = (calls) => {
    const folder = folderWith({
      'lib.ts': `type A = 1;\nfunction helper() {}\nfunction caller(a: A) { ${'helper();'.repeat(calls)} }`,
    });
    const file = join(folder, 'lib.ts');
    const owners = ownTimesIn(
      profileOf(['(root)', '', -1, 0, ['n', file, 2, 1, ['helper', file, 1, 50 * calls]]]),
    );
    for (const owner of owners) owner.isMapped = true;
    return { owners, timedMs: 1 + 50 * calls, folder, cost: 1 + 50 * calls };
  };
  const sides = { base: sideOf(1), current: sideOf(2) };
  const pairs = new FilePairs([{ base: sides.base.folder, current: sides.current.folder }]);
  for (const [side, { owners }] of Object.entries(sides))
    await markChanged(owners, new ChangedFunctions(pairs, side));
  expect(grownFunctions(sides.base, sides.current)).toEqual([
    {
      name: 'caller',
      file: 'lib.ts',
      line: 3,
      base: expect.closeTo(51),
      current: expect.closeTo(101),
      isChanged: true,
    },
    { name: 'helper', file: 'lib.ts', line: 2, base: expect.closeTo(50), current: expect.closeTo(100) },
  ]);
});

it('warns of work that is gone', () => {
  const warningsAt = (value) =>
    withWorkChecked({ unit: 'ns', deciding: { ratio: { value } } }, false).warnings;
  expect([0.001, 0.3].map(warningsAt)).toMatchObject([[{ kind: 'work-gone' }], undefined]);
});

it.each(['inline', 'external'])('follows an %s source map', (sourcemap) => {
  const source = 'type A = 1;\ntype B = 2;\n\nfunction slow(a: A) { return a; }';
  const { code, map } = transformSync(source, { loader: 'ts', sourcemap, sourcefile: '../src/a.ts' });
  const folder = folderWith({
    'dist/a.js': code + (map && '//# sourceMappingURL=a.js.map'),
    'dist/a.js.map': map,
  });
  const { nodes } = throughSourceMaps(
    profileOf(['slow', pathToFileURL(join(folder, 'dist/a.js')).href, 0, 1]),
  );
  expect(nodes[0].callFrame).toMatchObject({
    url: pathToFileURL(join(folder, 'src/a.ts')).href,
    lineNumber: 3,
  });
});

it("tells a module's own body from a function without a name", () => {
  const profile = profileOf(['(root)', '', -1, 0, ['', '/a/lib.js', 0, 5, ['', '/a/lib.js', 3, 5]]]);
  expect(ownTimesIn(profile).map(({ name }) => name)).toEqual(['(top level)', '(anonymous)']);
});
