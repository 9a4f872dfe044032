import { expect, it } from 'vitest';
import { bestCpus, parseCpuList } from '../../src/measure/choose-cpus.js';
import { cpuQuota } from '../../src/system/cpu-quota.js';

const machine = (count, more = () => ({})) =>
  Array.from({ length: count }, (_, number) => ({
    number,
    idleShare: 1,
    core: `${number}`,
    speed: 0,
    ...more(number),
  }));
const threads = (number) => ({ core: `${number % 4}` });

it('reads the allowed CPUs', () => {
  expect(parseCpuList('0-2,5,8-9')).toEqual([0, 1, 2, 5, 8, 9]);
});

it.each([
  ['both of two', machine(2), undefined, [1, 0]],
  ['all but one of many', machine(6), undefined, [5, 4, 3, 2, 1]],
  ['the idle one', machine(2, (number) => ({ idleShare: 1 - number })), undefined, [0]],
  [
    'the idlest, where all are busy',
    machine(3, (number) => ({ idleShare: number === 1 ? 0.4 : 0 })),
    undefined,
    [1],
  ],
  ['one thread of each core', machine(8, threads), undefined, [7, 6, 5, 4]],
  [
    'no thread beside a busy one',
    machine(8, (n) => ({ ...threads(n), idleShare: n === 1 ? 0 : 1 })),
    undefined,
    [7, 6, 4],
  ],
  ['the fast cores', machine(6, (number) => ({ speed: number < 2 ? 5000 : 3800 })), undefined, [1, 0]],
  ['as many as asked for, whole cores first', machine(8, threads), 5, [7, 6, 5, 4, 3]],
  ['no more than there are', machine(2), 16, [1, 0]],
])('measures on %s', (_, cpus, jobs, chosen) => {
  expect(bestCpus(cpus, jobs)).toEqual(chosen);
});

it.each([
  [{ cgroup: '0::/', 'cpu.max': 'max 100000' }, Infinity],
  [{ cgroup: '0::/a/b', 'a/cpu.max': '250000 100000', 'a/b/cpu.max': '400000 100000' }, 2],
  [
    {
      cgroup: '5:memory:/x\n3:cpu,cpuacct:/x',
      'cpu,cpuacct/cpu.cfs_quota_us': '50000',
      'cpu,cpuacct/cpu.cfs_period_us': '100000',
    },
    1,
  ],
  [{ cgroup: '3:cpu:/', 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }, Infinity],
])('finds the CPU quota of %j', (files, quota) => {
  expect(cpuQuota((path) => files[path.replace(/^\/(proc\/self|sys\/fs\/cgroup)\//, '')] ?? '')).toBe(quota);
});
