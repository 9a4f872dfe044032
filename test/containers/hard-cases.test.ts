// Sequences of calls that are easy to get wrong: changes during a walk, ranks past the end, needless rebuilds.
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { heapNames } from './regression/subjects.js';

const hashes = ['CcHash', 'GpHash'];
const trees = ['BTree', 'RbTree', 'SplayTree', 'OvTree'];
const upTo = (count) => [...Array(count).keys()];
const drain = (heap) => upTo(heap.size).map(() => heap.pop());

describe.each(trees)('%s, with object keys,', (family) => {
  it.each(['deleteRange', 'split'])('gives no key twice, whichever comparison of a %s throws', (method) => {
    for (const failAt of upTo(40)) {
      let left = Infinity;
      const compare = (a, b) => (left-- === 0 ? JSON.parse('') : a.at - b.at);
      const set = new lib[`${family}Set`](
        upTo(20).map((at) => ({ at })),
        { compare },
      );
      const iterator = set.keys();
      upTo(10).forEach(() => iterator.next());
      left = failAt;
      try {
        set[method]({ at: 5 });
      } catch {
        expect(set.size).toBe(20);
      }
      left = Infinity;
      set.delete({ at: 0 });
      expect([...iterator]).toEqual([...set].filter(({ at }) => at >= 10));
    }
  });

  it.each(['iterator', 'cursor'])(
    'lets its %s go on past a key that is changed and added again many times',
    (kind) => {
      const keys = upTo(3).map((at) => ({ at }));
      const set = new lib[`${family}Set`](keys, { compare: (a, b) => a.at - b.at });
      const [iterator, cursor] = [set.keys(), set.cursor()];
      iterator.next();
      for (let turn = 0; turn < 50; turn++) {
        set.delete(keys[0]);
        keys[0].at = 10 + turn;
        set.add(keys[0]);
      }
      const next = () => (kind === 'iterator' ? iterator.next().value : cursor.next() && cursor.key);
      // The changed key would lie ahead of the others, so only those are sure to come.
      expect([next().at, next().at]).toEqual([1, 2]);
    },
  );
});

describe.each([...trees, 'PatTrie'])('%s ranks', (family) => {
  it('past the end hold nothing, and others are refused', () => {
    const set = new lib[`${family}Set`]('abc');
    expect([[...set.rangeByOrder(100)], set.deleteRangeByOrder(100), [...set.rangeByOrder(1, 100)]]).toEqual([
      [],
      0,
      ['b', 'c'],
    ]);
    for (const from of [-1, 0.5, NaN, undefined])
      expect(() => set.deleteRangeByOrder(from)).toThrow('whole numbers');
    expect(set.size).toBe(3);
  });
});

it.each([1, 2, 3])('a splay tree that was filled in order pays only once for its first %d keys', (count) => {
  const set = new lib.SplayTreeSet();
  for (const key of upTo(20_000)) set.add(key);
  const longest = upTo(40).map(() => {
    const walk = set.store.walk();
    return Math.max(...upTo(count).map(() => (walk.advance(), walk.pending.length)));
  });
  expect(Math.max(...longest)).toBeLessThan(100);
});

it.each(hashes)('%s is rebuilt by reserve only where it lacks room', (family) => {
  const [set, stores] = [new lib[`${family}Set`](), new Set()];
  for (const batch of upTo(500)) {
    set.reserve(set.size + 10);
    for (const key of upTo(10)) stores.add(set.add(10 * batch + key).store);
  }
  expect(stores.size).toBeLessThan(25);
});

it.each(hashes)('%s is not rebuilt for its first fraction if it does not pack ints', (family) => {
  const map = new lib[`${family}Map`]([], { packInts: false });
  map.reserve(200);
  const { store } = map;
  for (const key of upTo(100)) map.set(key, key);
  expect(map.set(0.5, 'half').store).toBe(store);
});

it.each(heapNames)('%s refuses a priority, and can still be the callback of forEach', (name) => {
  const heap = new lib[name]();
  expect(() => heap.push('a', 9)).toThrow('PriorityQueue');
  ['a', 'b'].forEach(heap.push, heap);
  expect(drain(heap)).toEqual(['b', 'a']);
});

it('tables share a policy only while their options are the same', () => {
  const options = { maxLoad: 0.25 };
  const [first, second] = [new lib.CcHashSet([], options), new lib.CcHashSet([], options)];
  options.maxLoad = 0.75;
  const later = [new lib.CcHashSet([], options), new lib.GpHashSet([1], options)];
  expect(first.store.policy).toBe(second.store.policy);
  expect(later.map(({ store }) => [store.policy.maxLoad, store.policy.probe])).toEqual([
    [0.75, undefined],
    [0.75, 'linear'],
  ]);
});

it.each(trees)('%s calls back for a range with a value and a key alone', (family) => {
  const calls = [];
  new lib[`${family}Map`]([[1, 'a']]).forEachInRange(0, 2, (...given) => calls.push(given));
  expect(calls).toEqual([['a', 1]]);
});
