// A steady process whose call is a pass over a case's steps.
import { PerformanceObserver } from 'node:perf_hooks';
import type { Case, Inputs, SeriesDefinition, StepCase } from '../../define.js';
import type { RequestOf, ResultOf } from '../../protocol.js';
import { isNode } from '../../system/runtime.js';
import { isThenable } from '../case-checks.js';
import { caseFrom } from '../open-case.js';
import { asyncPass, syncPass } from '../steps/passes.js';
import { StepTimes, type Stall } from '../steps/step-times.js';
import { steady, timers } from './steady.js';
import type { Measurer } from './subject.js';
import { nextTurn } from '../real-time.js';

/** With fewer passes, all of them would too often be interrupted at the same index by the machine or the collector. */
const leastPasses = 5;
/** A series that happened to meet no pause would seem to have none. */
const leastPauses = 2;

type PassCase = Case & { times: StepTimes };

let pauses: Stall[] | undefined;

/** A case with a `run` is one step, and its result is its checksum. */
async function openSteps(series: SeriesDefinition, inputs: Inputs): Promise<[StepCase, count: number]> {
  const result: unknown = typeof series === 'function' ? await series(inputs) : series;
  const { step, run } = (result ?? {}) as Record<string, unknown>;
  const { made, isBare } = await caseFrom(result, series, inputs, run && !step ? 'run' : 'step');
  if (step && !isBare) return [made as unknown as StepCase, inputs.size];
  let latest: unknown;
  const whole = {
    setup: made.setup?.bind(made),
    teardown: made.teardown?.bind(made),
    close: made.close?.bind(made),
    step(state: unknown) {
      latest = made.run(state);
      return isThenable(latest) ? latest.then((value) => (latest = value)) : latest;
    },
    checksum: () => latest,
  };
  return [whole as StepCase, 1];
}

async function hasAsyncSteps(made: StepCase): Promise<boolean> {
  const state = await made.setup?.();
  const result = made.step(state, 0);
  await result;
  await made.teardown?.(state);
  return isThenable(result);
}

function inPasses(series: SeriesDefinition): SeriesDefinition {
  return async (inputs: Inputs): Promise<PassCase> => {
    const [made, count] = await openSteps(series, inputs);
    const times = new StepTimes(count);
    return {
      times,
      setup: () => made.setup?.(),
      run: (await hasAsyncSteps(made))
        ? (state) => asyncPass(made, state, times).then(() => made.checksum?.(state))
        : (state) => (syncPass(made, state, times), made.checksum?.(state)),
      teardown: (state) => made.teardown?.(state),
      ...(made.close && { close: () => made.close!() }),
    };
  };
}

function afterWarmUp(): void {
  for (const { calls } of timers.values()) (calls.timed as PassCase).times.forget();
  if (!isNode) return;
  const seen: Stall[] = (pauses = []);
  new PerformanceObserver((list) => {
    for (const { startTime: start, duration: ms } of list.getEntries())
      seen.push({ start, end: start + ms, ms });
  }).observe({ type: 'gc' });
}

export const longest: Measurer = { ...steady, adapt: inPasses, afterWarmUp };

/** Node makes a pause's entry in one turn of the event loop, and delivers it in the next. */
async function pausesDelivered(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

export async function longestStep({ size, forMs }: RequestOf<'longest'>): Promise<ResultOf<'longest'>> {
  const { times } = timers.get(size)!.calls.timed as PassCase;
  while (times.passCount < leastPasses) await steady.repeat!(size);
  await pausesDelivered();
  const ms = times.longest(pauses);
  if (pauses === undefined) return { longest: 1e6 * ms };
  for (let spentMs = 0; spentMs < forMs && times.paused(pauses).length < leastPauses;) {
    spentMs += await steady.repeat!(size);
    await pausesDelivered();
  }
  return { longest: 1e6 * ms, withPauses: 1e6 * Math.max(ms, ...times.paused(pauses)) };
}
