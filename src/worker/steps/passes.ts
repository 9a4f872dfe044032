// One pass over a case's steps, each timed by itself.
import type { StepCase } from '../../define.js';
import { refusePromise } from '../case-checks.js';
import { Clock } from '../clock.js';
import type { StepTimes } from './step-times.js';
import { nextTurn, now } from '../real-time.js';

/** Another program's turn lasts longer than this, and asking the system about it takes some µs. */
const leastInterruptedMs = 0.1;

/** The latest result, kept so that the optimiser must compute it. */
const results: unknown[] = [null];

/**
 * Subtracts other programs' turns on the CPU from long stretches. Any such turn makes a stretch long, so none is
 * missed.
 */
class OwnTime {
  private readonly clock = new Clock();
  private since = 0;

  constructor() {
    this.restart();
  }

  of(wallMs: number): number {
    if (wallMs < leastInterruptedMs) return wallMs;
    this.clock.stop();
    const allMs = now() - this.since;
    const lostMs = allMs - this.clock.settle(allMs).ms;
    this.restart();
    // If more than the whole stretch was lost, the loss happened between two steps, and nothing is subtracted.
    return lostMs < wallMs ? wallMs - lostMs : wallMs;
  }

  private restart(): void {
    this.clock.start();
    this.since = now();
  }
}

/** Stretches must leave no gap. Another program's turn could fall into one, and be subtracted from the wrong stretch. */
function nextStart(start: number, end: number): number {
  return end - start < leastInterruptedMs ? end : now();
}

export function syncPass(made: StepCase, state: unknown, times: StepTimes): void {
  const own = new OwnTime();
  for (let index = 0, start = now(); index < times.stepCount; index++) {
    results[0] = made.step(state, index);
    const end = now();
    times.add(index, start, end, own.of(end - start));
    if (typeof results[0] === 'object')
      refusePromise(results[0], 'step returns a promise on only some calls. Make it an async function');
    start = nextStart(start, end);
  }
  times.endPass();
}

/** Spins the event loop while a step is under way, so that a long turn of it is work and never waiting. */
async function longestTurn(
  step: () => unknown,
  own: OwnTime,
): Promise<[start: number, end: number, ms: number]> {
  const progress = { isDone: false };
  let longest: [number, number, number] = [0, 0, 0];
  let start = now();
  const pending = Promise.resolve(step()).finally(() => (progress.isDone = true));
  // A rejection is thrown below, and must not be reported as unhandled in the meantime.
  pending.catch(() => undefined);
  do {
    await nextTurn();
    const end = now();
    const ms = own.of(end - start);
    if (ms >= longest[2]) longest = [start, end, ms];
    start = nextStart(start, end);
  } while (!progress.isDone);
  results[0] = await pending;
  return longest;
}

/** An async step's time is the longest for which the event loop was held meanwhile. */
export async function asyncPass(made: StepCase, state: unknown, times: StepTimes): Promise<void> {
  const own = new OwnTime();
  for (let index = 0; index < times.stepCount; index++)
    times.add(index, ...(await longestTurn(() => made.step(state, index), own)));
  times.endPass();
}
