// What the standard asks of Map and Set, beyond storing keys.
import { describe, expect, it, vi } from 'vitest';
import * as lib from '../../containers/index.js';

const families = ['CcHash', 'GpHash', 'ListUpdate', 'BTree', 'RbTree', 'SplayTree', 'OvTree', 'PatTrie'];
const combiners = ['union', 'intersection', 'difference', 'symmetricDifference'];
const setMethods = [...combiners, 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom'];

/** An endless iterator of one item, which records being closed. */
function endless(value) {
  const iterator = { next: () => ({ value, done: false }), return: vi.fn(() => ({})) };
  return Object.assign(iterator, { [Symbol.iterator]: () => iterator });
}

describe.each(families)('%s', (family) => {
  const [OurMap, OurSet] = [lib[`${family}Map`], lib[`${family}Set`]];

  it.each(setMethods)('%s refuses what is not set-like', (method) => {
    const { has, keys } = { has: () => true, keys: () => [].values() };
    for (const other of [
      ['b'],
      'b',
      null,
      { has, keys },
      { size: 1n, has, keys },
      { size: 1, keys },
      { size: 1, has },
    ])
      expect(() => new OurSet(['a'])[method](other)).toThrow(TypeError);
    expect(() => new OurSet(['a'])[method]({ size: -1, has, keys })).toThrow(RangeError);
  });

  it.each(setMethods)(
    '%s reads size, has and keys once each, and calls no method of a subclass',
    (method) => {
      class Watched extends OurSet {}
      const set = new Watched(['a', 'b']);
      for (const name of ['add', 'has', 'keys', 'values', 'delete', 'clone', 'size', Symbol.iterator])
        Object.defineProperty(Watched.prototype, name, {
          get: () => expect.fail(`${String(name)} was read`),
        });
      for (const keys of [['a'], ['a', 'b', 'c']]) {
        const read = [];
        const real = { size: keys.length, has: (key) => keys.includes(key), keys: () => keys.values() };
        set[method](new Proxy(real, { get: (_, name) => read.push(name) && real[name] }));
        expect(read).toEqual(['size', 'has', 'keys']);
      }
    },
  );

  it('closes an iterator that it leaves early', () => {
    const [shared, missing, badEntry] = [endless('a'), endless('z'), endless('no pair')];
    const set = new OurSet(['a', 'b']);
    expect(set.isDisjointFrom({ size: 1, has() {}, keys: () => shared })).toBe(false);
    expect(set.isSupersetOf({ size: 1, has() {}, keys: () => missing })).toBe(false);
    expect(() => new OurMap(badEntry)).toThrow('pairs');
    for (const iterator of [shared, missing, badEntry]) expect(iterator.return).toHaveBeenCalledOnce();
  });

  it("constructs through its own class's set or add, and not a subclass's, whose fields do not exist yet", () => {
    const spies = [vi.spyOn(OurMap.prototype, 'set'), vi.spyOn(OurSet.prototype, 'add')];
    class Logged extends OurSet {
      log = [];
      add(key) {
        return this.log.push(key) && super.add(key);
      }
    }
    expect([new OurMap([['a', 1]]).size, new Logged(['a']).log]).toEqual([1, []]);
    expect(spies.map((spy) => spy.mock.calls)).toEqual([[['a', 1]], [['a']]]);
    vi.restoreAllMocks();
  });

  it('groups items by key', () => {
    const groups = OurMap.groupBy('abc', (_, index) => (index % 2 ? 'odd' : 'even'));
    expect([groups instanceof OurMap, groups.get('even'), groups.get('odd')]).toEqual([
      true,
      ['a', 'c'],
      ['b'],
    ]);
    expect(() => OurMap.groupBy([], 1)).toThrow(TypeError);
  });

  it('refuses a callback that is no function, even where it would not be called', () => {
    for (const empty of [new OurMap(), new OurSet()])
      for (const method of ['forEach', 'deleteIf'])
        expect(() => empty[method](42)).toThrow('needs a function');
    expect(() => new OurMap([['a', 1]]).getOrInsertComputed('a', 42)).toThrow('needs a function');
  });

  it.skipIf(family === 'PatTrie')('computes a value for 0, and not for -0', () => {
    expect(new OurMap().getOrInsertComputed(-0, (key) => key)).toBe(0);
  });
});
