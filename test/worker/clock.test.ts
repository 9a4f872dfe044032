import { readSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { canTellLostCpu } from '../../src/system/lost-cpu.js';
import { Clock } from '../../src/worker/clock.js';
import { now } from '../../src/worker/real-time.js';

vi.mock('node:fs', async (original) => ({ ...(await original()), openSync: () => 9, readSync: vi.fn() }));
vi.mock('../../src/worker/real-time.js', () => ({ now: vi.fn() }));
afterEach(() => vi.restoreAllMocks());

it.skipIf(!canTellLostCpu).each([
  ['had the CPU throughout', { usedMs: 10.01 }, 10],
  ['lost the CPU to another process', { usedMs: 6, queuedMs: 4 }, 6],
  ["lost it to the machine's host", { usedMs: 6 }, 6],
  ['slept', { usedMs: 1, waits: 1 }, 10],
  ['slept, and then stood in line', { usedMs: 1, waits: 1, queuedMs: 4 }, 6],
  ["stood in line behind the engine's threads", { usedMs: 10, waits: 2, queuedMs: 3 }, 10, 3],
  ['stood in line behind them and another process', { usedMs: 7, waits: 2, queuedMs: 6 }, 7, 3],
  ['stood in line behind its own helpers', { usedMs: 10, waits: 2, queuedMs: 3, hasHelpers: true }, 10, 3],
  ['kept other threads busy', { usedMs: 25 }, 10, 15],
])(
  '10 ms in which the process %s',
  (_, { usedMs, waits = 0, queuedMs = 0, hasHelpers = false }, expected, threadsMs = 0) => {
    let share = 0;
    now.mockImplementation(() => 50 + 10 * share);
    vi.spyOn(process, 'resourceUsage').mockImplementation(() => ({
      userCPUTime: 750 * (100 + share * usedMs),
      systemCPUTime: 250 * (100 + share * usedMs),
      voluntaryContextSwitches: 7 + share * waits,
    }));
    readSync.mockImplementation((_, buffer) => buffer.write(`1 ${1e6 * (20 + share * queuedMs)} 3\n`));
    Clock.hasHelpers = hasHelpers;
    const clock = new Clock();
    clock.start();
    share = 1;
    clock.stop();
    expect(clock.settle(10)).toEqual({ wallMs: 10, ms: expected, threadsMs: expect.closeTo(threadsMs, 1) });
  },
);
