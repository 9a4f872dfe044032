import pLimit from 'p-limit';
import type { Settings } from '../config/options.js';
import { shuffled } from '../stats/random.js';
import { messageOf } from '../system/user-error.js';
import type { Assignment, Slice, Worker } from './protocol.js';
import { amortisedNs, burstsIn, slicesNeeded, windowFor, type Bursts } from './window.js';

export interface Participant {
  assignment: Assignment;
  sizes: number[];
  /** The control has one size, and takes its turn at each size of the others. */
  isControl?: boolean;
  /** The benchmark's option. */
  stateless?: boolean | undefined;
  /** Asks the process, when all is measured, which modules it loaded. */
  listsFiles?: boolean | undefined;
  cwd?: string | undefined;
}

export interface Cell {
  size: number;
  checksum: string;
  ops: number;
  /** Ns or bytes for each op. */
  value: number;
  bursts?: Bursts;
  warning?: string | undefined;
}

/** What one process gave. With an `error`, the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  stopped?: { size: number; reason: string };
  error?: string;
  files?: string[];
}

/** The scheduler's whole contact with the world. */
export interface Host {
  launch(participant: Participant): Worker;
  /** How many processes may start and warm up at once. */
  parallelism: number;
  now(): number;
  random: () => number;
}

interface Runner {
  participant: Participant;
  worker: Worker;
  outcome: Outcome;
  slicesBySize: Map<number, Slice[]>;
  retains?: boolean;
  isFinished?: boolean;
}

/** How a remark on one size begins. */
export function atSize({ assignment }: Participant, size: number): string {
  return assignment.sizeless ? '' : `at size ${size}, `;
}

async function attempt(
  { participant, outcome }: Runner,
  size: number | undefined,
  action: () => Promise<unknown>,
): Promise<void> {
  if (outcome.error !== undefined) return;
  try {
    await action();
  } catch (error) {
    outcome.error = `${size === undefined ? '' : atSize(participant, size)}${messageOf(error)}`;
  }
}

async function prepareSize(
  { worker, outcome }: Runner,
  size: number,
  stopAfterSeconds: number | undefined,
): Promise<void> {
  const prepared = await worker.call('prepare', { size });
  if ('wordsAvailable' in prepared) {
    const reason = `the corpus has only ${prepared.wordsAvailable} words`;
    if (stopAfterSeconds === undefined || outcome.cells.length === 0) {
      throw new Error(`it reads ${size} words, and ${reason}. Use a longer --corpus or smaller --sizes`);
    }
    outcome.stopped = { size, reason };
  } else if (prepared.elapsedMs > (stopAfterSeconds ?? Infinity) * 1000) {
    outcome.stopped = { size, reason: `it passed the time limit of ${stopAfterSeconds!} s` };
  } else {
    const { checksum, ops, bytes = NaN, warning } = prepared;
    outcome.cells.push({ size, checksum, ops, value: bytes, warning });
  }
}

async function finish(runner: Runner): Promise<void> {
  const { participant, worker, outcome, slicesBySize } = runner;
  if (runner.isFinished) return;
  runner.isFinished = true;
  await attempt(runner, undefined, () => worker.call('close', null));
  if (participant.listsFiles)
    await attempt(runner, undefined, async () => (outcome.files = await worker.call('files', null)));
  for (const cell of outcome.cells) {
    const slices = slicesBySize.get(cell.size);
    if (slices?.length) Object.assign(cell, { value: amortisedNs(slices), bursts: burstsIn(slices) });
  }
  await worker.stop();
}

async function start(runner: Runner, { stopAfterSeconds, warmupMs, sliceMs }: Settings): Promise<void> {
  const { participant, worker, outcome } = runner;
  await attempt(runner, undefined, () => worker.call('load', participant.assignment));
  const limit = participant.isControl ? undefined : stopAfterSeconds;
  for (const size of participant.sizes) {
    if (outcome.stopped === undefined) await attempt(runner, size, () => prepareSize(runner, size, limit));
  }
  if (participant.assignment.unit === 'bytes' || outcome.cells.length === 0) return finish(runner);
  await attempt(runner, undefined, async () => {
    const sizes = outcome.cells.map(({ size }) => size);
    runner.retains = (await worker.call('warmUp', { sizes, warmupMs, sliceMs })).retains;
    for (const size of sizes) runner.slicesBySize.set(size, []);
    worker.pin();
  });
}

async function takeTurn(runner: Runner, size: number): Promise<void> {
  const slices = runner.slicesBySize.get(size);
  if (slices)
    await attempt(runner, size, async () => slices.push(await runner.worker.call('slice', { size })));
}

/** How many turns the runner lacks for `share` of its window at this size. */
function turnsOwed(runner: Runner, size: number, share: number, settings: Settings): number {
  const { participant, outcome, slicesBySize } = runner;
  const slices = slicesBySize.get(size);
  if (slices === undefined || outcome.error !== undefined) return 0;
  const window = windowFor(
    settings,
    { ...participant, retains: runner.retains, sizes: [...slicesBySize.keys()] },
    size,
  );
  return Math.ceil(share * slicesNeeded(slices, window, settings)) - slices.length;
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
): Promise<Outcome[]> {
  const runners = new Map<Participant, Runner>();
  try {
    await pLimit(host.parallelism).map(shuffled(participants, host.random), (participant) => {
      const runner = {
        participant,
        worker: host.launch(participant),
        outcome: { cells: [] },
        slicesBySize: new Map(),
      };
      runners.set(participant, runner);
      return start(runner, settings);
    });
    const inOrder = participants.map((participant) => runners.get(participant)!);
    const sizes = [...new Set(participants.flatMap(({ isControl, sizes }) => (isControl ? [] : sizes)))];
    const groups = groupBySeries(inOrder.filter(({ participant }) => !participant.isControl));
    const control = inOrder.find(({ participant }) => participant.isControl);
    // A gate compares no size with another, and an unbroken stretch gets a fairer share of the collector's pauses.
    const passes = groups.length === 1 && control === undefined ? 1 : settings.passes;
    for (let pass = 1; pass <= passes; pass++) {
      for (const size of shuffled(sizes, host.random)) {
        await visit(groups, size, pass / passes, settings, host.random);
        if (control) await takeTurn(control, control.participant.sizes[0]!);
      }
    }
    await pLimit(host.parallelism).map(inOrder, finish);
    return inOrder.map(({ outcome }) => outcome);
  } finally {
    await Promise.all([...runners.values()].map(({ worker }) => worker.stop()));
  }
}
