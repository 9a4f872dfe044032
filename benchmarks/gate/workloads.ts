// Work whose cost is hard to measure. Every workload returns the same checksum, so that they can share a test.
import type { Benchmark, Inputs, TimedCase } from '../../src/define.js';

type Workload = (inputs: Inputs) => TimedCase;

/** Keeps results alive that are not part of the checksum. */
export const sink = { value: 0, object: {} };

function work(ints: readonly number[]): number {
  let digest = 0;
  for (let i = 0; i < ints.length; i++) digest = (Math.imul(digest, 31) + ints[i]!) | 0;
  return digest;
}

/** How many calls of `work` on `size` ints take `ms`. It is given by the environment, so all processes agree. */
function callsIn(ms: number, size: number): number {
  return Math.round((ms * 1e6) / Number(process.env.NS_PER_INT) / size);
}

function withBursts(everyMs: number, extraShare: number): Workload {
  return ({ ints, size }) => {
    const period = callsIn(everyMs, size);
    let calls = 0;
    return {
      run() {
        if (++calls % period === 0) for (let k = 0; k < period * extraShare; k++) sink.value ^= work(ints);
        return work(ints);
      },
    };
  };
}

function withObjects(count: number, ringLength: number): Workload {
  return ({ ints }) => {
    const ring = new Array<object>(ringLength).fill({});
    let at = 0;
    return {
      run() {
        for (let i = 0; i < count; i++, at = at + 1 === ringLength ? 0 : at + 1) ring[at] = { at, i };
        return work(ints);
      },
    };
  };
}

export const workloads: Record<string, Workload> = {
  plain: ({ ints }) => ({ run: () => work(ints) }),
  'steady, twice the work': withBursts(0.005, 1),
  'a burst every 5 ms': withBursts(5, 1),
  'a burst every 60 ms': withBursts(60, 1),
  allocating: withObjects(2000, 16),
  retaining: withObjects(200, 400_000),
};

export default { id: 'truth', sizes: [5000], series: workloads } satisfies Benchmark;
