// Promised costs, counted in comparisons, probes or nodes touched.
import { describe, expect, it, vi } from 'vitest';
import * as lib from '../../containers/index.js';
import { chainsOf } from './regression/invariants.js';

const n = 4096;
const log = 12;
const ascending = [...Array(n).keys()];
const shuffled = ascending.map((i) => (i * 2_654_435_761) % n);
const total = (costs) => costs.reduce((sum, cost) => sum + cost, 0);
const mean = (costs) => total(costs) / costs.length;
const worst = (costs) => Math.max(...costs);

function counting(callback = (a, b) => a - b) {
  let calls = 0;
  return {
    counted: (...args) => ++calls && callback(...args),
    /** The calls that `action` makes for each item. */
    costs: (items, action) =>
      items.map((item, index) => {
        calls = 0;
        action(item, index);
        return calls;
      }),
  };
}

function countedHeap(name, values = []) {
  const { counted: compare, costs } = counting();
  const heap = new lib[name]([], { compare });
  return {
    heap,
    costs,
    handles: values.map((value) => heap.push(value)),
    another: () => new lib[name](values, { compare }),
  };
}

describe('heaps', () => {
  it.each([
    ['PairingHeap', worst, 1],
    ['ThinHeap', worst, 1],
    ['RcBinomialHeap', worst, 2],
    ['BinomialHeap', mean, 2],
    ['BinaryHeap', worst, log],
  ])('%s pushes within its bound', (name, statistic, bound) => {
    for (const values of [ascending, shuffled]) {
      const { heap, costs } = countedHeap(name);
      expect(statistic(costs(values, (value) => heap.push(value)))).toBeLessThanOrEqual(bound);
    }
  });

  it('the redundant counter links once a push, where the plain one carries all the way', () => {
    const mostLinks = (heap) =>
      worst(
        shuffled.map((value) => {
          const trees = heap.store.rootLists().length;
          heap.push(value);
          return trees + 1 - heap.store.rootLists().length;
        }),
      );
    expect([mostLinks(new lib.RcBinomialHeap()), mostLinks(new lib.BinomialHeap())]).toEqual([1, log]);
  });

  it.each([
    ['PairingHeap', mean],
    ['ThinHeap', mean],
    ['RcBinomialHeap', worst],
    ['BinomialHeap', worst],
    ['BinaryHeap', worst],
  ])('%s pops, modifies and erases in logarithmic time', (name, statistic) => {
    const { heap, costs, handles } = countedHeap(name, [...shuffled, ...shuffled]);
    const handleAt = (index) => handles[index] ?? heap.find((value) => value === shuffled[index]);
    const some = ascending.slice(0, n / 4);
    expect(statistic(costs(some, (i) => heap.modify(handleAt(i), i % 2 ? -i : n + i)))).toBeLessThan(4 * log);
    expect(statistic(costs(some, (i) => heap.erase(handleAt(n / 4 + i))))).toBeLessThan(4 * log);
    expect(statistic(costs(ascending, () => heap.pop()))).toBeLessThan(4 * log);
  });

  it.each([
    ['PairingHeap', 1],
    ['ThinHeap', 1],
    ['BinomialHeap', 2 * log + 2],
    ['RcBinomialHeap', 4 * log],
    ['BinaryHeap', 4 * n],
  ])('%s joins within its bound', (name, bound) => {
    const { heap, costs, another } = countedHeap(name, shuffled.slice(1));
    expect(costs([another()], (other) => heap.join(other))[0]).toBeLessThanOrEqual(bound);
  });

  it('the thin heap raises a value in constant amortised time', () => {
    const { heap, costs, handles } = countedHeap('ThinHeap', [...shuffled, n]);
    heap.pop();
    const { counted, costs: cuts } = counting(heap.store.addRoot.bind(heap.store));
    heap.store.addRoot = counted;
    let comparisons = 0;
    const raise = (i) => (comparisons += costs([i], () => heap.modify(handles[i], n + i))[0]);
    expect(mean(cuts(ascending, raise))).toBeLessThan(2);
    expect(comparisons).toBeLessThanOrEqual(2 * n);
  });
});

describe('trees', () => {
  it.each([
    ['RbTreeSet', worst, 2 * log],
    ['BTreeSet', worst, log + 3],
    ['OvTreeSet', worst, log + 1],
    ['SplayTreeSet', mean, 2 * log],
  ])('%s ranks in logarithmic time after ascending inserts', (name, statistic, bound) => {
    const { counted: compare, costs } = counting();
    const set = new lib[name]([], { compare, nodeUpdate: lib.orderStatistics });
    for (const key of ascending) set.add(key);
    for (const keys of [ascending, shuffled]) {
      expect(statistic(costs(keys, (key) => set.orderOfKey(key)))).toBeLessThanOrEqual(bound);
    }
  });

  it.each(['BTreeSet', 'RbTreeSet', 'SplayTreeSet', 'OvTreeSet'])(
    '%s is built from sorted keys in linear time',
    (name) => {
      const { counted: compare, costs } = counting();
      expect(costs([ascending], (keys) => new lib[name](keys, { compare }))[0]).toBeLessThanOrEqual(2 * n);
    },
  );

  it('an ordered vector is built, united and thinned in one piece, and not by a shift for each key', () => {
    const set = new lib.OvTreeSet([0]);
    const prototype = Object.getPrototypeOf(set.store);
    const spies = ['put', 'erase'].map((method) => vi.spyOn(prototype, method));
    const whole = new lib.OvTreeSet(shuffled);
    const sizes = [set.union(whole).size, whole.difference(set).size, whole.deleteIf((key) => key % 2)];
    expect([sizes, spies.map((spy) => spy.mock.calls.length)]).toEqual([
      [n, n - 1, n / 2],
      [0, 0],
    ]);
    vi.restoreAllMocks();
  });

  it('a B-tree splits and joins by rebuilding a few nodes on each level', () => {
    const { counted: measure, costs } = counting(() => 1);
    const set = new lib.BTreeSet([...Array(300_000).keys()], {
      nodeUpdate: { measure, combine: (a, b) => a + b },
    });
    set.root();
    const touched = costs(shuffled.slice(0, 100), (key) => {
      set.join(set.split(key * 70));
      expect(set.root().metadata).toBe(300_000);
    });
    expect(worst(touched)).toBeLessThan(4 * 4 * 31);
  });

  it('a splay tree finds the last key used in one comparison', () => {
    const { counted: compare, costs } = counting();
    const set = new lib.SplayTreeSet(shuffled, { compare });
    expect(costs([7, 7, 7], (key) => set.has(key)).slice(1)).toEqual([1, 1]);
  });

  it.each([
    ['RbTreeSet', worst],
    ['SplayTreeSet', mean],
  ])('%s splits and joins by touching O(log n) nodes', (name, statistic) => {
    // Every node that is relinked or recounted goes stale, and so is measured again.
    const { counted: measure, costs } = counting(() => 1);
    const set = new lib[name](shuffled, { nodeUpdate: { measure, combine: (a, b) => a + b } });
    set.root();
    const touched = costs(shuffled.slice(0, 500), (key) => {
      set.join(set.split(key));
      expect(set.root().metadata).toBe(n);
    });
    expect(statistic(touched)).toBeLessThan(5 * log);
  });
});

describe.each(['CcHashSet', 'GpHashSet'])('%s', (name) => {
  const longestRun = ({ store }) => {
    if (name === 'GpHashSet')
      return worst(
        store.cells
          .subarray(0, store.capacity)
          .map((code) => +(code !== 0))
          .join('')
          .split('0')
          .map((run) => run.length),
      );
    return worst(chainsOf(store).map((chain) => chain.length));
  };

  it.each([2 ** 8, 2 ** 16, 2 ** 32])('spreads the multiples of %d by default', (stride) => {
    expect(longestRun(new lib[name](ascending.map((i) => i * stride)))).toBeLessThan(
      name === 'CcHashSet' ? 10 : 60,
    );
  });

  it("spreads a user's hash that varies only in its high bits", () => {
    expect(longestRun(new lib[name](ascending, { hash: (i) => (i << 16) | 1 }))).toBeLessThan(60);
  });

  it('spreads symbols that share a description', () => {
    expect(longestRun(new lib[name](ascending.map(() => Symbol('a'))))).toBeLessThan(60);
  });

  it.each([{ maxLoad: 0.75, hash: lib.defaultHash }, { rangedHash: lib.multiplyShiftHash }])(
    'is filled from another table about as quickly as from an array: %o',
    (options) => {
      const { counted: equals, costs } = counting(Object.is);
      const keys = [...Array(40_000).keys()];
      const source = new lib[name](keys, options);
      const [fromArray, fromTable] = costs(
        [keys, source],
        (items) => new lib[name](items, { ...options, equals, storeHash: false }),
      );
      expect(fromTable).toBeLessThan(4 * fromArray);
    },
  );

  it('does not walk over its drained part again for each first key', () => {
    const set = new lib[name](ascending, { minLoad: 0 });
    while (set.size > 1) set.delete(set.keys().next().value);
    expect(set.store.walkStart).toBeGreaterThan(0.99 * (set.store.blockCount ?? n));
  });

  it('shows the effect of the identity hash under a mask', () => {
    expect(
      longestRun(
        new lib[name](
          ascending.map((i) => i << 8),
          { hash: lib.identityHash },
        ),
      ),
    ).toBeGreaterThan(100);
  });

  it('stays small and quick through churn at a constant size', () => {
    const { counted: hash, costs } = counting(lib.defaultHash);
    const set = new lib[name](ascending.slice(0, 511), { hash });
    const steps = [...Array(50_000).keys()];
    expect(mean(costs(steps, (i) => set.add(i + 511).delete(i)))).toBeLessThan(4);
    expect(set.capacity).toBeLessThanOrEqual(2048);
    expect(longestRun(set)).toBeLessThan(60);
  });

  it('hashes each key once if it stores hashes', () => {
    const { counted: hash, costs } = counting(lib.defaultHash);
    const set = new lib[name]([], { hash, storeHash: true });
    expect(total(costs(shuffled, (key) => set.add(key)))).toBe(n);
  });

  it('makes room for a refill in one step, and for no more than the last fill needs', () => {
    const set = new lib[name]();
    const capacitiesOfFill = (count) => {
      set.clear();
      return [...new Set(Array.from({ length: count }, (_, key) => set.add(`k${key}`).capacity))];
    };
    expect(capacitiesOfFill(100)).toEqual([8, 16, 32, 64, 128, 256]);
    expect(capacitiesOfFill(100)).toEqual([8, 16, 256]);
    expect(capacitiesOfFill(9)).toEqual([8, 16, 256]);
    expect(capacitiesOfFill(9)).toEqual([8, 16, 32]);
    capacitiesOfFill(5000);
    expect(capacitiesOfFill(9)).toEqual([8, 16, 8192]);
    set.delete('k0');
    expect(set.capacity).toBe(64);
  });

  it('shrinks as it empties', () => {
    const set = new lib[name](ascending);
    set.deleteIf((key) => key > 0);
    expect(set.capacity).toBe(8);
  });
});

describe('the max-collision trigger', () => {
  it('keeps chains short, never shrinks, and does not chase a constant hash', () => {
    const set = new lib.CcHashSet(ascending, { trigger: 'max-collision' });
    const { capacity } = set;
    set.deleteIf(() => true);
    expect([capacity >= n, set.capacity]).toEqual([true, capacity]);
    const colliding = new lib.CcHashSet(ascending.slice(0, 200), { trigger: 'max-collision', hash: () => 0 });
    expect(colliding.capacity).toBeLessThanOrEqual(200 * 16);
  });
});

describe('list-update policies', () => {
  it.each([
    [{}, ['acb', 'acb']],
    [{ policy: 'counter', maxCount: 2 }, ['cba', 'acb']],
  ])('%o moves a key as it says', (options, orders) => {
    const set = new lib.ListUpdateSet('abc', options);
    expect(orders.map(() => set.has('a') && [...set].join(''))).toEqual(orders);
  });
});
