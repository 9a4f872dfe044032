// The jobs in which a program that uses `Map` must first build its key: counting points of a grid, and words of a text.
import { SliceMap, TupleMap } from '../containers/index.js';
import type { Benchmark, Inputs, SeriesInfo, TimedCase } from '../src/define.js';
import type { Job } from '../src/define-claim.js';
import { seededInts } from '../src/system/random.js';

const sizes = [100, 2000, 20_000, 100_000, 1_000_000];
const updatesInCall = 2048;
const leastUpdates = 2 ** 18;

/** Adds 1 to the count of the key with this index, and returns the new count. */
export type Counter = (index: number) => number;

interface Way<Keys> extends SeriesInfo {
  counterOf: (keys: Keys) => Counter;
}

export interface Points {
  xs: Int32Array;
  ys: Int32Array;
  zs: Int32Array;
}

/** The keys lie between two neighbours of `starts`. */
export interface Pieces<Source> {
  source: Source;
  starts: Int32Array;
}

export const increment = (count = 0): number => count + 1;

export function countIn<K>(map: Map<K, number>, key: K): number {
  const count = (map.get(key) ?? 0) + 1;
  map.set(key, count);
  return count;
}

export function innerMap<V>(outer: Map<number, Map<number, V>>, key: number): Map<number, V> {
  let inner = outer.get(key);
  if (inner === undefined) outer.set(key, (inner = new Map<number, V>()));
  return inner;
}

/** Every one of `size` keys once, and then random ones. */
function keyIndexes(size: number, seed: number): Int32Array {
  const next = seededInts(seed);
  const length = updatesInCall * Math.ceil(Math.max(2 * size, leastUpdates) / updatesInCall);
  return Int32Array.from({ length }, (_, index) => (index < size ? index : (next() >>> 0) % size));
}

/** A stream of points, of which `size` are distinct. They fill about half of a square or a cube around the origin. */
export function pointsOf(size: number, seed: number, dimensions: 2 | 3): Points {
  const side = Math.ceil((2 * size) ** (1 / dimensions));
  const next = seededInts(seed);
  const cells = Int32Array.from({ length: size }, (_, index) => 2 * index + (next() & 1));
  const stream = keyIndexes(size, seed).map((index) => cells[index]!);
  const along = (axis: number): Int32Array =>
    stream.map((cell) => (Math.floor(cell / side ** axis) % side) - (side >> 1));
  return { xs: along(0), ys: along(1), zs: along(2) };
}

/** A text with `size` distinct words. They are those of `words`, and past those, the same with a number at the end. */
export function textOf(size: number, seed: number, words: readonly string[]): Pieces<string> {
  const plain = words.filter((word) => /^[a-z]+$/i.test(word));
  const wordAt = (index: number): string =>
    plain[index % plain.length]! + String(Math.floor(index / plain.length) || '');
  const stream = Array.from(keyIndexes(size, seed), wordAt);
  const starts = new Int32Array(stream.length + 1);
  stream.forEach((word, index) => (starts[index + 1] = starts[index]! + word.length));
  return { source: stream.join(''), starts };
}

export function bytesOf({ source, starts }: Pieces<string>): Pieces<Buffer> {
  return { source: Buffer.from(source, 'latin1'), starts };
}

export const pointWays: Record<string, Way<Points>> = {
  n_hash_map_joined: {
    description: "Map, with a key that is built from the point's coordinates",
    code: 'new Map() // with keys `${x},${y},${z}`',
    counterOf({ xs, ys, zs }) {
      const map = new Map<string, number>();
      return (at) => countIn(map, `${xs[at]!},${ys[at]!},${zs[at]!}`);
    },
  },
  n_hash_map_nested: {
    description: 'A Map of Maps of Maps',
    code: 'new Map() // with an inner Map for each x, and another for each y',
    counterOf({ xs, ys, zs }) {
      const map = new Map<number, Map<number, Map<number, number>>>();
      return (at) => countIn(innerMap(innerMap(map, xs[at]!), ys[at]!), zs[at]!);
    },
  },
  n_hash_map_packed: {
    description:
      'Map, with the coordinates packed into one integer, which needs each to lie between -512 and 511',
    code: 'new Map() // with the coordinates packed into one integer',
    counterOf({ xs, ys, zs }) {
      const map = new Map<number, number>();
      return (at) => countIn(map, (xs[at]! << 20) + (ys[at]! << 10) + zs[at]!);
    },
  },
  tuple_map: {
    description: 'TupleMap, by its update method, with one array for every key',
    code: 'new TupleMap()',
    counterOf({ xs, ys, zs }) {
      const map = new TupleMap<number>();
      const key = [0, 0, 0];
      return (at) => {
        key[0] = xs[at]!;
        key[1] = ys[at]!;
        key[2] = zs[at]!;
        return map.update(key, increment);
      };
    },
  },
};

export function sliceCounter({ source, starts }: Pieces<string | Uint8Array>): Counter {
  const map = new SliceMap<number>();
  return (at) => map.update(source, increment, starts[at], starts[at + 1]);
}

const sliceWay = {
  description: 'SliceMap, by its update method',
  code: 'new SliceMap()',
  counterOf: sliceCounter,
};

export const textWays: Record<string, Way<Pieces<string>>> = {
  n_hash_map_sliced: {
    description: 'Map, with a substring for each key',
    code: 'new Map() // with keys text.slice(start, end)',
    counterOf({ source, starts }) {
      const map = new Map<string, number>();
      return (at) => countIn(map, source.slice(starts[at], starts[at + 1]));
    },
  },
  slice_map: sliceWay,
};

export const byteWays: Record<string, Way<Pieces<Buffer>>> = {
  n_hash_map_decoded: {
    description: 'Map, with a string that is decoded from the bytes of each key',
    code: "new Map() // with keys buffer.toString('latin1', start, end)",
    counterOf({ source, starts }) {
      const map = new Map<string, number>();
      return (at) => countIn(map, source.toString('latin1', starts[at], starts[at + 1]));
    },
  },
  slice_map: sliceWay,
};

/** The map is filled first, untimed. Each call then takes the next stretch of the stream. */
function counting(count: Counter, size: number, length: number): TimedCase {
  for (let at = 0; at < size; at++) count(at);
  const first = updatesInCall * Math.ceil(size / updatesInCall);
  let start = first;
  return {
    ops: updatesInCall,
    run() {
      let seenBefore = 0;
      for (let at = start; at < start + updatesInCall; at++) seenBefore += Number(count(at) > 1);
      start = start + updatesInCall < length ? start + updatesInCall : first;
      return seenBefore;
    },
  };
}

function countTest<Keys extends Points | Pieces<unknown>>(
  name: string,
  title: string,
  ways: Record<string, Way<Keys>>,
  keysOf: (inputs: Inputs) => Keys,
): Benchmark {
  const entries = Object.entries(ways);
  const seriesOf =
    ({ counterOf }: Way<Keys>) =>
    (inputs: Inputs) => {
      const keys = keysOf(inputs);
      return counting(counterOf(keys), inputs.size, 'xs' in keys ? keys.xs.length : keys.starts.length - 1);
    };
  return {
    id: `scale.${name}`,
    title,
    description:
      'Fills a map with n distinct keys, and adds 1 to the counts of random ones. The checksum is the number of keys that were found.',
    per: 'update',
    sizes,
    stateless: true,
    needs: { distinctWords: 4000 },
    charts: [{ file: `scale_${name}.png`, series: Object.keys(ways) }],
    series: Object.fromEntries(entries.map(([series, way]) => [series, seriesOf(way)])),
    seriesInfo: Object.fromEntries(
      entries.map(([series, { description, code }]) => [series, { description, code }]),
    ),
  };
}

const textFor = ({ size, seed, distinctWords }: Inputs): Pieces<string> => textOf(size, seed, distinctWords);

export const builtKeyTests = [
  countTest(
    'tuple_count',
    'Count by 3D coordinates, or by another tuple of numbers',
    pointWays,
    ({ size, seed }) => pointsOf(size, seed, 3),
  ),
  countTest('slice_count', 'Count words that are cut from a string', textWays, textFor),
  countTest('bytes_count', 'Count words that are cut from a buffer', byteWays, (inputs) =>
    bytesOf(textFor(inputs)),
  ),
];

/** Packing is no general advice, since it fails in silence on a coordinate that is out of range. */
export const builtKeyJobs: Job[] = builtKeyTests.map(({ id, title, series }) => ({
  need: title!,
  test: id,
  among: Object.keys(series).filter((name) => name !== 'n_hash_map_packed'),
  faultOf: (code) => (code.includes('packed') ? 'it works only for small coordinates' : undefined),
}));
