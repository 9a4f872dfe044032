// Containers that other code copies, wraps, freezes and prints, and values that are awkward to hold.
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import lodash from 'lodash';
import { describe, expect, it, vi } from 'vitest';
import { allocateSlots } from '../../containers/common/allocate.js';
import * as lib from '../../containers/index.js';
import { heapNames } from './regression/subjects.js';

const classNames = Object.keys(lib).filter((name) => /^[A-Z]/.test(name));
const treeSets = ['BTreeSet', 'RbTreeSet', 'SplayTreeSet', 'OvTreeSet'];
const upTo = (count) => [...Array(count).keys()];

function deepFreeze(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return value;
  seen.add(Object.freeze(value));
  for (const name of Reflect.ownKeys(value)) deepFreeze(value[name], seen);
  return value;
}

describe.each(classNames)('%s', (name) => {
  const make = (keys) => new lib[name](/Map|Queue/.test(name) ? keys.map((key) => [key, 1]) : keys);
  const add = (container, key) =>
    (container.set ?? container.add ?? container.push).call(
      container,
      key,
      ...(name.endsWith('Heap') ? [] : [1]),
    );
  const keys = upTo(30).map(String);

  it.each([[(container) => container], [deepFreeze]])(
    "survives lodash's cloneDeep, as a container of its own: %s",
    (prepare) => {
      const source = prepare(make(keys));
      const [nested, alone] = [lodash.cloneDeep({ source }).source, lodash.cloneDeep(source)];
      add(source, 'later');
      for (const copy of [nested, alone]) {
        add(copy, 'own');
        deepStrictEqual(copy, make([...keys, 'own']));
      }
      deepStrictEqual(source, make([...keys, 'later']));
    },
  );

  it("is compared by its contents in lodash's isEqual", () => {
    const others = [keys.toReversed(), keys.with(3, 'x')];
    expect(others.map((other) => lodash.isEqual(make(keys), make(other)))).toEqual([true, false]);
  });

  it('works through a proxy', () => {
    for (const source of [make([]), deepFreeze(make([]))]) {
      const proxy = new Proxy(source, {});
      for (const key of keys) add(proxy, key);
      expect([source.size, proxy.size]).toEqual([30, 30]);
    }
  });

  it('is never an empty or a shared copy', () => {
    const source = make(keys);
    expect(new Proxy(source, {}).size).toBe(30);
    for (const copy of [lodash.clone(source), Object.create(lib[name].prototype)])
      expect(() => copy.size).toThrow('clone()');
    expect(() => structuredClone(source)).toThrow('could not be cloned');
  });

  it('prints its first entries, and counts the rest', () => {
    expect(inspect(make(keys), { maxArrayLength: 2, breakLength: Infinity })).toMatch(
      /^\w+\(30\) [^.]+, \.\.\. 28 more items [\]}]$/,
    );
    expect(inspect(make(keys), { maxArrayLength: null })).not.toContain('more');
  });
});

it('keeps its policies in a deep copy, and shares no key with the source', () => {
  const items = upTo(20).map((id) => ({ id }));
  const compare = (a, b) => b.id - a.id;
  const [table, tree, heap] = lodash.cloneDeep([
    new lib.GpHashSet(items, { hash: ({ id }) => id, equals: (a, b) => a.id === b.id }),
    new lib.BTreeSet(items, { compare }),
    new lib.PairingHeap(items, { compare }),
  ]);
  expect([table.has({ id: 3 }), tree.firstKey(), heap.peek()]).toEqual([true, { id: 19 }, { id: 0 }]);
  expect(items).not.toContain(tree.firstKey());
});

it('visits only what it prints', () => {
  const set = new lib.BTreeSet(upTo(50_000));
  const advance = vi.spyOn(Object.getPrototypeOf(set.store.walk()), 'step');
  expect(inspect(set)).toContain('49900 more items');
  expect(advance).toHaveBeenCalledTimes(101);
  vi.restoreAllMocks();
  const queue = new lib.PriorityQueue(upTo(50_000).map((i) => [i, -i]));
  const copy = vi.spyOn(queue.store, 'copy');
  expect(inspect(queue, { maxArrayLength: 2 })).toBe(
    'PriorityQueue(50000) [ [ 49999, -49999 ], [ 49998, -49998 ], ... 49998 more items ]',
  );
  expect(copy).not.toHaveBeenCalled();
});

describe.each([...heapNames, 'PriorityQueue', 'AddressableQueue'])('tied values in a %s', (name) => {
  const isQueue = name.endsWith('Queue');
  const make = (values) =>
    isQueue ? new lib[name](values.map((value) => [value, 1])) : new lib[name](values, { compare: () => 0 });
  const valuesOf = (queue) => [...queue].map((item) => (isQueue ? item[0] : item));

  it('are listed without being looked into, and the top is first', () => {
    const queue = make(upTo(40).map(() => new Proxy({}, { ownKeys: expect.fail, get: expect.fail })));
    while (queue.size > 0) expect(valuesOf(queue)[0] === queue.pop()).toBe(true);
  });

  it('may refer to the queue', () => {
    const [first, second] = [make([]), make([])];
    for (const queue of [first, second]) for (const value of [queue, queue, { queue }]) queue.push(value, 1);
    expect([valuesOf(first).length, inspect(first).includes('Circular')]).toEqual([3, true]);
    notDeepStrictEqual(first, make([1, 2, 3]));
  });

  it('have their own order again after a comparison', () => {
    const [first, second] = [make([...'cab']), make([...'bca'])];
    expect(first).toEqual(second);
    expect([first, second].map((queue) => valuesOf(queue)[0])).toEqual([first.peek(), second.peek()]);
  });
});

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
