// Kinds of fault that other container libraries have had.
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { hashCombinations, heapNames } from './regression/subjects.js';

const hashes = ['CcHash', 'GpHash'];
const trees = ['BTree', 'RbTree', 'SplayTree', 'OvTree'];
const upTo = (count) => [...Array(count).keys()];
const drain = (heap) => upTo(heap.size).map(() => heap.pop());

describe.each([...hashes, 'ListUpdate'])('%s keys', (family) => {
  const keys = [
    0,
    '',
    false,
    null,
    undefined,
    1,
    '1',
    1n,
    '__proto__',
    'constructor',
    NaN,
    Infinity,
    -Infinity,
  ];
  keys.push(0.5, 2 ** 32, 2 ** 32 + 1, 2 ** 53, -(2 ** 31), 2n ** 80n, Symbol('a'), Symbol('a'), () => 0);

  it('are told apart as in Map, and absent until stored', () => {
    const map = new lib[`${family}Map`]();
    for (const key of [...keys, Object.freeze({}), Object.freeze({})]) {
      expect(map.has(key)).toBe(false);
      expect(map.set(key, undefined).has(key)).toBe(true);
    }
    expect([map.size, map.has(2n ** 80n), map.has(Math.sqrt(-1))]).toEqual([keys.length + 2, true, true]);
  });

  it('are not written to', () => {
    const key = {};
    expect(new lib[`${family}Set`]([key]).has(key)).toBe(true);
    expect(Reflect.ownKeys(key)).toEqual([]);
  });
});

describe.each([...hashes, 'ListUpdate', ...trees])('%s', (family) => {
  it('has one zero, the positive one', () => {
    expect([
      ...new lib[`${family}Map`]([
        [-0, 'a'],
        [0, 'b'],
      ]),
    ]).toEqual([[0, 'b']]);
  });
});

describe.each([...hashes, 'ListUpdate', ...trees, 'PatTrie'])('%s', (family) => {
  const entries = upTo(300).map((i) => [`key${i}`, i]);

  it('stores falsy and inherited names, and undefined values', () => {
    const map = new lib[`${family}Map`]();
    for (const key of ['', '__proto__', 'constructor']) {
      expect([map.has(key), map.set(key, undefined).has(key)]).toEqual([false, true]);
      expect([map.getOrInsert(key, 1), map.getOrInsertComputed(key, () => 1)]).toEqual([
        undefined,
        undefined,
      ]);
    }
  });

  it('visits each entry once when forEach deletes the current key', () => {
    const map = new lib[`${family}Map`](entries);
    const seen = [];
    map.forEach((value, key, self) => seen.push(value) && self.delete(key));
    expect([seen.sort((a, b) => a - b), map.size]).toEqual([upTo(300), 0]);
  });

  it('lets getOrInsertComputed change the map', () => {
    const map = new lib[`${family}Map`]();
    const fillFirst = () => entries.forEach(([key, value]) => map.set(key, value)) ?? 'last';
    expect([map.getOrInsertComputed('key7', fillFirst), map.get('key7'), map.size]).toEqual([
      'last',
      'last',
      300,
    ]);
  });

  it('has the set operations of ES2025', () => {
    const set = new lib[`${family}Set`](['a', 'b', 'c']);
    for (const [other, ...expected] of [
      [new Set('cd'), 'abcd', 'c', 'ab', 'abd', false, false, false],
      [new Set('abcd'), 'abcd', 'abc', '', 'd', true, false, false],
      [new Set(), 'abc', '', 'abc', 'abc', false, true, true],
    ]) {
      const sets = ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) =>
        set[name](other),
      );
      const facts = ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'].map((name) => set[name](other));
      expect([...sets.map((result) => [...result].sort().join('')), ...facts]).toEqual(expected);
    }
  });

  it('prints like a Map, even inside itself', () => {
    const map = new lib[`${family}Map`]();
    expect(inspect(map.set('a', map), { depth: null })).toBe(`${family}Map(1) { 'a' => [Circular] }`);
    expect(inspect(new lib[`${family}Set`](['a']))).toBe(`${family}Set(1) { 'a' }`);
  });

  it('refuses a misspelt option', () => {
    expect(() => new lib[`${family}Map`]([], { comparator: () => 0 })).toThrow("Unknown option 'comparator'");
  });
});

describe.each(trees)('%s order', (family) => {
  const TreeSet = lib[`${family}Set`];

  it('finds the neighbours of falsy keys', () => {
    const set = new TreeSet([-1, 0, 1]);
    expect([set.higherKey(-1), set.lowerKey(1), set.floorKey(-0), set.lowerKey(0), set.higherKey(0)]).toEqual(
      [0, 0, 0, -1, 1],
    );
    expect([...new TreeSet([true, false])]).toEqual([false, true]);
    expect(new TreeSet([null], { compare: () => 0 }).has(null)).toBe(true);
  });

  it.each([
    [[], NaN],
    [[1], NaN],
    [[1], '1'],
    [['a'], 1],
    [[1n], 1],
    [[1], 1n],
    [[], {}],
    [[], new Date(NaN)],
  ])('of %o refuses %o', (keys, key) => {
    const set = new TreeSet(keys);
    expect(() => set.add(key)).toThrow('default order cannot compare');
    expect([...set]).toEqual(keys);
  });

  it.each([(a, b) => a.id - b.id, (a, b) => a > b])('refuses the comparator %s', (compare) => {
    const set = new TreeSet([], { compare });
    expect(() => set.add(1)).toThrow('compare function returned');
    expect(set.size).toBe(0);
  });

  it('loses nothing in a join with itself, an empty set or another order', () => {
    const set = new TreeSet([1, 2]);
    set.join(set);
    set.join(new TreeSet());
    for (const other of [
      new TreeSet([3], { compare: (a, b) => b - a }),
      new TreeSet(['a']),
      new lib.PatTrieSet(['a']),
    ]) {
      expect(() => set.join(other)).toThrow(TypeError);
      expect(other.size).toBe(1);
    }
    expect([...set]).toEqual([1, 2]);
  });
});

describe('hash policies', () => {
  it('keep the chains whole under a rangedHash that gives a key different slots', () => {
    let calls = 0;
    const set = new lib.CcHashSet(upTo(4), { rangedHash: () => calls++ % 3 });
    const deleted = upTo(4).filter((key) => upTo(3).some(() => set.delete(key)));
    expect([deleted, [...set]]).toEqual([upTo(4), []]);
  });

  it('cannot outgrow int32 indexes', () => {
    expect(() => new lib.GpHashSet().resize(2 ** 30)).toThrow('cannot have 1073741824 slots');
  });

  it('that cannot work together are refused at construction, and only those', () => {
    for (const { family, options, valid, label } of hashCombinations) {
      const construct = expect(() => new lib[`${family}Map`]([], options), label);
      if (valid) construct.not.toThrow();
      else construct.toThrow(/mask|probing|rangedHash/i);
    }
  });

  it.each([
    [{ equals: Object.is }, 'needs option hash'],
    [{ minLoad: 0.4, maxLoad: 0.5 }, 'minLoad'],
    [{ hash: () => 'a' }, 'must return a number'],
    [{ rangedHash: (key, capacity) => capacity }, 'rangedHash returned'],
  ])('%o is refused', (options, message) => {
    expect(() => new lib.CcHashSet([1], options)).toThrow(message);
  });
});

describe('a million ascending keys', () => {
  const count = 1_000_000;

  it('do not overflow the stack in a splay tree', () => {
    const set = new lib.SplayTreeSet([], { nodeUpdate: lib.orderStatistics });
    for (let key = 0; key < count; key++) set.add(key);
    expect([set.root().metadata, set.clone().size, set.has(0), [...set].length]).toEqual([
      count,
      count,
      true,
      count,
    ]);
    set.clear();
  });

  it.each(heapNames)('do not overflow the stack in a %s', (name) => {
    const heap = new lib[name](upTo(count));
    expect([heap.find((value) => value === 0).value, [...heap].length, heap.clone().size]).toEqual([
      0,
      count,
      count,
    ]);
    expect([heap.pop(), heap.pop()]).toEqual([count - 1, count - 2]);
    heap.clear();
  });
});

describe.each(heapNames)('%s', (name) => {
  it('is unchanged by iteration, and undefined once empty', () => {
    const heap = new lib[name]([2, 3, 1]);
    expect([...heap].sort()).toEqual([1, 2, 3]);
    expect([...drain(heap), heap.peek(), heap.pop()]).toEqual([3, 2, 1, undefined, undefined]);
    expect(inspect(new lib[name]([1]))).toBe(`${name}(1) [ 1 ]`);
  });

  it('deletes every equal value that matches', () => {
    const heap = new lib[name]([5, 2, 2, 7, 2, 1, 2, 2]);
    expect([heap.deleteIf((value) => value === 2), drain(heap)]).toEqual([5, [7, 5, 1]]);
  });

  it.each([
    [[], NaN],
    [[1], NaN],
    [[1], '1'],
    [['a'], 1],
    [[], {}],
  ])('of %o refuses %o', (values, value) => {
    const heap = new lib[name](values);
    expect(() => heap.push(value)).toThrow('default order cannot compare');
    if (values.length) expect(() => heap.modify(heap.find(Boolean), NaN)).toThrow('NaN');
    expect(drain(heap)).toEqual(values);
  });

  it.each([(a, b) => a.id - b.id, (a, b) => a > b])('refuses the comparator %s', (compare) => {
    expect(() => new lib[name]([1], { compare })).toThrow('compare function returned');
  });

  it('loses nothing in a join with itself, an empty heap or another order', () => {
    const heap = new lib[name]([1, 2]);
    heap.join(heap);
    heap.join(new lib[name]());
    for (const other of [new lib[name]([3], { compare: (a, b) => b - a }), new lib[name](['a'])]) {
      expect(() => heap.join(other)).toThrow(TypeError);
      expect(other.size).toBe(1);
    }
    expect(drain(heap)).toEqual([2, 1]);
  });
});

describe('a trie', () => {
  it.each([
    ['a', ['ab']],
    ['ab', ['a']],
    ['abc', ['a', 'ab']],
    ['', ['a', 'ab']],
  ])('deleting %o leaves %o', (key, rest) => {
    const trie = new lib.PatTrieSet(['a', 'ab']);
    trie.delete(key);
    expect([[...trie], trie.size]).toEqual([rest, rest.length]);
  });

  it('keeps odd keys in the order of <', () => {
    const long = 'x'.repeat(100_000);
    const keys = ['😀', '\ud83d', '\ude00', '\uffff', '', '\0', '\0\0', 'a\0', 'a', long, `${long}y`];
    expect([...new lib.PatTrieSet(keys)]).toEqual(keys.toSorted());
  });

  it('can be 12,000 nodes deep', () => {
    const long = 'a'.repeat(12_000);
    const keys = upTo(12_000).map((length) => long.slice(length));
    const trie = new lib.PatTrieSet(keys, { nodeUpdate: lib.orderStatistics });
    trie.join(trie.split(keys[5]));
    expect([trie.root().metadata, [...trie.clone().reversed()].length]).toEqual([12_000, 12_000]);
  });
});
