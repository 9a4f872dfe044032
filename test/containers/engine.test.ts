// What the containers' speed needs of V8, asked of V8 itself.
import { execFileSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { expect, it } from 'vitest';
import { allocateInfinities, allocateSlots, allocateStrings } from '../../containers/common/allocate.js';
import { layoutFor } from '../../containers/tree/b-tree-layout.js';
import { BTreeNode } from '../../containers/tree/b-tree-node.js';

it('a column for any values is no array of doubles, though it holds only numbers', () => {
  setFlagsFromString('--allow-natives-syntax');
  const holdsAnything = runInThisContext('(array) => %HasObjectElements(array)');
  const columns = [allocateSlots(8), new BTreeNode(layoutFor(0, true), undefined, 4).items];
  for (const column of columns) column[1] = 7;
  expect([...columns, [0.5]].map(holdsAnything)).toEqual([true, true, false]);
});

it.each(['store', 'hashStore', 'treeStore', 'trieStore', 'arrayStore'])(
  'the getter of %s is short enough to be inlined into any caller',
  (getter) => {
    const library = new URL('../../dist/containers/index.js', import.meta.url);
    const script = `import(${JSON.stringify(library)}).then(({ GpHashMap }) => new GpHashMap().${getter})`;
    const flags = ['--print-bytecode', `--print-bytecode-filter=get ${getter}`];
    const listing = execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' });
    expect(Number(/Bytecode length: (\d+)/.exec(listing)[1])).toBeLessThanOrEqual(27);
  },
);

it.each([16, 1024, 2048, 4096, 2 ** 17])("a queue's %i keys are unboxed doubles with no holes", (length) => {
  setFlagsFromString('--allow-natives-syntax');
  const isPacked = runInThisContext('(array) => %HasDoubleElements(array) && !%HasHoleyElements(array)');
  const keys = allocateInfinities(length);
  expect([keys.length, new Set(keys), isPacked(keys)]).toEqual([length, new Set([Infinity]), true]);
});

it.each([64, 1024, 1025, 4099, 70_001])("a heap's %i places for strings have no holes", (length) => {
  setFlagsFromString('--allow-natives-syntax');
  const hasHoles = runInThisContext('(array) => %HasHoleyElements(array)');
  const strings = allocateStrings(length);
  expect([strings.length, new Set(strings), hasHoles(strings)]).toEqual([length, new Set(['']), false]);
});
