// The test that the error rates are measured on: finds in two kinds of map, with a known amount of extra work.
import { RbTreeMap } from '../../containers/index.js';
import type { Benchmark, Series } from '../../src/define.js';

export interface ExtraWork {
  percent: number;
  /** How long it is saved up for. Without this, a pass is made as soon as one is owed. */
  everyMs?: number;
}

type Lookup = Pick<ReadonlyMap<number, number>, 'get'>;

export const sink = { value: 0 };

function findAll(map: Lookup, keys: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += map.get(keys[i]!)!;
  return sum;
}

/** How many calls take `ms`, at the pace that the environment gives for this series and size. */
function callsIn(ms: number, series: string, size: number): number {
  const nsPerFind = (JSON.parse(process.env.NS_PER_FIND!) as Record<string, Record<number, number>>)[series]![
    size
  ]!;
  return Math.round((ms * 1e6) / nsPerFind / size);
}

/** The extra work is whole passes over the keys, so that the extra finds are the same finds and cost the same. */
function finding(
  name: string,
  create: (entries: [number, number][]) => Lookup,
  { percent, everyMs }: ExtraWork,
): Series {
  return ({ size, ints }) => {
    const map = create(ints.map((key) => [key, 1]));
    const period = everyMs === undefined ? 1 : callsIn(everyMs, name, size);
    let [calls, owed] = [0, 0];
    return {
      ops: size,
      run() {
        owed += percent;
        if (++calls % period === 0) for (; owed >= 100; owed -= 100) sink.value ^= findAll(map, ints);
        return findAll(map, ints);
      },
    };
  };
}

export function lookups(extra: ExtraWork): Benchmark {
  const series = {
    hash: finding('hash', (entries) => new Map(entries), extra),
    tree: finding('tree', (entries) => new RbTreeMap(entries), extra),
  };
  return { id: 'lookup', sizes: [500, 1000, 2000], series };
}
