// A turn in lock-step. The parent decides every call, so that both sides of a gate make exactly the same ones.
import type { RequestOf, Slice } from '../protocol.js';
import type { Calls } from './calls.js';
import { Clock } from './clock.js';
import { eventLoopMs, microtasksMs } from './deferred-work.js';
import { collectorLoad } from './engine.js';
import { now } from './real-time.js';
import { signOfLife } from './replies.js';

export async function stepCalls(calls: Calls, { count, batch }: RequestOf<'step'>): Promise<Slice> {
  const clock = new Clock();
  const slice = { calls: count, wallMs: 0, ms: 0, threadsMs: 0 };
  const add = (ms: number): void => {
    clock.stop();
    const clocked = clock.settle(ms);
    slice.wallMs += clocked.wallMs;
    slice.ms += clocked.ms;
    slice.threadsMs += clocked.threadsMs;
  };
  const { timedMs } = calls.timed;
  const timedBefore = timedMs?.() ?? 0;
  let garbagePerCall: number | undefined;
  let hooksMs = 0;
  for (let left = count; left > 0;) {
    const size = calls.takesOneAtATime ? 1 : Math.min(batch, left);
    const hooksStart = now();
    await calls.setUp(size);
    const load = left === count ? collectorLoad() : NaN;
    clock.start();
    const start = now();
    if (calls.isAsync) await calls.runAsync(size);
    else calls.runSync(size);
    const ms = now() - start + (await microtasksMs());
    add(ms);
    const garbage = left === count ? collectorLoad() - load : NaN;
    if (garbage >= 0) garbagePerCall = garbage / size;
    await calls.tearDown();
    if (calls.hasHooks) hooksMs += now() - hooksStart - ms;
    left -= size;
    signOfLife();
  }
  const timedShare = timedMs ? (timedMs() - timedBefore) / slice.wallMs : 1;
  clock.start();
  add(await eventLoopMs());
  const ms = Math.max(slice.ms, 0);
  return { ...slice, ms: ms * timedShare, setupMs: hooksMs + ms * (1 - timedShare), garbagePerCall };
}
