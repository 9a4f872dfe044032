// What the containers' speed needs of V8, asked of V8 itself.
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { expect, it } from 'vitest';
import { allocateInfinities, allocateSlots } from '../../containers/common/allocate.js';
import { layoutFor } from '../../containers/tree/b-tree-layout.js';
import { BTreeNode } from '../../containers/tree/b-tree-node.js';

it('a column for any values is no array of doubles, though it holds only numbers', () => {
  setFlagsFromString('--allow-natives-syntax');
  const holdsAnything = runInThisContext('(array) => %HasObjectElements(array)');
  const columns = [allocateSlots(8), new BTreeNode(layoutFor(0, true), undefined, 4).items];
  for (const column of columns) column[1] = 7;
  expect([...columns, [0.5]].map(holdsAnything)).toEqual([true, true, false]);
});

it.each([16, 1024, 2048, 4096, 2 ** 17])("a queue's %i keys are unboxed doubles with no holes", (length) => {
  setFlagsFromString('--allow-natives-syntax');
  const isPacked = runInThisContext('(array) => %HasDoubleElements(array) && !%HasHoleyElements(array)');
  const keys = allocateInfinities(length);
  expect([keys.length, new Set(keys), isPacked(keys)]).toEqual([length, new Set([Infinity]), true]);
});
