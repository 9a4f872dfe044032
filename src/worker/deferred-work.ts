// The time of work that calls leave for later: microtasks, finalizers, and callbacks that are already due.
import { microtasksDone, nextTurn, now } from './real-time.js';

/** An empty pass through each queue takes much less than this. */
const busyMicrotasksMs = 0.005;
const busyLoopMs = 0.1;
/** Work that keeps scheduling itself would never let a queue go idle. */
const mostPasses = 8;
/** V8 has compiled the code of an empty pass after this many passes. */
const passesToCompile = 10_000;

async function msOf(pass: () => Promise<void>): Promise<number> {
  const start = now();
  await pass();
  return now() - start;
}

/** The time of the queued microtasks, less the cost of waiting for them. Noise can make it slightly negative. */
export async function microtasksMs(): Promise<number> {
  let totalMs = await msOf(microtasksDone);
  for (let passes = 1; passes < mostPasses; passes++) {
    const ms = await msOf(microtasksDone);
    if (ms < busyMicrotasksMs) return totalMs - passes * ms;
    totalMs += ms;
  }
  return totalMs;
}

/** Keeps the compiling of `microtasksMs` out of a series' time. That matters where set-up leaves little timed work. */
export async function compileMicrotaskTimer(): Promise<void> {
  for (let passes = 0; passes < passesToCompile; passes += 2) await microtasksMs();
}

/** Runs the event loop until a turn is idle, and returns the time of the turns that had work to do. */
export async function eventLoopMs(): Promise<number> {
  // The first turn may end before the phase in which V8 runs finalizers.
  let totalMs = 0;
  for (let passes = 0; passes < mostPasses; passes++) {
    const ms = await msOf(nextTurn);
    if (ms > busyLoopMs) totalMs += ms;
    else if (passes > 0) break;
  }
  return totalMs;
}
