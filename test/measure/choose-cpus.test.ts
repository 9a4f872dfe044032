import { expect, it } from 'vitest';
import { bestCpus, parseCpuList } from '../../src/measure/choose-cpus.js';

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
