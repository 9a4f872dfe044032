// Policies of the user's. The regression suite has those that behave.
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';

const upTo = (count) => [...Array(count).keys()];

describe('a policy that misbehaves', () => {
  it.each([
    [{ probe: () => 0, hash: (key) => Math.min(key, 5) }, 'reached no free slot'],
    [{ rangedProbe: (key) => Math.min(key, 5) }, 'reached no free slot'],
    [{ probe: () => 0.5 }, 'The probe returned 0.5'],
    [{ rangedProbe: (key, attempt) => 2 * key + attempt }, 'The rangedProbe returned 8'],
    [
      { rangeHashing: (hash, capacity) => (capacity > 8 ? capacity : hash % capacity) },
      'The rangeHashing returned 16',
    ],
    [{ sizes: { larger: (n) => Math.min(2 * n, 16), smaller: (n) => n } }, 'sizes.larger(16) returned 16'],
    [{ trigger: { shouldGrow: (size) => size > 9 && 'yes' } }, 'The shouldGrow function returned string'],
  ])('gets a clear error, and loses nothing: %#', (options, message) => {
    const set = new lib.GpHashSet([], options);
    let added = 0;
    expect(() => upTo(100).forEach((key) => (set.add(key), added++))).toThrow(message);
    expect([...set].sort((a, b) => a - b)).toEqual(upTo(added));
    expect([added > 0, set.size, set.delete(0), set.size]).toEqual([true, added, true, added - 1]);
  });

  it.each(['CcHashSet', 'GpHashSet'])('cannot make a %s grow without end', (name) => {
    const set = new lib[name](upTo(100), { trigger: { shouldGrow: () => true } });
    expect([set.size, set.capacity]).toEqual([100, 8192]);
  });

  it.each([
    ['GpHashMap', { sizes: { larger: (n) => 2 * n } }, 'larger and smaller'],
    ['GpHashMap', { trigger: {} }, 'shouldGrow'],
    ['GpHashMap', { growFactor: 1 }, 'above 1'],
    ['GpHashMap', { growFactor: 3, rangeHashing: 'mask' }, 'powers of two'],
    ['GpHashMap', { rangedProbe: () => 0, probe: 'linear' }, 'replaces'],
    ['CcHashMap', { rangedProbe: () => 0 }, "Unknown option 'rangedProbe'"],
    ['ListUpdateMap', { policy: {} }, 'shouldMove'],
  ])('is refused at once by %s where that can be told: %j', (name, options, message) => {
    expect(() => new lib[name]([], options)).toThrow(message);
  });
});

it('a table takes the capacities that it is told to', () => {
  const capacities = (options) => {
    const set = new lib.CcHashSet([], options);
    return [...new Set(upTo(50).map((key) => set.add(key).capacity))];
  };
  expect(capacities({ growFactor: 4 })).toEqual([8, 32, 128]);
  expect(capacities({ growFactor: 3, sizes: 'prime' })).toEqual([11, 37, 113]);
  expect(capacities({ sizes: { larger: (n) => n + 40, smaller: (n) => n - 40 } })).toEqual([44, 84, 124]);
  expect(capacities({ trigger: { shouldGrow: (size, capacity) => size > 3 * capacity } })).toEqual([
    8, 16, 32,
  ]);
});

it("a list moves the keys that its policy's function picks", () => {
  const policy = { shouldMove: (finds, key) => key !== 'a' && finds === 2 };
  const list = new lib.ListUpdateSet('abc', { policy });
  expect([...'aabbb'].map((key) => list.has(key) && [...list][0]).join('')).toBe('cccbb');
});

describe.each(['CcHashSet', 'GpHashSet'])('the stats of a %s', (name) => {
  const grid = upTo(4096).map((cell) => ({ x: cell >> 6, y: cell & 63 }));

  it('count the calls of equals that finds make, and tell a poor hash from a good one', () => {
    const [poor, good] = [({ x, y }) => x ^ y, ({ x, y }) => lib.combineHashes(x, y)].map((hash) => {
      let calls = 0;
      const set = new lib[name](grid, { hash, storeHash: false, equals: (a, b) => (calls++, a === b) });
      const counts = grid.map((cell) => ((calls = 0), set.has(cell), calls));
      const stats = set.stats();
      expect(stats.meanProbes).toBe(counts.reduce((a, b) => a + b) / grid.length);
      expect(stats.longestProbe).toBe(Math.max(...counts));
      return stats.unevenness;
    });
    expect([poor > 50, good]).toEqual([true, expect.closeTo(1, 1)]);
  });

  it('are there for no keys and for a few', () => {
    expect(new lib[name]().stats()).toEqual({ meanProbes: 0, longestProbe: 0, unevenness: 0 });
    expect(new lib[name](['a']).stats()).toEqual({ meanProbes: 1, longestProbe: 1, unevenness: 1 });
  });
});
