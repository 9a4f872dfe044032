// What a round runs on.
import type { Participant } from './participant.js';
import type { Worker } from './worker-process.js';

/** The scheduler's whole contact with the world. */
export interface Host {
  /** Starts a process on the CPU of that job. */
  launch(participant: Participant, job: number): Worker;
  /** How many CPUs measure at once. They are numbered from 0. */
  jobs: number;
  /** How many processes the memory holds, where several rounds would be alive together. */
  room: number;
  /** Has the system keep pages at hand for that many processes to grow into. */
  readyMemory?(processCount: number): Promise<void>;
  now(): number;
  random: () => number;
}

/** A round's CPU, and its way to any that are idle. */
export interface Place {
  job: number;
  /** Runs `work` on an idle CPU. Undefined if there is none. */
  borrow?(work: (job: number) => Promise<void>): Promise<void> | undefined;
}

/** As `spread`, with the results in the items' order. */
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
