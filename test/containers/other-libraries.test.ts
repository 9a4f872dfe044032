// Containers that other code compares, copies, wraps, freezes and prints.
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import lodash from 'lodash';
import { describe, expect, it, vi } from 'vitest';
import * as lib from '../../containers/index.js';
import { classNames, usersOf } from './every-class.js';
import { heapNames } from './regression/subjects.js';

const upTo = (count) => [...Array(count).keys()];

function deepFreeze(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return value;
  seen.add(Object.freeze(value));
  for (const name of Reflect.ownKeys(value)) deepFreeze(value[name], seen);
  return value;
}

describe.each(classNames)('%s', (name) => {
  const { make, add } = usersOf(name);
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

it('has classes that go by their own names', () => {
  expect(classNames.map((name) => lib[name].name)).toEqual(classNames);
});
