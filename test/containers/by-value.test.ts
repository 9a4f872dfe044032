// What is particular to tuples and slices as keys. The regression suite covers what they share with other maps.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SliceMap, SliceSet, TupleMap, TupleSet } from '../../containers/index.js';

const increment = (count = 0) => count + 1;
const upTo = (count) => [...Array(count).keys()];

describe('tuples', () => {
  const number = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.constantFrom(-0, NaN, 0.5, 2 ** 31, -(2 ** 31), 1 - 2 ** 31, Infinity),
  );

  it.each([1, 2, 3, 5, 70])('of %i numbers are compared as Map compares numbers', (length) => {
    const keys = fc.array(fc.array(number, { minLength: length, maxLength: length }), { maxLength: 60 });
    const property = fc.property(keys, (all) => {
      const [map, model, buffer] = [new TupleMap(), new Map(), new Float64Array(length)];
      for (const key of all) {
        buffer.set(key);
        model.set(key.join(), increment(model.get(key.join())));
        expect(map.update(buffer, increment)).toBe(model.get(key.join()));
      }
      expect(new Map([...map].map(([key, count]) => [key.join(), count]))).toEqual(model);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each([
    ['1,2'],
    [null],
    [undefined],
    [7],
    [[]],
    [[1, '2']],
    [[1, 2n]],
    [[1, undefined]],
    [[1, [2]]],
    [{ x: 1 }],
    [[1, 2, 3]],
  ])('refuse %o, and change nothing', (key) => {
    const map = new TupleMap([[[1, 2], 'a']]);
    for (const method of ['get', 'has', 'set', 'delete'])
      expect(() => map[method](key, 1)).toThrow(/key must/);
    expect([...map]).toEqual([[[1, 2], 'a']]);
  });

  it('may have another length once the set is empty', () => {
    const set = new TupleSet([[1, 2]]);
    set.delete([1, 2]);
    expect([...set.add([0.5, 2, 3, 4])]).toEqual([[0.5, 2, 3, 4]]);
  });

  it('keep their key when a callback reuses the buffer', () => {
    const [memo, key] = [new TupleMap(), [0, 0]];
    const paths = (x, y) =>
      x === 0 || y === 0
        ? 1
        : memo.getOrInsertComputed(Object.assign(key, [x, y]), () => paths(x - 1, y) + paths(x, y - 1));
    expect([paths(10, 10), memo.size]).toEqual([184_756, 100]);
    memo.update(Object.assign(key, [1, 1]), () => (key.fill(99), 0.5));
    expect([memo.get([1, 1]), memo.size]).toEqual([0.5, 100]);
  });

  it('meet those of a built-in Set by value, whichever set is larger', () => {
    for (const count of [1, 9]) {
      const set = new TupleSet(upTo(3).map((x) => [x, x]));
      expect([...set.intersection(new Set([[0, 0], ...upTo(count)]))]).toEqual([[0, 0]]);
    }
  });
});

describe('slices', () => {
  const unit = fc.constantFrom('a', 'b', '\0', 'ÿ', 'Ā', '\ud800');
  const slices = fc.array(fc.tuple(fc.nat(30), fc.nat(14), fc.boolean()), { maxLength: 80, size: 'max' });

  it.each(['string', 'bytes'])('of a %s are counted and deleted as their substrings are', (kind) => {
    const property = fc.property(fc.string({ unit, minLength: 44, maxLength: 44 }), slices, (text, all) => {
      const source = kind === 'string' ? text : Buffer.from(text, 'latin1');
      const textOf = (key) => (kind === 'string' ? key : Buffer.from(key).toString('latin1'));
      const [map, model] = [new SliceMap(), new Map()];
      for (const [start, length, deletes] of [...all, ...all.map(([a, b]) => [a, b, false])]) {
        const key = textOf(source.slice(start, start + length));
        if (deletes) expect(map.delete(source, start, start + length)).toBe(model.delete(key));
        else model.set(key, map.update(source, increment, start, start + length));
        expect(map.get(source.slice(start, start + length))).toBe(model.get(key));
      }
      expect(new Map([...map].map(([key, count]) => [textOf(key), count]))).toEqual(model);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('keep strings and bytes apart, take arrays of another realm, and may be long', () => {
    const long = 'Āb'.repeat(100_000);
    const set = new SliceSet(['ab', Buffer.from('ab'), runInNewContext('new Uint8Array([97, 98])'), long]);
    expect([set.size, set.storedKey(long) === long]).toEqual([3, true]);
  });

  it('are copied before a callback can change their buffer', () => {
    const [map, buffer] = [new SliceMap(), Buffer.from('xaby')];
    map.getOrInsertComputed(buffer, (key) => (buffer.fill(0), key.fill(0), 1), 1, 3);
    expect([...map]).toEqual([[new Uint8Array([97, 98]), 1]]);
  });

  it.each([
    [[7]],
    [[null]],
    [[[97]]],
    [[new Uint16Array(1)]],
    [['ab', -1]],
    [['ab', 0, 3]],
    [['ab', 2, 1]],
    [['ab', 0.5]],
    [['ab', '1']],
  ])('refuse %o', (args) => expect(() => new SliceSet().add(...args)).toThrow(/key must|slice needs/));

  it('give back the memory of deleted keys', () => {
    const set = new SliceSet();
    for (const index of upTo(5000)) {
      set.add(String(index).padEnd(400));
      set.delete(String(index - 10).padEnd(400));
    }
    expect(set.store.arena.byteLength).toBeLessThan(8 * 10 * 400);
  });
});

it('a table takes a secret seed once its keys collide as if they were chosen to', () => {
  const set = new TupleSet(upTo(1700).map((x) => [x, -1]));
  const chosen = upTo(400_000).filter((x) => set.store.homeOfShort(x ^ (1 << 31), 0, 0) < 4);
  expect(set.store.layout.salt).toBe(0);
  for (const x of chosen) set.add([x, 0]);
  expect([set.store.layout.salt !== 0, chosen.every((x) => set.has([x, 0]))]).toEqual([true, true]);
});

it('a large table that is copied key by key needs no secret seed', () => {
  const copy = new TupleSet(
    new TupleSet(upTo(90_000).map((index) => [index % 300, Math.floor(index / 300)])),
  );
  expect([copy.size, copy.store.layout.salt]).toEqual([90_000, 0]);
});
