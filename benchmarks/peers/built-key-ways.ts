// Each way of counting keys that a program must build, for the race in plain processes.
import { SliceMap, TupleMap } from '../../containers/index.js';
import { loadCorpus, firstDistinct } from '../../src/config/corpus.js';
import * as keys from '../built-keys.js';
import { countIn, increment, innerMap, type Counter, type Pieces, type Points } from '../built-keys.js';
import { loadPeer } from './load-peer.js';

/** It takes the number of distinct keys, and returns the length of their stream and a maker of empty counters. */
export type Way = (size: number) => { length: number; counter: () => Counter };

interface ArrayKeyed {
  get(key: number[]): number | undefined;
  set(key: number[], value: number): unknown;
}

function byGetAndSet(map: ArrayKeyed, { xs, ys, zs }: Points, dimensions: 2 | 3): Counter {
  const key = dimensions === 2 ? [0, 0] : [0, 0, 0];
  return (at) => {
    key[0] = xs[at]!;
    key[1] = ys[at]!;
    if (dimensions === 3) key[2] = zs[at]!;
    const count = (map.get(key) ?? 0) + 1;
    map.set(key, count);
    return count;
  };
}

const pairCounters: Record<string, (points: Points) => Counter> = {
  joined({ xs, ys }) {
    const map = new Map<string, number>();
    return (at) => countIn(map, `${xs[at]!},${ys[at]!}`);
  },
  nested({ xs, ys }) {
    const map = new Map<number, Map<number, number>>();
    return (at) => countIn(innerMap(map, xs[at]!), ys[at]!);
  },
  packed({ xs, ys }) {
    const map = new Map<number, number>();
    return (at) => countIn(map, (xs[at]! << 15) + ys[at]!);
  },
  update({ xs, ys }) {
    const map = new TupleMap<number>();
    const key = [0, 0];
    return (at) => {
      key[0] = xs[at]!;
      key[1] = ys[at]!;
      return map.update(key, increment);
    };
  },
};

const tripleCounters = {
  joined: keys.pointWays.n_hash_map_joined!.counterOf,
  nested: keys.pointWays.n_hash_map_nested!.counterOf,
  packed: keys.pointWays.n_hash_map_packed!.counterOf,
  update: keys.pointWays.tuple_map!.counterOf,
};

function waysOf<Keys>(
  keysOf: (size: number) => Keys,
  lengthOf: (made: Keys) => number,
  counters: Record<string, (made: Keys) => Counter>,
): Record<string, Way> {
  const wayOf =
    (counterOf: (made: Keys) => Counter): Way =>
    (size) => {
      const made = keysOf(size);
      return { length: lengthOf(made), counter: () => counterOf(made) };
    };
  return Object.fromEntries(Object.entries(counters).map(([name, counterOf]) => [name, wayOf(counterOf)]));
}

function pointWays(dimensions: 2 | 3): Record<string, Way> {
  return waysOf(
    (size) => keys.pointsOf(size, 1, dimensions),
    ({ xs }) => xs.length,
    {
      ...(dimensions === 2 ? pairCounters : tripleCounters),
      npm: (points) =>
        byGetAndSet(new (loadPeer('array-keyed-map') as new () => ArrayKeyed)(), points, dimensions),
      ours: (points) => byGetAndSet(new TupleMap<number>(), points, dimensions),
    },
  );
}

function sliceWays<Source extends string | Uint8Array>(
  piecesOf: (text: Pieces<string>) => Pieces<Source>,
  joined: (pieces: Pieces<Source>) => Counter,
): Record<string, Way> {
  const words = (): string[] =>
    firstDistinct(
      loadCorpus(undefined, () => undefined),
      4000,
    );
  return waysOf(
    (size) => piecesOf(keys.textOf(size, 1, words())),
    ({ starts }) => starts.length - 1,
    {
      joined,
      update: keys.sliceCounter,
      ours({ source, starts }) {
        const map = new SliceMap<number>();
        return (at) => {
          const count = (map.get(source, starts[at], starts[at + 1]) ?? 0) + 1;
          map.set(source, count, starts[at], starts[at + 1]);
          return count;
        };
      },
    },
  );
}

export const builtKeyWays: Record<string, Record<string, Way>> = {
  'pairs of ints': pointWays(2),
  'triples of ints': pointWays(3),
  'slices of a string': sliceWays((text) => text, keys.textWays.n_hash_map_sliced!.counterOf),
  'slices of a buffer': sliceWays(keys.bytesOf, keys.byteWays.n_hash_map_decoded!.counterOf),
};
