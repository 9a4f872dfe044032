// Containers among assertion libraries, JSON, subclasses, other realms and keys that change.
import { deepEqual, deepStrictEqual, notDeepEqual, notDeepStrictEqual } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { classNames, usersOf } from './every-class.js';
import { heapNames } from './regression/subjects.js';

const treeSets = ['BTreeSet', 'RbTreeSet', 'SplayTreeSet', 'OvTreeSet'];
const upTo = (count) => [...Array(count).keys()];

describe.each(classNames)('%s', (name) => {
  const { make, add, keyOf, hasValues } = usersOf(name);
  const keys = upTo(100).map(String);

  it('is deeply equal to another exactly when their contents are', () => {
    const [first, second] = [make(keys), make(keys.toReversed())];
    first.firstKey?.();
    for (const same of [second, first.clone()]) {
      for (const check of [deepStrictEqual, deepEqual]) check(first, same);
      expect(first).toStrictEqual(same);
    }
    for (const other of [
      make(keys.with(5, 'x')),
      make(keys.slice(1)),
      ...(hasValues ? [make(keys, 2)] : []),
    ]) {
      for (const check of [notDeepStrictEqual, notDeepEqual]) check(first, other);
      expect(first).not.toEqual(other);
    }
  });

  it('is an array in JSON', () => {
    expect(JSON.stringify(make(['a']))).toBe(JSON.stringify([hasValues ? [keyOf('a'), 1] : keyOf('a')]));
  });

  it('takes changes while frozen, as a Map does', () => {
    const [container, ints] = [Object.freeze(make([])), /Trie|Slice/.test(name) ? keys : upTo(100)];
    for (const key of ints) add(container, key);
    deepStrictEqual(container, make(ints));
    expect([container.size, container.capacity]).toEqual([100, make(ints).capacity]);
    container.clear();
    expect([...container]).toEqual([]);
  });

  it('says where options go', () => {
    expect(() => new lib[name]({ compare: () => 0 })).toThrow(`new ${name}([], { … })`);
  });
});

describe.each([...treeSets, ...heapNames])('%s', (name) => {
  const far = { distance: Infinity };

  it.each([
    ['a field', [far, { ...far }], (a, b) => b.distance - a.distance],
    ['a default', [{}, {}], (a, b) => (b.distance ?? Infinity) - (a.distance ?? Infinity)],
    ['a table', ['a', 'b'], (a, b) => ({ a: Infinity, b: Infinity })[a] - { a: Infinity, b: Infinity }[b]],
    ['a Map', [far, far], (a, b) => new Map([[far, Infinity]]).get(a) - new Map([[far, Infinity]]).get(b)],
    ['the values', [Infinity, Infinity], (a, b) => a - b],
  ])('lets two infinities from %s tie', (_, values, compare) => {
    expect(new lib[name](values, { compare }).size).toBe(name.endsWith('Set') ? 1 : 2);
  });

  it.each([
    [[{ distance: 1 }], (a, b) => a.distnace - b.distnace],
    [[{ at: {} }], (a, b) => a.at.x - b.at.x],
    [[far, {}], (a, b) => a.distance - b.distance],
    [[{ distance: 1 }, { distance: NaN }], (a, b) => a.distance - b.distance],
    [['a'], (a, b) => a - b],
  ])('catches a comparator that reads no number in %o', (values, compare) => {
    expect(() => new lib[name](values, { compare })).toThrow('missing or is not a number');
  });

  it('orders dates of another realm', () => {
    const dates = [new Date(2), ...runInNewContext('[new Date(3), new Date(1)]')];
    expect([...new lib[name](dates)].map(Number)).toEqual(name.endsWith('Set') ? [1, 2, 3] : [3, 2, 1]);
  });
});

describe.each(treeSets)('iterating a %s', (name) => {
  const cases = [-1000, -15, 0, 5, 15, 1000, NaN].flatMap((shift) =>
    [true, false].map((addsAgain) => [shift, addsAgain]),
  );

  it.each(cases)(
    'gives every other key once if the current one is deleted and moved by %d (added again: %s)',
    (shift, addsAgain) => {
      for (const method of ['values', 'reversed']) {
        for (const remove of [
          (set, date) => set.delete(date),
          (set, date) => set.deleteRange(date, date, { includeHigh: true }),
        ]) {
          const dates = upTo(20).map((i) => new Date(10 * i));
          const set = new lib[name](dates);
          const moved = new Set();
          for (const date of set[method]()) {
            if (moved.has(date)) continue;
            moved.add(date);
            remove(set, date);
            date.setTime(date.getTime() + shift);
            if (addsAgain && !Number.isNaN(shift)) set.add(date);
          }
          expect([...moved].map((date) => dates.indexOf(date))).toEqual(
            method === 'values' ? upTo(20) : upTo(20).reverse(),
          );
        }
      }
    },
  );

  it('does not go back when a deleted key does, though its neighbours were deleted and changed too', () => {
    const items = upTo(9).map((id) => ({ id, rank: id }));
    const set = new lib[name](items, { compare: (a, b) => a.rank - b.rank });
    const seen = [];
    set.forEach(({ id }) => {
      seen.push(id);
      for (const item of id === 4 ? [items[4], items[3], items[5]] : [])
        if (set.delete(item)) item.rank -= 100;
    });
    expect(seen).toEqual([0, 1, 2, 3, 4, 6, 7, 8]);
  });

  it.each([['a'], [1n], [new Date(0)]])('ends when the tree is emptied and given %o', (key) => {
    for (const empty of [(set) => set.clear(), (set) => set.deleteIf(() => true)]) {
      for (const walk of [
        (set, visit) => set.forEach(visit),
        (set, visit) => Array.from(set.range(0, 9), visit),
      ]) {
        const [set, seen] = [new lib[name]([1, 2, 3]), []];
        walk(set, (number) => [seen.push(number), empty(set), set.add(key)]);
        expect([seen, [...set]]).toEqual([[1], [key]]);
      }
    }
  });
});

describe.each(heapNames)('a subclass of %s', (name) => {
  class Least extends lib[name] {
    #made = true;
    constructor() {
      super([], { compare: (a, b) => b - a });
    }
    isMade = () => this.#made;
  }
  class Keyed extends lib[name] {
    constructor(keyOf) {
      super([], { compare: (a, b) => keyOf(b) - keyOf(a) });
      this.keyOf = keyOf;
    }
  }
  class Named extends lib[name] {
    constructor({ label }) {
      super([], { first: 'least' });
      this.label = label.trim();
    }
  }

  it.each([
    [() => new Least(), (heap) => heap.isMade(), true],
    [() => new Keyed(Math.abs), (heap) => heap.keyOf, Math.abs],
    [() => new Named({ label: 'a' }), (heap) => heap.label, 'a'],
  ])('keeps its values, order and fields in a clone and a split: %s', (make, fieldOf, field) => {
    const heap = make();
    for (const value of [2, 3, 1]) heap.push(value);
    const [copy, odd] = [heap.clone(), heap.split((value) => value % 2)];
    expect([[...copy], [...odd], [...heap], fieldOf(copy), fieldOf(odd)]).toEqual([
      [1, 2, 3],
      [1, 3],
      [2],
      field,
      field,
    ]);
    heap.join(odd);
    expect([heap.size, copy.constructor]).toEqual([3, heap.constructor]);
  });

  it('is equal to one that got the same tied values in another order', () => {
    const jobs = () => upTo(9).map((id) => ({ id, rank: id % 2 }));
    const options = { compare: (a, b) => a.rank - b.rank };
    expect(new lib[name](jobs(), options)).toEqual(new lib[name](jobs().reverse(), options));
  });

  it('joins no heap whose top is the other end', () => {
    expect(() => new lib[name]([1]).join(new lib[name]([2], { first: 'least' }))).toThrow('first');
  });
});

describe('combineHashes', () => {
  const pairs = upTo(10_000).map((i) => [i % 100, Math.floor(i / 100)]);

  it.each([
    ['small ints', (a, b) => [a, b]],
    ['strings', (a, b) => [`u${a}`, `v${b}`]],
    ['fractions', (a, b) => [a / 100, b / 100]],
    ['later fields', (a, b) => [0, null, a, BigInt(b)]],
  ])('spreads %s', (_, fieldsOf) => {
    expect(new Set(pairs.map(([a, b]) => lib.combineHashes(...fieldsOf(a, b)))).size).toBeGreaterThan(9995);
  });

  it('still works as the callback of reduce', () => {
    expect([1, 2, 3].reduce(lib.combineHashes)).toBe(lib.combineHashes(lib.combineHashes(1, 2), 3));
  });
});

it("keeps an object's hash while millions of others get theirs", () => {
  const key = {};
  const hash = lib.defaultHash(key);
  for (let i = 0; i < 1.1 * 2 ** 20; i++) lib.defaultHash({});
  expect(lib.defaultHash(key)).toBe(hash);
});
