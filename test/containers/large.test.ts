// Large tables, trees and heaps run other code than those of the regression suite, which fit in a cache.
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { seededInts } from '../../src/system/random.js';
import { storeInvariants } from './regression/invariants.js';

const ints = Array.from({ length: 60_000 }, seededInts(3));
const ascending = (a, b) => a - b;

describe('with 60,000 values', () => {
  it.each(['BTree', 'RbTree', 'SplayTree', 'GpHash', 'CcHash'])('%s finds, deletes and ranks', (family) => {
    const set = new lib[`${family}Set`]([...ints, ...ints.slice(0, 500)]);
    const kept = ints.filter((int, index) => index % 3 !== 0 || !set.delete(int) || set.delete(int));
    expect([kept.length, ints.filter((int) => set.has(int))]).toEqual([40_000, kept]);
    kept.sort(ascending);
    expect([...set].sort(ascending)).toEqual(kept);
    if (family.endsWith('Tree')) expect(kept.every((int, rank) => set.orderOfKey(int) === rank)).toBe(true);
    if (family !== 'SplayTree') storeInvariants[family](set.store);
  });

  it.each(['BTree', 'RbTree'])('%s orders keys that abbreviate alike', (family) => {
    for (const keyOf of [
      (int) => `https://example.com/items/${int}`,
      (int) => 1.7e12 + int,
      (int) => int / 2 ** 32,
      BigInt,
    ]) {
      const keys = ints.slice(0, 20_000).map(keyOf);
      const map = new lib[`${family}Map`](keys.map((key, index) => [key, index]));
      expect(
        keys.every((key, index) => map.get(key) === index && !map.has(keyOf(ints[20_000 + index]))),
      ).toBe(true);
      expect([...map.keys()]).toEqual(keys.toSorted((a, b) => (a < b ? -1 : 1)));
    }
  });

  it('a B-tree of full-sized nodes keeps its rules through sorted construction, split, join and deleteRange', () => {
    const sorted = ints.toSorted(ascending);
    for (const size of [1, 31, 32, 33, 63, 64, 1023, 1024, 1025, 60_000]) {
      const set = new lib.BTreeSet(sorted.slice(0, size));
      for (const int of ints.slice(0, 20)) {
        const greater = set.split(sorted[(int >>> 0) % size]);
        for (const part of [set, greater]) storeInvariants.BTree(part.store);
        set.join(greater);
      }
      set.deleteRange(sorted[size >> 2], sorted[size >> 1]);
      storeInvariants.BTree(set.store);
      expect([...set]).toEqual([...sorted.slice(0, size >> 2), ...sorted.slice(size >> 1, size)]);
    }
  });

  it.each(['GpHash', 'CcHash'])('%s tells apart similar strings', (family) => {
    const map = new lib[`${family}Map`](ints.map((int) => [`${int}`, int]));
    expect(ints.every((int) => map.get(`${int}`) === int && !map.has(`${int}.`))).toBe(true);
  });

  describe.each(['GpHash', 'CcHash'])('a %s map of int values', (family) => {
    const pairs = ints.map((int) => [int, ~int]);

    it.each([[-0], [0.5], [2 ** 31], [NaN], [undefined], ['7'], [7n], [{}]])(
      'takes %o as a value too',
      (odd) => {
        for (const key of [ints[9], 0.5]) {
          const map = new lib[`${family}Map`](pairs);
          map.set(key, odd).resize(300_000);
          expect(map.get(key)).toBe(odd);
          expect(ints.every((int) => int === key || map.get(int) === ~int)).toBe(true);
        }
      },
    );
  });

  it.each([
    [ints, { compare: ascending }],
    [ints, {}],
    [ints.map(String), {}],
  ])('a binary heap sorts (%#)', (values, options) => {
    const heap = new lib.BinaryHeap([], options);
    for (const value of values) heap.push(value);
    expect(values.map(() => heap.pop()).reverse()).toEqual(
      values.toSorted(values === ints ? ascending : undefined),
    );
  });
});
