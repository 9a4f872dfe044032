// Why a series got slower or allocates more, from a profile of each side. It is taken after the verdict, and has no say in it.
import { needsAllCpus, procedureOf } from '../measure/kinds/index.js';
import type { Participant } from '../measure/runner.js';
import type { Progress, Session } from '../measure/session.js';
import { metrics } from '../metrics.js';
import { grownFunctions, type ProfiledSide } from '../profile/grown-functions.js';
import { throughSourceMaps } from '../profile/own-times.js';
import { readTable } from '../protocol.js';
import { byMetric, type Comparison, type MetricChange, type SeriesChange } from '../results/comparison.js';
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
const profileMs = { time: 1000, allocation: 300 };

type Failure = MetricChange & { of: keyof typeof profileMs; change: SeriesChange };

async function profileSide(
  participant: Participant,
  { of, change }: Failure,
  cost: number,
  { host, options }: Session,
  job: number,
): Promise<ProfiledSide> {
  const { assignment } = participant;
  const { size } = change.values!;
  // The profiler gives an inlined function's cost to its caller, which for short work is the harness.
  const worker = host.launch({ ...participant, nodeArgs: ['--no-turbo-inlining'] }, job);
  try {
    await worker.call('load', assignment);
    const { isFirstCall } = procedureOf(participant);
    if (!isFirstCall) {
      await worker.call('prepare', { size });
      await worker.call('warmUp', { ...options.settings, sizes: [size] });
    }
    const profile = await worker.call('profile', { size, forMs: isFirstCall ? 0 : profileMs[of], of });
    await worker.call('close', null);
    return {
      ...profile,
      cpuProfile: throughSourceMaps(profile.cpuProfile, assignment.loading && readTable(assignment.loading)),
      cost,
      folder: participant.cwd ?? process.cwd(),
    };
  } finally {
    await worker.stop();
  }
}

/** Fills in the verdict's `grown`. */
async function explain(
  pair: Pair,
  failure: Failure,
  session: Session,
  onProfile?: ProfileListener,
): Promise<void> {
  const profile = (side: 'base' | 'current', job: number): Promise<ProfiledSide> =>
    profileSide(pair[side].participant, failure, failure.values![side], session, job);
  const [base, current] =
    session.jobs.count > 1 && !needsAllCpus(pair.current.participant)
      ? await Promise.all([profile('base', 0), profile('current', 1)])
      : [await profile('base', 0), await profile('current', 0)];
  if (failure.of === 'time') {
    onProfile?.(failure.change, 'base', JSON.stringify(base.cpuProfile));
    onProfile?.(failure.change, 'current', JSON.stringify(current.cpuProfile));
  }
  failure.source.grown = grownFunctions(base, current);
}

/** Those that a profile can explain, the worst first. */
function failuresOf({ changes }: Comparison, of: Failure['of']): Failure[] {
  return changes
    .flatMap((change) => byMetric(change).map((judged) => ({ ...judged, of, change })))
    .filter(({ verdict, metric }) => verdict === 'slower' && metrics[metric].profile === of)
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value);
}

export async function explainFailures(
  pairs: readonly Pair[],
  comparison: Comparison,
  session: Session,
  { progress, onProfile, onVerdict }: GateListeners,
): Promise<void> {
  const kinds = [failuresOf(comparison, 'time'), failuresOf(comparison, 'allocation')];
  if (kinds.flat().length > 0) onVerdict?.(comparison);
  for (const failure of kinds.flatMap((failures) => failures.slice(0, mostProfiles))) {
    const { test, series } = failure.change;
    progress.update(1, 'profiles');
    const pair = pairs.find((one) => one.test === test && one.series === series)!;
    await explain(pair, failure, session, onProfile).catch((error: unknown) =>
      comparison.notes.push(`${test} ${series} could not be profiled: ${messageOf(error)}.`),
    );
  }
  if (kinds.some(({ length }) => length > mostProfiles))
    comparison.notes.push(
      `The ${mostProfiles} worst were profiled. For another, gate it alone with --series.`,
    );
}
