// Why a series got slower or allocates more, from a profile of each side. It is taken after the verdict, and has no say in it.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GateListeners } from '../results/listeners.js';
import { needsAllCpus, procedureOf } from '../measure/kinds/index.js';
import type { Participant } from '../measure/runner.js';
import type { Session } from '../measure/session.js';
import type { Worker } from '../measure/worker-process.js';
import { metrics, type ProfileKind } from '../metrics.js';
import { markChanged } from '../profile/changed-functions.js';
import { grownFunctions, type ProfiledSide } from '../profile/grown-functions.js';
import { firstChangedLine } from '../profile/line-map.js';
import { ownTimesIn, throughSourceMaps } from '../profile/own-times.js';
import { readTable, type CpuProfile, type Profile } from '../protocol.js';
import { FilePairs, type Roots, type Side } from '../reach/file-pairs.js';
import { byMetric, type Comparison, type MetricChange, type SeriesChange } from '../results/comparison.js';
import { shownPath } from '../system/paths.js';
import { temporaryFolder } from '../system/temporary-folder.js';
import { messageOf } from '../system/user-error.js';
import type { Pair } from './pair.js';

/** One cause usually slows many series, and each profile takes seconds. */
const mostProfiles = 5;
const profileMs: Record<ProfileKind, number> = { time: 1000, allocation: 300, survivors: 1000 };
const hangMs = 2000;

type Failure = MetricChange & { of: ProfileKind; change: SeriesChange };

/** What profiling needs of the gate. */
interface Profiler extends Pick<GateListeners, 'onProfile'> {
  session: Session;
  files: FilePairs;
}

/** Does `work` in a fresh process that has loaded the series. */
async function inProcess<T>(
  participant: Participant,
  { host }: Session,
  job: number,
  work: (worker: Worker) => Promise<T>,
): Promise<T> {
  // The profiler gives an inlined function's cost to its caller, which for short work is the harness.
  const worker = host.launch(
    { ...participant, nodeArgs: ['--no-turbo-inlining', '--no-maglev-inlining'] },
    job,
  );
  try {
    await worker.call('load', participant.assignment);
    return await work(worker);
  } finally {
    await worker.stop();
  }
}

async function warmUp(worker: Worker, size: number, { options }: Session): Promise<void> {
  await worker.call('prepare', { size });
  await worker.call('warmUp', { ...options.settings, sizes: [size] });
}

function inSources(profile: CpuProfile, { assignment: { loading } }: Participant): CpuProfile {
  return throughSourceMaps(profile, loading && readTable(loading));
}

/** Fills in the verdict's `grown`. */
async function explain(pair: Pair, failure: Failure, { session, files, onProfile }: Profiler): Promise<void> {
  const { of, change, values } = failure;
  const { size } = change.values!;
  const profile = async (side: Side, job: number): Promise<ProfiledSide & Profile> => {
    const { participant } = pair[side];
    const { isFirstCall } = procedureOf(participant);
    const taken = await inProcess(participant, session, job, async (worker) => {
      if (!isFirstCall) await warmUp(worker, size, session);
      const made = await worker.call('profile', { size, forMs: isFirstCall ? 0 : profileMs[of], of });
      await worker.call('close', null);
      return made;
    });
    const cpuProfile = inSources(taken.cpuProfile, participant);
    const owners = ownTimesIn(cpuProfile);
    await markChanged(owners, side, files);
    return { ...taken, cpuProfile, owners, cost: values![side], folder: participant.cwd ?? process.cwd() };
  };
  const [base, current] =
    session.jobs.count > 1 && !needsAllCpus(pair.current.participant)
      ? await Promise.all([profile('base', 0), profile('current', 1)])
      : [await profile('base', 0), await profile('current', 0)];
  if (of === 'time') {
    onProfile?.(change, 'base', JSON.stringify(base.cpuProfile));
    onProfile?.(change, 'current', JSON.stringify(current.cpuProfile));
  }
  failure.source.grown = grownFunctions(base, current);
  for (const grown of failure.source.grown.filter(({ isChanged }) => isChanged)) {
    const file = resolve(current.folder, grown.file!);
    grown.changedLine = firstChangedLine(files.twinOf(file, 'current'), file, grown.line!);
  }
}

/** Fills in the verdict's `stuckIn`, if the series is still busy in a function of its own after a while. */
async function findHang(pair: Pair, { source }: Failure, { session }: Profiler): Promise<void> {
  const { participant } = pair.current;
  const { path, remove } = temporaryFolder('hang');
  const file = join(path, 'profile');
  await inProcess(participant, session, 0, async (worker) => {
    await worker.call('watchForHang', { file, forMs: hangMs });
    await warmUp(worker, pair.current.stopped!.size, session);
  }).catch(() => undefined);
  const owners = existsSync(file)
    ? ownTimesIn(inSources(JSON.parse(readFileSync(file, 'utf8')) as CpuProfile, participant))
    : [];
  remove();
  const [busiest] = owners.filter(({ place }) => place).sort((a, b) => b.microseconds - a.microseconds);
  if (busiest && busiest.microseconds > 100 * hangMs)
    source.stuckIn = {
      name: busiest.name,
      file: shownPath(busiest.place!.file, participant.cwd),
      line: busiest.place!.line,
    };
}

/** Those that a profile can explain, the worst first. */
function failuresOf({ changes }: Comparison, of: Failure['of']): Failure[] {
  return changes
    .flatMap((change) => byMetric(change).map((judged) => ({ ...judged, of, change })))
    .filter(
      ({ verdict, metric, ranOut }) =>
        verdict === 'slower' && (ranOut ? 'time' : metrics[metric].profile) === of,
    )
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value || 0);
}

export async function explainFailures(
  pairs: readonly Pair[],
  roots: readonly Roots[],
  comparison: Comparison,
  session: Session,
  { progress, onProfile, onVerdict }: GateListeners,
): Promise<void> {
  const kinds = (Object.keys(profileMs) as ProfileKind[]).map((of) => failuresOf(comparison, of));
  if (kinds.flat().length > 0) onVerdict?.(comparison);
  const profiler = { session, files: new FilePairs(roots), onProfile };
  for (const failure of kinds.flatMap((failures) => failures.slice(0, mostProfiles))) {
    const { test, series } = failure.change;
    progress.update(1, 'profiles');
    const pair = pairs.find((one) => one.test === test && one.series === series);
    // A whole file that hangs has no pair.
    if (pair === undefined) continue;
    await (failure.ranOut === undefined ? explain : findHang)(pair, failure, profiler).catch(
      (error: unknown) =>
        comparison.notes.push(`${test} ${series} could not be profiled: ${messageOf(error)}.`),
    );
  }
  if (kinds.some(({ length }) => length > mostProfiles))
    comparison.notes.push(
      `The ${mostProfiles} worst were profiled. For another, gate it alone with --series.`,
    );
}
