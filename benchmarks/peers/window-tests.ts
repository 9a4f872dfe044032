// Work at the ends of an ordered map, and in short ranges of it.
import type * as Sdsl from 'js-sdsl';
import { BTreeMap, RbTreeMap } from '../../containers/index.js';
import type { Benchmark, Series } from '../../src/define.js';
import { comparatorFor, queriesFrom, small } from './keys.js';
import { loadPeer } from './load-peer.js';
import { peerTest } from './peer-test.js';

/** One map, behind its library's quickest way to do each thing. */
interface Window {
  set(key: number, value: number): unknown;
  /** Gives its value. */
  popFirst(): number;
  deleteBelow(key: number): unknown;
  /** Of the values from `low` up to, but without, `high`. */
  sum(low: number, high: number): number;
}

function ours(map: BTreeMap<number, number> | RbTreeMap<number, number>): Window {
  return {
    set: (key, value) => map.set(key, value),
    popFirst: () => map.popFirst()![1],
    deleteBelow: (key) => map.deleteRange(map.firstKey(), key),
    sum(low, high) {
      let sum = 0;
      map.forEachInRange(low, high, (value) => (sum += value));
      return sum;
    },
  };
}

interface SortedBTree {
  set(key: number, value: number): unknown;
  get(key: number): number;
  delete(key: number): unknown;
  minKey(): number;
  deleteRange(low: number, high: number, includeHigh: boolean): unknown;
  forRange(
    low: number,
    high: number,
    includeHigh: boolean,
    visit: (key: number, value: number) => void,
  ): unknown;
}

const windows: Record<string, () => Window> = {
  'js-sdsl'() {
    const map = new (loadPeer('js-sdsl') as typeof Sdsl).OrderedMap<number, number>([], comparatorFor('int'));
    return {
      set: (key, value) => map.setElement(key, value),
      popFirst() {
        const [key, value] = map.front()!;
        map.eraseElementByKey(key);
        return value;
      },
      deleteBelow(key) {
        for (let first = map.front()![0]; first < key; first = map.front()![0]) map.eraseElementByKey(first);
      },
      sum(low, high) {
        let sum = 0;
        for (const at = map.lowerBound(low), end = map.lowerBound(high); !at.equals(end); at.next())
          sum += at.pointer[1];
        return sum;
      },
    };
  },
  'sorted-btree'() {
    const { default: BTree } = loadPeer('sorted-btree') as {
      default: new (...args: unknown[]) => SortedBTree;
    };
    const map = new BTree(undefined, comparatorFor('int'));
    return {
      set: (key, value) => map.set(key, value),
      popFirst() {
        const key = map.minKey();
        const value = map.get(key);
        map.delete(key);
        return value;
      },
      deleteBelow: (key) => map.deleteRange(map.minKey(), key, false),
      sum(low, high) {
        let sum = 0;
        map.forRange(low, high, false, (_, value) => void (sum += value));
        return sum;
      },
    };
  },
  BTreeMap: () => ours(new BTreeMap()),
  RbTreeMap: () => ours(new RbTreeMap()),
};

function windowTest(
  name: string,
  work: (window: Window, size: number, seed: number) => ReturnType<Series>,
): Benchmark {
  return peerTest({ id: `window.${name}`, sizes: [small] }, windows, (make, { size, seed }) => {
    const window = make();
    for (let key = 0; key < size; key++) window.set(key, key);
    return work(window, size, seed);
  });
}

/** Adds the next `size` keys, one for each operation, and has `trim` drop the old ones. */
function sliding(trim: (window: Window, oldest: number) => number): Parameters<typeof windowTest>[1] {
  return (window, size) => {
    let next = size;
    return {
      ops: size,
      run() {
        let sum = 0;
        for (let i = 0; i < size; i++) {
          window.set(next++, i);
          sum += trim(window, next - size);
        }
        return sum;
      },
    };
  };
}

export const allWindowTests: Benchmark[] = [
  windowTest(
    'pop_first',
    sliding((window) => window.popFirst()),
  ),
  windowTest(
    'delete_range',
    sliding((window, oldest) => {
      if (oldest % 4 === 0) window.deleteBelow(oldest);
      return 1;
    }),
  ),
  windowTest('range', (window, size, seed) => {
    const lows = queriesFrom([...Array(size - 5).keys()], seed).slice(0, 20_000);
    return {
      ops: lows.length,
      run() {
        let sum = 0;
        for (let i = 0; i < lows.length; i++) sum = (sum + window.sum(lows[i]!, lows[i]! + 5)) | 0;
        return sum;
      },
    };
  }),
];
