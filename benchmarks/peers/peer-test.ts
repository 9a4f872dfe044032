import type { Benchmark, Inputs, Series } from '../../src/define.js';
import { needs } from './keys.js';

/** A test with a series for each contender. Its id is `peers.FAMILY.NAME`. */
export function peerTest<C>(
  test: Pick<Benchmark, 'id' | 'sizes' | 'unit' | 'per'>,
  contenders: Record<string, C>,
  workload: (contender: C, inputs: Inputs) => ReturnType<Series>,
): Benchmark {
  const series = Object.entries(contenders).map(([name, contender]): [string, Series] => [
    name,
    (inputs) => workload(contender, inputs),
  ]);
  return { ...test, id: `peers.${test.id}`, needs, stateless: true, series: Object.fromEntries(series) };
}

export function only<C>(contenders: Record<string, C>, ...names: string[]): Record<string, C> {
  return Object.fromEntries(names.map((name) => [name, contenders[name]!]));
}
