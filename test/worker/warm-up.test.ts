// The warm-up on a made-up engine, whose clock moves only as the work runs.
import { expect, it, vi } from 'vitest';
import { projectSettings } from '../../src/suite-settings.js';
import { warmUp } from '../../src/worker/warm-up.js';

const world = vi.hoisted(() => ({}));
vi.mock('../../src/worker/engine.js', () => ({
  engineSigns: () => ({
    codeBytes: world.code(world.workMs),
    memoryKb: world.memoryKb(world.workMs),
    hasHugeFunction: world.isHuge,
  }),
}));
vi.mock('../../src/worker/clock.js', () => ({
  Clock: class {
    start = () => (this.from = world.workMs);
    stop() {}
    settle = () => ({ ms: world.workMs - this.from });
  },
}));

function warm(changes, callsMs = [1]) {
  const still = { code: () => 0, memoryKb: () => 0, best: () => 1 };
  Object.assign(world, { ...still, workMs: 0, callsPerMs: 1000, isHuge: false, calls: [] }, changes);
  const timers = callsMs.map((batchMs) => ({
    batchMs,
    get callCount() {
      return world.workMs * world.callsPerMs;
    },
    get best() {
      return { runMs: world.best(world.workMs) };
    },
    calibrate: async () => void ((world.workMs += batchMs), world.calls.push(batchMs)),
  }));
  return warmUp(timers, { warmupMs: 100, sliceMs: 2 }, projectSettings);
}

it('ends soon where nothing changes', async () => {
  expect(await warm({})).toMatchObject({ ms: 300, unsettled: undefined });
});

it.each([
  ['compiling', (until) => ({ code: (ms) => 2000 * Math.min(ms, until) })],
  ['growing', (until) => ({ memoryKb: (ms) => 200 * Math.min(ms, until) })],
  ['faster', (until) => ({ best: (ms) => 1 / (1 + Math.min(ms, until)) })],
])('outlasts what is %s, and says so if that never ends', async (word, changing) => {
  const { ms, unsettled } = await warm(changing(1000));
  expect([ms >= 1500 && ms < 2500, unsettled]).toEqual([true, undefined]);
  expect((await warm(changing(Infinity))).unsettled).toContain(word);
});

it('waits for enough calls, within a limit', async () => {
  expect((await warm({ callsPerMs: 25 })).ms).toBeGreaterThanOrEqual(800);
  expect(await warm({ callsPerMs: 1 })).toMatchObject({ ms: expect.closeTo(1520, -2), unsettled: undefined });
});

it('waits for a function so large that V8 takes seconds to look at it', async () => {
  expect((await warm({ isHuge: true })).ms).toBeGreaterThanOrEqual(3000);
});

it('runs a size of long calls in every stretch, beside the small one', async () => {
  await warm({}, [1, 50]);
  expect(world.calls.filter((ms) => ms === 50).length).toBeGreaterThanOrEqual(3);
  expect(world.calls.filter((ms) => ms === 1).length).toBeGreaterThan(150);
});

it('makes few calls of work that takes seconds', async () => {
  await warm({ code: (ms) => 2000 * ms }, [1300]);
  expect(world.calls.length).toBeLessThanOrEqual(5);
});
