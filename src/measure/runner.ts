// One process in one round, from its start to its outcome.
import type { Settings } from '../config/options.js';
import type { Program } from '../system/runtime.js';
import { messageOf } from '../system/user-error.js';
import type { Assignment, Slice } from '../protocol.js';
import { nsWithSharedBursts } from './shared-bursts.js';
import { burstsIn, slicesNeeded, windowFor, type Bursts } from './window.js';
import type { Worker } from './worker-process.js';

export interface Participant {
  assignment: Assignment;
  sizes: number[];
  /** The control has one size, and takes its turn at each size of the others. */
  isControl?: boolean;
  /** The benchmark's option. */
  stateless?: boolean | undefined;
  /** Asks the process, when all is measured, which modules it loaded. */
  listsFiles?: boolean | undefined;
  /** In how many more rounds its allocation is weighed. */
  allocationRounds?: number | undefined;
  /** It was seen to use other threads or processes, or its other side was. */
  isParallel?: boolean | undefined;
  /** In place of this runtime. */
  program?: Program | undefined;
  cwd?: string | undefined;
  /** After the config's. */
  nodeArgs?: string[];
}

export interface Cell {
  size: number;
  checksum: string;
  ops: number;
  /** Ns or bytes for each op. */
  value: number;
  /** Bytes a call. */
  allocated?: number | undefined;
  bursts?: Bursts;
  warning?: string | undefined;
}

/** What one process gave. With an `error`, the cells mean nothing. */
export interface Outcome {
  cells: Cell[];
  stopped?: { size: number; reason: string };
  error?: string;
  files?: string[];
  retains?: boolean;
  isParallel?: boolean | undefined;
  hasReadOrders?: boolean | undefined;
}

export interface Runner {
  participant: Participant;
  worker: Worker;
  outcome: Outcome;
  slicesBySize: Map<number, Slice[]>;
  isFinished?: boolean;
  allocates?: boolean | undefined;
}

/** The share of a window for which allocation is weighed, over all sizes. */
const weighedShare = 0.15;

/** Such a process is not pinned, and no other round runs beside it. */
export function needsAllCpus({ assignment, isParallel }: Participant): boolean {
  return assignment.cold === true || isParallel === true;
}

export function runnerOf(participant: Participant, worker: Worker): Runner {
  return { participant, worker, outcome: { cells: [] }, slicesBySize: new Map() };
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
    const { checksum, ops, ns, bytes = NaN, allocated, warning } = prepared;
    outcome.hasReadOrders = prepared.hasReadOrders;
    outcome.cells.push({ size, checksum, ops, value: ns ?? bytes, allocated, warning });
  }
}

export async function finish(runner: Runner): Promise<void> {
  const { participant, worker, outcome, slicesBySize } = runner;
  if (runner.isFinished) return;
  runner.isFinished = true;
  await attempt(runner, undefined, () => worker.call('close', null));
  if (participant.listsFiles)
    await attempt(runner, undefined, async () => (outcome.files = await worker.call('files', null)));
  const timed = outcome.cells.flatMap((cell) => {
    const slices = slicesBySize.get(cell.size);
    return slices?.length ? [{ cell, slices, opsPerCall: cell.ops }] : [];
  });
  const values = nsWithSharedBursts(timed);
  timed.forEach(({ cell, slices }, index) =>
    Object.assign(cell, {
      value: values[index],
      bursts: burstsIn(participant.stateless ? slicesBySize.values() : [slices]),
    }),
  );
  await worker.stop();
}

export async function start(
  runner: Runner,
  { stopAfterSeconds, warmupMs, sliceMs }: Settings,
): Promise<void> {
  const { participant, worker, outcome } = runner;
  await attempt(runner, undefined, () => worker.call('load', participant.assignment));
  const limit = participant.isControl ? undefined : stopAfterSeconds;
  for (const size of participant.sizes) {
    if (outcome.stopped === undefined) await attempt(runner, size, () => prepareSize(runner, size, limit));
  }
  const { unit, cold } = participant.assignment;
  if (unit === 'bytes' || cold || outcome.cells.length === 0) return finish(runner);
  await attempt(runner, undefined, async () => {
    const sizes = outcome.cells.map(({ size }) => size);
    const { retains, isParallel, allocates } = await worker.call('warmUp', { sizes, warmupMs, sliceMs });
    Object.assign(outcome, { retains, isParallel });
    runner.allocates = allocates;
    for (const size of sizes) runner.slicesBySize.set(size, []);
  });
}

export async function takeTurn(runner: Runner, size: number): Promise<void> {
  const slices = runner.slicesBySize.get(size);
  const request = { size, weighsGarbage: runner.participant.stateless === true };
  if (slices)
    await attempt(runner, size, async () => slices.push(await runner.worker.call('slice', request)));
}

/** Call after the last turn, so that it disturbs no time. */
export async function weighAllocation(runner: Runner, { windowMs }: Settings): Promise<void> {
  const { participant, worker, outcome, isFinished } = runner;
  if (isFinished || !participant.allocationRounds) return;
  const forMs = (weighedShare * windowMs) / outcome.cells.length;
  for (const cell of outcome.cells) {
    await attempt(runner, cell.size, async () => {
      cell.allocated = (await worker.call('allocation', { size: cell.size, forMs })) ?? undefined;
    });
  }
}

/** How many turns the runner lacks for `share` of its window at this size. */
export function turnsOwed(runner: Runner, size: number, share: number, settings: Settings): number {
  const { participant, outcome, slicesBySize } = runner;
  const slices = slicesBySize.get(size);
  if (slices === undefined || outcome.error !== undefined) return 0;
  const window = windowFor(settings, { ...participant, retains: outcome.retains }, slicesBySize, size);
  const needed = slicesNeeded(slices, window, settings);
  // The first two show how many are needed. Were the second to wait for its share, the rest would come in a clump.
  const due =
    slices.length < 2 ? Math.min(share * Math.max(settings.passes, needed), needed) : share * needed;
  return Math.ceil(due) - slices.length;
}
