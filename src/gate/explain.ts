// Why a series got slower, from a CPU profile of each side. It is taken after the verdict, and has no say in it.
import type { Participant } from '../measure/runner.js';
import type { Progress, Session } from '../measure/session.js';
import { grownFunctions, type ProfiledSide } from '../profile/grown-functions.js';
import { throughSourceMaps } from '../profile/own-times.js';
import { readTable } from '../protocol.js';
import type { Comparison, SeriesChange } from '../results/comparison.js';
import { messageOf } from '../system/user-error.js';
import type { Pair } from './pair.js';

/** Hears each profile, as the text of a .cpuprofile file. */
export type ProfileListener = (change: SeriesChange, side: 'base' | 'current', text: string) => void;

export interface GateListeners {
  progress: Progress;
  onProfile: ProfileListener | undefined;
  /** Hears the verdicts before the profiles are taken. It is not called if there is none to take. */
  onVerdict: ((comparison: Comparison) => void) | undefined;
}

/** One cause usually slows many series, and each profile takes seconds. */
const mostProfiles = 5;
const profileMs = 1000;

async function profileSide(
  participant: Participant,
  size: number,
  ns: number,
  { host, options }: Session,
  job: number,
): Promise<ProfiledSide> {
  // The profiler gives an inlined function's time to its caller, which for short work is the harness.
  const worker = host.launch({ ...participant, nodeArgs: ['--no-turbo-inlining'] }, job);
  try {
    await worker.call('load', participant.assignment);
    await worker.call('prepare', { size });
    await worker.call('warmUp', { ...options.settings, sizes: [size] });
    const { cpuProfile, slices } = await worker.call('profile', { size, forMs: profileMs });
    await worker.call('close', null);
    const { loading } = participant.assignment;
    return {
      cpuProfile: throughSourceMaps(cpuProfile, loading && readTable(loading)),
      slices,
      ns,
      folder: participant.cwd ?? process.cwd(),
    };
  } finally {
    await worker.stop();
  }
}

/** Fills in the change's `grown`. */
async function explain(
  pair: Pair,
  change: SeriesChange,
  session: Session,
  onProfile?: ProfileListener,
): Promise<void> {
  const values = change.values!;
  const profile = (side: 'base' | 'current', job: number): Promise<ProfiledSide> =>
    profileSide(pair[side].participant, values.size, values[side], session, job);
  const [base, current] =
    session.jobs.count > 1
      ? await Promise.all([profile('base', 0), profile('current', 1)])
      : [await profile('base', 0), await profile('current', 0)];
  onProfile?.(change, 'base', JSON.stringify(base.cpuProfile));
  onProfile?.(change, 'current', JSON.stringify(current.cpuProfile));
  change.grown = grownFunctions(base, current);
}

export async function explainFailures(
  pairs: readonly Pair[],
  comparison: Comparison,
  session: Session,
  { progress, onProfile, onVerdict }: GateListeners,
): Promise<void> {
  const slowest = comparison.changes
    .filter(({ verdict, unit }) => verdict === 'slower' && unit === 'ns')
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value);
  if (slowest.length > 0) onVerdict?.(comparison);
  for (const change of slowest.slice(0, mostProfiles)) {
    progress.update(1, 'profiles');
    const pair = pairs.find(({ test, series }) => test === change.test && series === change.series)!;
    await explain(pair, change, session, onProfile).catch((error: unknown) =>
      comparison.notes.push(`${change.test} ${change.series} could not be profiled: ${messageOf(error)}.`),
    );
  }
  if (slowest.length > mostProfiles)
    comparison.notes.push(
      `The ${mostProfiles} slowest were profiled. For another, gate it alone with --series.`,
    );
}
