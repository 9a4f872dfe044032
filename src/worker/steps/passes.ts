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

/** Takes the turns of other programs out of long stretches. Each such turn makes a stretch long, and so falls in one. */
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
    // More than the whole was lost between two steps, and then the stretch says nothing.
    return lostMs < wallMs ? wallMs - lostMs : wallMs;
  }

  private restart(): void {
    this.clock.start();
    this.since = now();
  }
}

/** Stretches leave no gap, in which another program's turn could fall and be taken out of the wrong one. */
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
      refusePromise(results[0], 'step returns a promise only at times. Make it an async function');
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
  // Its failure is thrown below, and must not pass for an unhandled one meanwhile.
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
