import { afterEach, expect, it, vi } from 'vitest';
import { canTellLostCpu } from '../../src/system/lost-cpu.js';
import { CpuClock } from '../../src/worker/cpu-clock.js';

afterEach(() => vi.restoreAllMocks());

it.skipIf(!canTellLostCpu).each([
  ['had the CPU throughout', 10.01, 0, 10],
  ['lost the CPU to another process', 6, 0, 6],
  ['slept', 1, 1, 10],
  ['kept other threads busy', 25, 0, 10],
])('10 ms in which the process %s', (_, usedMs, waits, expected) => {
  const usage = (ms, switches) => ({
    userCPUTime: 750 * ms,
    systemCPUTime: 250 * ms,
    voluntaryContextSwitches: switches,
  });
  vi.spyOn(process, 'resourceUsage')
    .mockReturnValueOnce(usage(100, 7))
    .mockReturnValueOnce(usage(100 + usedMs, 7 + waits));
  const clock = new CpuClock();
  clock.start();
  clock.stop();
  expect(clock.settle(10)).toBe(expected);
});
