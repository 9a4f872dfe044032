import { expect, it, vi } from 'vitest';
import { BTreeMap, BTreeSet, RbTreeMap, RbTreeSet } from '../../containers/index.js';

const keys = Array.from({ length: 1000 }, (_, key) => key);
const entries = keys.map((key) => [key, key]);

it.each([
  ['BTreeMap', BTreeMap, entries],
  ['BTreeSet', BTreeSet, keys],
  ['RbTreeMap', RbTreeMap, entries],
  ['RbTreeSet', RbTreeSet, keys],
])('a new %s loads sorted keys with no search for each', (_, Tree, items) => {
  const compare = vi.fn((a, b) => a - b);
  expect([...new Tree(items, { compare }).keys()]).toEqual(keys);
  expect(compare.mock.calls.length).toBeLessThan(3 * keys.length);
});
