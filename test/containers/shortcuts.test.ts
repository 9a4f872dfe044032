// The shortcuts for searches near the last one, and for containers of a few entries.
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import * as lib from '../../containers/index.js';

const upTo = (count) => [...Array(count).keys()];
const byValue = (a, b) => a - b;

describe.each([
  ['BTreeSet', 'the default order', {}],
  ['BTreeSet', 'compare', { compare: byValue }],
  ['SplayTreeSet', 'compare', { compare: byValue }],
])('a %s in %s', (name, _, options) => {
  const actions = [
    'add',
    'delete',
    'has',
    'floorKey',
    'lowerKey',
    'ceilingKey',
    'higherKey',
    'popFirst',
    'popLast',
    'deleteRange',
    'splitAndJoin',
    'jump',
    'visit',
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...actions), fc.integer({ min: -3, max: 4 })), {
    minLength: 300,
    maxLength: 300,
  });

  it('answers as a sorted array does, for keys that wander', () => {
    const follow = (start, script) => {
      let model = upTo(800).map((i) => 2 * i - 800);
      const set = new lib[name](model, options);
      let key = start;
      for (const [action, step] of script) {
        key += step;
        const [below, above] = [model.filter((k) => k < key), model.filter((k) => k > key)];
        const own = model.includes(key) ? key : undefined;
        if (action === 'add') {
          set.add(key);
          model = [...below, key, ...above];
        } else if (action === 'delete') {
          expect(set.delete(key)).toBe(own !== undefined);
          model = [...below, ...above];
        } else if (action === 'popFirst') {
          expect(set.popFirst()).toBe(model.shift());
        } else if (action === 'popLast') {
          expect(set.popLast()).toBe(model.pop());
        } else if (action === 'deleteRange') {
          const [low, high] = [key + 40 * step, key + 40 * step + 12];
          set.deleteRange(low, high);
          model = model.filter((k) => k < low || k >= high);
        } else if (action === 'splitAndJoin') {
          set.join(set.split(key + 30 * step));
        } else if (action === 'jump') {
          key = step < 3 ? key + 25 * step : step === 3 ? model[0] : model.at(-1);
        } else if (action === 'visit') {
          const [high, includeLow, includeHigh] = [key + 20 * step, step % 2 === 0, key % 3 === 0];
          const seen = [];
          set.forEachInRange(key, high, (...pair) => seen.push(pair), { includeLow, includeHigh });
          const isIn = (k) =>
            (k > key || (includeLow && k === key)) && (k < high || (includeHigh && k === high));
          expect(seen.join()).toBe(
            model
              .filter(isIn)
              .map((k) => [k, k])
              .join(),
          );
        } else {
          const [lowerKey, higherKey] = [below.at(-1), above[0]];
          const answers = { lowerKey, higherKey, floorKey: own ?? lowerKey, ceilingKey: own ?? higherKey };
          expect(set[action](key)).toBe({ ...answers, has: own !== undefined }[action]);
        }
      }
      expect(upTo(set.size).map((rank) => set.findByOrder(rank))).toEqual(model);
    };
    fc.assert(fc.property(fc.integer({ min: -810, max: 790 }), steps, follow), { seed: 1, numRuns: 25 });
  });
});

it.each([
  ['steps up', (set, i) => set.higherKey(5000 + i)],
  ['steps down', (set, i) => set.lowerKey(7000 - i)],
  ['adds falling keys', (set, i) => set.add(-1 - i)],
])('a B-tree %s in a quarter of the comparisons of a search', (_, act) => {
  const compare = vi.fn(byValue);
  const set = new lib.BTreeSet(upTo(20_000), { compare });
  compare.mockClear();
  for (const i of upTo(2000)) act(set, i);
  expect(compare.mock.calls.length / 2000).toBeLessThan(Math.log2(20_000) / 4);
});

it.each([
  ['cleared', (set) => set.clear()],
  ['emptied from the front', (set) => upTo(3).forEach(() => set.popFirst())],
  ['emptied by key', (set) => [1, 3, 5].forEach((key) => set.delete(key))],
  ['split', (set) => set.split(0)],
  ['joined to another', (set) => new lib.BTreeSet([9]).join(set)],
])('a B-tree that was %s after a look at a neighbour no longer finds its keys', (_, empty) => {
  const set = new lib.BTreeSet([1, 3, 5]);
  expect(set.higherKey(2)).toBe(3);
  empty(set);
  expect([set.higherKey(2), set.has(3), set.add(4).lowerKey(5), set.size]).toEqual([undefined, false, 4, 1]);
});

it.each(['BTree', 'RbTree', 'SplayTree', 'OvTree'].flatMap((name) => [`${name}Map`, `${name}Set`]))(
  'an empty %s visits a range with no comparison, and still checks its arguments',
  (name) => {
    const [compare, visit] = [vi.fn(byValue), vi.fn()];
    const empty = new lib[name]([], { compare });
    empty.forEachInRange(1, 5, visit);
    expect([compare.mock.calls, visit.mock.calls]).toEqual([[], []]);
    expect(() => empty.forEachInRange(1, 5)).toThrow(/forEachInRange/);
    expect(() => empty.forEachInRange(1, 5, visit, { inclusive: true })).toThrow(/inclusive/);
  },
);

it('a splay tree gives the neighbours of the object last used, and deletes it, with no comparison', () => {
  const items = upTo(100).map((id) => ({ id }));
  const compare = vi.fn((a, b) => a.id - b.id);
  const set = new lib.SplayTreeSet(items.toSpliced(40, 1), { compare }).add(items[40]);
  compare.mockClear();
  expect([set.lowerKey(items[40]), set.higherKey(items[40]), set.delete(items[40])]).toEqual([
    items[39],
    items[41],
    true,
  ]);
  expect(compare).not.toHaveBeenCalled();
});

it.each(upTo(16))('a BinaryHeap of %i keeps its values wherever a push or a modify throws', (size) => {
  let allowed = Infinity;
  const compare = (a, b) => (allowed-- > 0 ? b - a : expect.fail('refused'));
  const changes = [
    (heap) => heap.push(5.5),
    (heap) =>
      heap.modify(
        heap.find((value) => value === 0),
        5.5,
      ),
  ];
  for (const [kept, change] of changes.slice(0, size + 1).entries()) {
    for (let limit = 0, isDone = false; !isDone; limit++) {
      const heap = new lib.BinaryHeap([], { compare });
      for (const value of upTo(size)) heap.push(value);
      allowed = limit;
      try {
        change(heap);
        isDone = true;
      } catch (error) {
        expect(error.message).toBe('refused');
      }
      allowed = Infinity;
      const expected = isDone ? [...upTo(size).slice(kept), 5.5].sort(byValue) : upTo(size);
      expect(upTo(heap.size).map(() => heap.pop())).toEqual(expected);
    }
  }
});

it.each(['BTreeMap', 'SplayTreeMap'])(
  'a small %s has fresh metadata after each insert and overwrite',
  (name) => {
    const map = new lib[name]([], { nodeUpdate: { measure: (_, value) => value, combine: (a, b) => a + b } });
    for (const [value, key] of [3, 3, 1, 5, 5, 1, 4, 3, 3].entries())
      expect(map.set(key, value).root().metadata).toBe([...map.values()].reduce((a, b) => a + b));
  },
);

it.each(['RbTreeSet', 'SplayTreeSet', 'OvTreeSet'])(
  'a %s orders strings that their abbreviations nearly hold',
  (name) => {
    const unit = fc.constantFrom('\0', 'a', '\x7f', '\x80', '\xff', '\u0100');
    const property = fc.property(fc.array(fc.string({ unit, maxLength: 6 }), { size: 'medium' }), (keys) => {
      expect([...new lib[name](keys)]).toEqual([...new Set(keys)].sort());
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  },
);

it.each(['greatest', 'least'])('a BinaryHeap of such strings grows, joins and empties, %s first', (first) => {
  const unit = fc.constantFrom('\0', 'a', '\x7f', '\x80', '\xff', '\u0100');
  const strings = fc.array(fc.string({ unit, maxLength: 6 }), { maxLength: 300, size: 'max' });
  const rounds = fc.array(fc.tuple(strings, strings, fc.nat(20)), { minLength: 3, maxLength: 3 });
  const property = fc.property(rounds, (batches) => {
    const heap = new lib.BinaryHeap([], { first });
    const model = [];
    for (const [pushed, joined, left] of batches) {
      for (const value of pushed) heap.push(value);
      heap.join(new lib.BinaryHeap(joined, { first }));
      model.push(...pushed, ...joined);
      model.sort();
      if (first === 'least') model.reverse();
      const expected = model.splice(left).reverse();
      expect(expected.map(() => heap.pop())).toEqual(expected);
      expect(heap.size).toBe(model.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
