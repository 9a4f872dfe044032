import pLimit from 'p-limit';
import type { MeasureSettings } from '../results/format.js';
import { shuffled } from '../stats/random.js';
import { messageOf } from '../system/user-error.js';
import type { Assignment, Worker } from './protocol.js';

export interface Participant {
  assignment: Assignment;
  sizes: number[];
  /** The control has one size, and takes its turn at each size of the others. */
  isControl?: boolean;
  cwd?: string | undefined;
}

export interface Cell {
  size: number;
  checksum: string;
  ops: number;
  /** One for each pass, or the one weight. */
  values: number[];
}

/** What one process gave. With an `error`, the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  stopped?: { size: number; reason: string };
  error?: string;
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
  passesBySize: Map<number, number>;
}

/** A size whose single call outlasts this many slices gets fewer passes. */
const longCallSlices = 16;

async function attempt(
  { outcome }: Runner,
  size: number | undefined,
  action: () => Promise<unknown>,
): Promise<void> {
  if (outcome.error !== undefined) return;
  try {
    await action();
  } catch (error) {
    outcome.error = `${size === undefined ? '' : `at size ${size}, `}${messageOf(error)}`;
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
    const { checksum, ops, bytes } = prepared;
    outcome.cells.push({ size, checksum, ops, values: bytes === undefined ? [] : [bytes] });
  }
}

async function start(
  runner: Runner,
  { stopAfterSeconds, warmupMs, sliceMs, passes }: MeasureSettings,
): Promise<void> {
  const { participant, worker, outcome } = runner;
  await attempt(runner, undefined, () => worker.call('load', participant.assignment));
  const limit = participant.isControl ? undefined : stopAfterSeconds;
  for (const size of participant.sizes) {
    if (outcome.stopped === undefined) await attempt(runner, size, () => prepareSize(runner, size, limit));
  }
  if (participant.assignment.unit === 'bytes' || outcome.cells.length === 0) return worker.stop();
  await attempt(runner, undefined, async () => {
    const sizes = outcome.cells.map(({ size }) => size);
    const costs = await worker.call('warmUp', { sizes, warmupMs, sliceMs });
    costs.forEach((ms, index) => {
      const affordable = Math.floor((passes * longCallSlices * sliceMs) / ms);
      runner.passesBySize.set(sizes[index]!, Math.min(passes, Math.max(affordable, 2)));
    });
    worker.pin();
  });
}

async function takeTurn(runner: Runner, size: number, pass: number): Promise<void> {
  const { participant, worker, outcome, passesBySize } = runner;
  const cell = outcome.cells.find((candidate) => participant.isControl ?? candidate.size === size);
  if (cell === undefined || pass >= (passesBySize.get(cell.size) ?? 0)) return;
  await attempt(runner, cell.size, async () => {
    cell.values.push(await worker.call('slice', { size: cell.size }));
  });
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
  settings: MeasureSettings,
  host: Host,
): Promise<Outcome[]> {
  const runners = new Map<Participant, Runner>();
  try {
    await pLimit(host.parallelism).map(shuffled(participants, host.random), (participant) => {
      const runner = {
        participant,
        worker: host.launch(participant),
        outcome: { cells: [] },
        passesBySize: new Map(),
      };
      runners.set(participant, runner);
      return start(runner, settings);
    });
    const inOrder = participants.map((participant) => runners.get(participant)!);
    const sizes = [...new Set(participants.flatMap(({ isControl, sizes }) => (isControl ? [] : sizes)))];
    const sameSeries = groupBySeries(inOrder);
    for (let pass = 0; pass < settings.passes; pass++) {
      for (const size of shuffled(sizes, host.random)) {
        const turns = shuffled(sameSeries, host.random).flatMap((group) => shuffled(group, host.random));
        for (const runner of turns) await takeTurn(runner, size, pass);
      }
    }
    return inOrder.map(({ outcome }) => outcome);
  } finally {
    await Promise.all([...runners.values()].map(({ worker }) => worker.stop()));
  }
}
