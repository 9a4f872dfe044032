// Inputs that could lose data, or give a wrong answer, under the default options.
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';

const trees = ['BTree', 'RbTree', 'SplayTree', 'OvTree'];
const hashes = ['GpHash', 'CcHash'];
const upTo = (count) => [...Array(count).keys()];

describe.each([...trees, 'PatTrie'])('%s', (family) => {
  const options =
    family === 'PatTrie'
      ? { accessTraits: { length: () => 1, symbolAt: ({ id }) => id } }
      : { compare: (a, b) => a.id - b.id };
  const boxes = () =>
    new lib[`${family}Set`](
      upTo(5).map((id) => ({ id })),
      options,
    );
  const letters = () => new lib[`${family}Map`]([...'abc'].map((key) => [key, 1]));

  it.each([
    ['ranks', (set) => set.rangeByOrder(0, 2)],
    ['stored keys', (set) => set.range(set.firstKey(), set.findByOrder(1), { includeHigh: true })],
  ])('ends a range of %s whose keys are deleted and then changed', (_, rangeOf) => {
    const [set, seen] = [boxes(), []];
    for (const key of rangeOf(set)) {
      if (seen.push(key.id) > 9) break;
      set.delete(key);
      key.id += 10;
      set.add(key);
    }
    expect(seen).toEqual([0, 1]);
  });

  it('keeps a range of ranks in place when its first and last keys are changed before their turn', () => {
    const set = boxes();
    const range = set.rangeByOrder(1, 4);
    for (const key of [set.findByOrder(1), set.findByOrder(3)]) {
      set.delete(key);
      key.id = 99;
    }
    expect([...range]).toEqual([{ id: 2 }]);
  });

  it('deletes nothing from a missing lower bound', () => {
    const map = letters();
    expect(map.deleteRange(map.higherKey('c'))).toBe(0);
    expect(() => map.deleteRange(map.higherKey('c'), 'z')).toThrow('pass firstKey()');
    expect([map.size, map.deleteRange(map.firstKey(), 'c')]).toEqual([3, 2]);
  });

  it.each([1, 9])('gives one answer beside a set with %i keys of another type', (count) => {
    const set = new lib[`${family}Set`]('abc');
    const other = new Set(['a', ...upTo(count)]);
    expect([[...set.intersection(other)], [...set.difference(other)]]).toEqual([['a'], ['b', 'c']]);
    expect([set.isSupersetOf(other), set.isDisjointFrom(new lib.BTreeSet(upTo(count)))]).toEqual([
      false,
      true,
    ]);
  });
});

describe.each(hashes)('%s', (family) => {
  const make = (options) => new lib[`${family}Set`](upTo(200), options);

  it.each([
    ['strings', (index) => `k${index}`],
    ['ints', (index) => index],
    ['doubles', (index) => index + 0.5],
  ])('spreads %s that were chosen to share their slots', (_, keyOf) => {
    const chosen = upTo(400_000)
      .map(keyOf)
      .filter((key) => (lib.defaultHash(key) & 0xfff) < 8);
    const set = new lib[`${family}Set`](chosen);
    expect(chosen.every((key) => set.has(key))).toBe(true);
    expect(set.stats().meanProbes).toBeLessThan(2);
  });

  it('keeps one order in every run for ordinary keys', () => {
    const keys = upTo(50_000).map(String);
    expect(new lib[`${family}Set`](keys).store.seed).toBe(0);
  });

  it('survives a shouldShrink that keeps changing its answer', () => {
    let calls = 0;
    const set = make({
      trigger: { shouldGrow: (size, capacity) => 8 * size > capacity, shouldShrink: () => calls++ % 2 === 0 },
    });
    expect([upTo(200).every((key) => set.delete(key)), set.size]).toEqual([true, 0]);
  });

  it.each([
    [{ growFactor: '2' }, "must be a number, not the string '2'"],
    [{ maxLoad: '0.5' }, 'must be a number'],
    [{ packInts: 'false' }, 'must be a boolean'],
    [{ storeHash: 0 }, 'must be a boolean'],
    [{ rangeHashing: () => 1n }, 'the bigint 1n'],
    [{ trigger: { shouldGrow: () => false, shouldshrink: () => true } }, 'Did you mean shouldShrink?'],
  ])('names the wrong type or name in %o', (options, message) => {
    expect(() => make(options)).toThrow(message);
  });
});

it('names the type of what a probe returned, and of a range option', () => {
  expect(() => new lib.GpHashSet(upTo(99), { probe: () => 1n })).toThrow('the bigint 1n');
  expect(() => new lib.BTreeSet([1]).range(0, 1, { includeHigh: 'false' })).toThrow('must be a boolean');
});

it('combineHashes hashes dates and arrays by content, and refuses other objects', () => {
  const hash = (time) => lib.combineHashes('u', new Date(time), [1, [2]], new Int32Array([3]));
  expect([hash(0) === hash(0), hash(0) === hash(1)]).toEqual([true, false]);
  expect(() => lib.combineHashes('u', { x: 1 })).toThrow('Pass its fields');
});

it('a list counts one find for getOrInsertComputed of a key whose value is undefined', () => {
  const counts = [];
  const map = new lib.ListUpdateMap([['a', undefined]], {
    policy: { shouldMove: (finds) => !counts.push(finds) },
  });
  map.getOrInsertComputed('a', () => 1);
  expect([counts, map.size]).toEqual([[1], 1]);
});
