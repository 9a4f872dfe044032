// Explains why a series got slower or allocates more, from a profile of each side. Profiles are taken after the
// verdict, and never affect it.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { faultOf } from '../faults.js';
import { needsAllCpus } from '../measure/kinds/index.js';
import type { Session } from '../measure/session.js';
import { metrics, type ProfileKind } from '../metrics.js';
import { grownFunctions, type ProfiledSide } from '../profile/grown-functions.js';
import { firstChangedLine } from '../profile/line-map.js';
import { ownTimesIn, type OwnTime } from '../profile/own-times.js';
import { inProcess, inSources, profileMs, takeProfile, warmUp } from '../profile/take-profile.js';
import type { CpuProfile, Profile } from '../protocol.js';
import { ChangedFunctions } from '../reach/changed-functions.js';
import { FilePairs, type Roots } from '../reach/file-pairs.js';
import { byMetric, type Explanation, type MetricChange } from '../results/comparison.js';
import type { ProfileListener, Progress } from '../results/listeners.js';
import { isOf } from '../results/series-name.js';
import { shownPath } from '../system/paths.js';
import { temporaryFolder } from '../system/temporary-folder.js';
import type { BySide, Side } from '../verdict/facts.js';
import type { JudgedChange } from '../verdict/judgement.js';
import type { Pair } from './pair.js';

/** One cause usually slows many series, and each profile takes seconds. */
const mostProfiles = 5;
/** Where garbage collection is over this share of a slowdown, the functions that allocate are named too. */
const notableCollectorShare = 0.2;
const hangMs = 2000;

type Failure = MetricChange & { of: ProfileKind; change: JudgedChange };

/** What profiling needs of the gate. */
interface Profiler {
  onProfile: ProfileListener | undefined;
  session: Session;
  files: FilePairs;
}

/** Marks the functions that differ between the sides, and gives them the names that the sources have. */
export async function markChanged(owners: readonly OwnTime[], functions: ChangedFunctions): Promise<void> {
  for (const owner of owners) {
    const found = owner.place && (await functions.at({ ...owner.place, line: owner.place.line - 1 }));
    owner.isChanged = found?.isChanged;
    owner.isInsideChanged = found?.isInsideChanged;
    // A minifier may have renamed the function.
    if (owner.isMapped && found?.label) owner.name = found.label;
  }
}

/** Profiles both sides. `costs` are what each side's functions should add up to. */
async function profileSides(
  pair: Pair,
  request: { size: number; of: ProfileKind },
  costs: BySide<number>,
  { session, files }: Profiler,
): Promise<BySide<ProfiledSide & Profile>> {
  const profile = async (side: Side, job: number): Promise<ProfiledSide & Profile> => {
    const participant = pair.sides[side];
    const taken = await takeProfile(participant, request, session, job);
    await markChanged(taken.owners, new ChangedFunctions(files, side));
    const timedMs = request.of === 'time' ? (taken.timedMs ?? 0) : 0;
    return { ...taken, timedMs, cost: costs[side], folder: participant.cwd ?? process.cwd() };
  };
  const [base, current] =
    session.jobs.count > 1 && !needsAllCpus(pair.sides.current)
      ? await Promise.all([profile('base', 0), profile('current', 1)])
      : [await profile('base', 0), await profile('current', 0)];
  return { base, current };
}

async function findGrown(
  pair: Pair,
  failure: Failure,
  profiler: Profiler,
): Promise<Pick<Explanation, 'grown'>> {
  const { files, onProfile } = profiler;
  const { of, change, values } = failure;
  const { size } = change.values!;
  const { base, current } = await profileSides(pair, { size, of }, values!, profiler);
  if (of === 'time') {
    onProfile?.(change, 'base', JSON.stringify(base.cpuProfile));
    onProfile?.(change, 'current', JSON.stringify(current.cpuProfile));
  }
  const found = grownFunctions(base, current);
  const collector = found.find(({ file }) => file === undefined);
  if (collector && collector.current - collector.base > notableCollectorShare * (current.cost - base.cost)) {
    const garbage = await profileSides(pair, { size, of: 'allocation' }, collector, profiler);
    const allocators = grownFunctions(garbage.base, garbage.current).slice(0, 2);
    found.splice(
      found.indexOf(collector),
      0,
      ...allocators.map((one) => ({ ...one, isCollection: true as const })),
    );
  }
  const grown = found.map((one) => {
    if (!one.isChanged) return one;
    const file = resolve(current.folder, one.file!);
    return { ...one, changedLine: firstChangedLine(files.otherVersionOf(file, 'current'), file, one.line!) };
  });
  return { grown };
}

/**
 * Names the function in which a hanging series is still busy after a while, if that function is part of the user's
 * code.
 */
async function findHang(
  pair: Pair,
  { change }: Failure,
  { session }: Profiler,
): Promise<Pick<Explanation, 'stuckIn'>> {
  const participant = pair.sides.current;
  const { path, remove } = temporaryFolder('hang');
  const file = join(path, 'profile');
  await inProcess(participant, session, 0, async (worker) => {
    await worker.call('watchForHang', { file, forMs: hangMs });
    await warmUp(worker, participant, change.exhaustion!.size ?? participant.sizes[0]!, session);
  }).catch(() => undefined);
  const owners = existsSync(file)
    ? ownTimesIn(inSources(JSON.parse(readFileSync(file, 'utf8')) as CpuProfile, participant))
    : [];
  remove();
  const [busiest] = owners.filter(({ place }) => place).sort((a, b) => b.microseconds - a.microseconds);
  if (busiest === undefined || busiest.microseconds <= 100 * hangMs) return {};
  const { name, place } = busiest;
  return { stuckIn: { name, file: shownPath(place!.file, participant.cwd), line: place!.line } };
}

/** Returns the failures that a profile can explain, the worst first. */
function failuresOf(changes: readonly JudgedChange[], of: ProfileKind): Failure[] {
  const profileOf = ({ metric, change }: Failure): ProfileKind | undefined =>
    change.exhaustion && metrics[metric].unit === change.unit ? 'time' : metrics[metric].profile;
  return changes
    .flatMap((change) => byMetric(change).map((judged) => ({ ...judged, of, change })))
    .filter((one) => one.verdict === 'slower' && profileOf(one) === of)
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value || 0);
}

/** Profiles the worst failures of each kind, one after another. */
export async function* explainFailures(
  changes: readonly JudgedChange[],
  pairs: readonly Pair[],
  roots: readonly Roots[],
  session: Session,
  { progress, onProfile }: { progress: Progress; onProfile: ProfileListener | undefined },
): AsyncIterable<Explanation> {
  const profiler = { session, files: new FilePairs(roots), onProfile };
  const kinds = Object.keys(profileMs) as ProfileKind[];
  for (const failure of kinds.flatMap((of) => failuresOf(changes, of).slice(0, mostProfiles))) {
    const { test, series, of, change } = failure;
    const pair = pairs.find(isOf(change));
    // A whole file that hangs has no pair.
    if (pair === undefined) continue;
    progress.update(1, 'profiles');
    const found =
      change.exhaustion && of === 'time'
        ? findHang(pair, failure, profiler)
        : findGrown(pair, failure, profiler);
    yield { test, series, of, ...(await found.catch((error: unknown) => ({ fault: faultOf(error) }))) };
  }
}
