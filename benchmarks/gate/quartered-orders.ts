// The study's tests, each series with a twin that makes the same orders and uses a quarter of them. Making fewer
// would also change the series' set-up, which alone moves a time by up to 10%.
import type { Benchmark, Inputs } from '../../src/define.js';
import { registry } from '../index.js';

export const quarterSuffix = '_quarter';

function quartered(inputs: Inputs): Inputs {
  const orders = inputs.orders!.slice(0, Math.ceil(inputs.orders!.length / 4));
  return Object.create(inputs, { orders: { value: orders } }) as Inputs;
}

function withTwins(benchmark: Benchmark): Benchmark {
  const entries = Object.entries(benchmark.series).flatMap(([name, series]) => {
    const prepare = series as (inputs: Inputs) => unknown;
    return [
      [name, (inputs: Inputs) => (quartered(inputs), prepare(inputs))],
      [name + quarterSuffix, (inputs: Inputs) => prepare(quartered(inputs))],
    ];
  });
  return { ...benchmark, series: Object.fromEntries(entries) as Benchmark['series'] };
}

export default Object.values(registry).flat().map(withTwins);
