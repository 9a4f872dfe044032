// The order in which a round's processes take their turns.
import type { Settings } from '../config/options.js';
import { shuffled } from '../system/random.js';
import { measureCold } from './cold-round.js';
import {
  finish,
  runnerOf,
  start,
  takeTurn,
  turnsOwed,
  weighAllocation,
  type Outcome,
  type Participant,
  type Runner,
} from './runner.js';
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

/** Sizes that share their pauses lose nothing by short visits, and meet more of the machine's moods in them. */
const statelessSteps = 3;

/** A round's CPU, and its way to any that are idle. */
export interface Seat {
  job: number;
  /** Runs `work` on an idle CPU. Undefined if there is none. */
  borrow?(work: (job: number) => Promise<void>): Promise<void> | undefined;
}

/** Does `begin` for each item, one at a time on each CPU: the round's own, and those that it can borrow. */
async function spread<T>(
  items: readonly T[],
  seat: Seat,
  begin: (item: T, job: number) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const helpers: Promise<void>[] = [];
  const work = async (job: number): Promise<void> => {
    const item = waiting.shift()!;
    const helper = waiting.length > 0 ? seat.borrow?.(work) : undefined;
    if (helper) helpers.push(helper);
    await begin(item, job);
    if (waiting.length > 0) await work(job);
  };
  if (waiting.length > 0) await work(seat.job);
  while (helpers.length > 0) await helpers.pop();
}

/** Gives turns at one size until each group has `share` of its window. A group's members get the same number. */
async function visit(
  groups: readonly Runner[][],
  size: number,
  share: number,
  settings: Settings,
  random: () => number,
): Promise<void> {
  for (;;) {
    const owed = groups.map((group) =>
      Math.max(...group.map((runner) => turnsOwed(runner, size, share, settings))),
    );
    const most = Math.max(...owed);
    if (most <= 0) return;
    for (let step = 1; step <= most; step++) {
      // A group that is owed fewer turns has them spread evenly among the others'.
      const due = groups.filter(
        (_, index) =>
          Math.floor((owed[index]! * step) / most) > Math.floor((owed[index]! * (step - 1)) / most),
      );
      for (const runner of shuffled(due, random).flatMap((group) => shuffled(group, random)))
        await takeTurn(runner, size);
    }
  }
}

/** A gate's two sides of one series take their turns back to back, however many other series there are. */
function groupBySeries(runners: readonly Runner[]): Runner[][] {
  const nameOf = ({ participant }: Runner): string => participant.assignment.series;
  return [...new Set(runners.map(nameOf))].map((name) => runners.filter((runner) => nameOf(runner) === name));
}

/**
 * One round: a fresh process for each participant. Once all are warm, they take turns, one at a time. Each pass
 * visits the sizes in shuffled order, and at each size the series, so whatever drifts hits all of them alike.
 */
export async function measureRound(
  participants: readonly Participant[],
  settings: Settings,
  host: Host,
  seat: Seat = { job: 0 },
): Promise<Outcome[]> {
  const runners = new Map<Participant, Runner>();
  const [cold, steady] = [
    participants.filter(({ assignment }) => assignment.cold),
    participants.filter(({ assignment }) => !assignment.cold),
  ];
  const coldOutcomes = await measureCold(
    cold,
    settings,
    (participant) => host.launch(participant, seat.job),
    host.random,
  );
  try {
    await spread(shuffled(steady, host.random), seat, (participant, job) => {
      const runner = runnerOf(participant, host.launch(participant, job));
      runners.set(participant, runner);
      return start(runner, settings);
    });
    const inOrder = steady.map((participant) => runners.get(participant)!);
    for (const { worker, isFinished } of inOrder) if (!isFinished) worker.moveTo(seat.job);
    // Twins multiply a round's processes. Those of the CLI's own runtime say whether the work allocates.
    const allocating = inOrder
      .filter(({ allocates }) => allocates)
      .map(({ participant }) => participant.program);
    if (allocating.includes(undefined) && allocating.some(Boolean))
      await host.readyMemory?.(allocating.length);
    const sizes = [...new Set(participants.flatMap(({ isControl, sizes }) => (isControl ? [] : sizes)))];
    const groups = groupBySeries(inOrder.filter(({ participant }) => !participant.isControl));
    const control = inOrder.find(({ participant }) => participant.isControl);
    const isStateless = groups.flat().every(({ participant }) => participant.stateless);
    // A gate compares no size with another, and a size that keeps its own pauses gets a fairer share in one stretch.
    const passes = groups.length === 1 && control === undefined && !isStateless ? 1 : settings.passes;
    const steps = isStateless ? statelessSteps : 1;
    for (let step = 1; step <= passes * steps; step++) {
      for (const size of shuffled(sizes, host.random)) {
        await visit(groups, size, step / (passes * steps), settings, host.random);
        if (control && step % steps === 0) await takeTurn(control, control.participant.sizes[0]!);
      }
    }
    for (const runner of inOrder) await weighAllocation(runner, settings);
    await Promise.all(inOrder.map(finish));
    return participants.map((one) => coldOutcomes.get(one) ?? runners.get(one)!.outcome);
  } finally {
    await Promise.all([...runners.values()].map(({ worker }) => worker.stop()));
  }
}
