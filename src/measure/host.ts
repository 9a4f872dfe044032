// The machine that a round runs on.
import type { Participant } from './participant.js';
import type { Worker } from './worker-process.js';

/** The scheduler reaches processes and the clock only through this, so that tests can supply a fake one. */
export interface Host {
  /** Starts a process on the CPU of that job. */
  launch(participant: Participant, job: number): Worker;
  /** The number of CPUs that measure at once. They are numbered from 0. */
  jobs: number;
  /** The number of processes that fit in memory, which limits how many rounds run at once. */
  room: number;
  /** Makes the system keep free pages ready for that many processes to grow into. See ready-memory.ts. */
  readyMemory?(processCount: number): Promise<void>;
  now(): number;
  random: () => number;
}

/** A round's own CPU, and a way to borrow idle ones. */
export interface Place {
  job: number;
  /** Runs `work` on an idle CPU. Returns undefined if none is idle. */
  borrow?(work: (job: number) => Promise<void>): Promise<void> | undefined;
}

/** Does what `spread` does, and returns the results in the order of the items. */
export async function mapSpread<T, R>(
  items: readonly T[],
  place: Place,
  work: (item: T, job: number) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  await spread([...items.entries()], place, async ([index, item], job) => {
    results[index] = await work(item, job);
  });
  return results;
}

/** Does `begin` for each item, one at a time on each CPU: the round's own, and those that it can borrow. */
export async function spread<T>(
  items: readonly T[],
  place: Place,
  begin: (item: T, job: number) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const helpers: Promise<void>[] = [];
  const work = async (job: number): Promise<void> => {
    const item = waiting.shift()!;
    const helper = waiting.length > 0 ? place.borrow?.(work) : undefined;
    if (helper) helpers.push(helper);
    await begin(item, job);
    if (waiting.length > 0) await work(job);
  };
  if (waiting.length > 0) await work(place.job);
  while (helpers.length > 0) await helpers.pop();
}
