// Values that are awkward to hold, and room that is kept.
import { describe, expect, it, vi } from 'vitest';
import { allocateSlots } from '../../containers/common/allocate.js';
import * as lib from '../../containers/index.js';
import { heapNames } from './regression/subjects.js';

const treeSets = ['BTreeSet', 'RbTreeSet', 'SplayTreeSet', 'OvTreeSet'];
const upTo = (count) => [...Array(count).keys()];

it.each(heapNames)('a %s calls compare no more often for infinite ties than for finite ones', (name) => {
  const [finite, infinite] = [7, Infinity].map((d) => {
    const compare = vi.fn((a, b) => a.d - b.d);
    const heap = new lib[name](
      upTo(2000).map(() => ({ d })),
      { compare },
    );
    while (heap.size > 0) heap.pop();
    return compare.mock.calls.length;
  });
  expect(infinite).toBeLessThan(finite + 200);
});

describe.each([...treeSets, 'PatTrieSet'])('a key of a %s that was changed in place', (name) => {
  const options =
    name === 'PatTrieSet'
      ? { accessTraits: { length: () => 1, symbolAt: ({ id }) => id } }
      : { compare: (a, b) => a.id - b.id };

  it.each([
    ['popFirst', 0],
    ['popLast', 99],
  ])('still leaves by %s', (method, index) => {
    const items = upTo(100).map((id) => ({ id }));
    const set = new lib[name](items, options);
    set.cursor(items[index]);
    items[index].id = 50;
    expect(set[method]()).toBe(items[index]);
    expect([...set]).toEqual(items.toSpliced(index, 1));
  });

  it('does not mislead a cursor, once it has been deleted', () => {
    const items = upTo(9).map((id) => ({ id }));
    const set = new lib[name](items, options);
    const [up, down] = [set.cursor(items[4]), set.cursor(items[4])];
    set.delete(items[4]);
    items[4].id = 20;
    set.add(items[4]);
    expect([up.hasEntry, up.next(), up.key, down.prev(), down.key]).toEqual([
      false,
      true,
      { id: 5 },
      true,
      { id: 3 },
    ]);
  });
});

describe.each([
  ...['CcHash', 'GpHash'].map((family) => [
    family,
    { hash: lib.defaultHash, equals: Object.is },
    { hash: lib.defaultHash, equals: (a, b) => a === b },
  ]),
  ['ListUpdate', { equals: Object.is }, { equals: (a, b) => a === b }],
  ...['BTree', 'RbTree', 'SplayTree', 'OvTree'].map((family) => [
    family,
    { compare: (a, b) => Math.sign(1 / a) - Math.sign(1 / b) },
    { compare: (a, b) => a - b },
  ]),
])('-0 in a %s', (family, strict, loose) => {
  it("is a key of its own exactly if the user's function says so", () => {
    for (const set of [
      new lib[`${family}Set`]([-0, 0], strict),
      new lib[`${family}Set`]([], strict).add(0).add(-0),
    ])
      expect([set.size, set.storedKey(-0), set.storedKey(0)]).toEqual([2, -0, 0]);
    expect([...new lib[`${family}Set`]([-0, 0], loose)]).toEqual([0]);
    expect(new lib[`${family}Map`]([], strict).getOrInsertComputed(-0, (key) => key)).toBe(-0);
  });
});

describe.each(['CcHashMap', 'GpHashMap'])('%s', (name) => {
  it('keeps reserved room, and fills it without a new table', () => {
    const map = new lib[name]();
    map.reserve(1000);
    const { capacity } = map;
    for (let round = 0; round < 2; round++) {
      const { store } = map;
      for (const key of upTo(1000)) map.set(key, key);
      for (const key of upTo(999)) map.delete(key);
      expect([map.store === store, map.capacity]).toEqual([true, capacity]);
      map.clear();
    }
    map.reserve(0);
    map.clear();
    expect(map.capacity).toBe(8);
    expect(() => map.reserve(-1)).toThrow('whole number');
  });

  it('gives no other table the cells that a walk still reads', () => {
    const make = (offset) => new lib[name](upTo(100).map((key) => [key + offset, key]));
    const map = make(0);
    const keys = map.keys();
    const first = keys.next().value;
    map.resize(5000);
    make(1000);
    expect([first, ...keys].sort((a, b) => a - b)).toEqual(upTo(100));
  });

  it('tells apart bigints that share their low 64 bits', () => {
    const hashes = upTo(1000).map((i) => lib.defaultHash(BigInt(i) << 64n));
    expect(new Set(hashes).size).toBe(1000);
  });
});

it('refuses at once an array that V8 cannot make', () => {
  expect(() => allocateSlots(2 ** 27)).toThrow('has none that long');
});
