// Measures two versions of a series against each other with fresh rounds, by the gate's own rules.
import { faultOf } from '../faults.js';
import { acceptanceOf } from '../gate/accept.js';
import { explainFailures } from '../gate/explain.js';
import { Pair } from '../gate/pair.js';
import { scheduleOf, thresholdsOf } from '../gate/pairs.js';
import { Scheduler } from '../gate/schedule.js';
import { kinds } from '../kinds.js';
import { logOf } from '../metrics.js';
import { isOf } from '../results/series-name.js';
import { sum } from '../stats/estimate.js';
import type { Limits, SeriesFacts } from '../verdict/facts.js';
import { judge } from '../verdict/judge.js';
import { sampleAt } from '../verdict/rounds.js';
import { nameOf, stretchAt, workingBefore, workingStarts, type Inquiry, type Track } from './inquiry.js';
import type { Match } from './journal.js';
import { suspectsOf } from './survey.js';
import { Unbuilt } from './trees.js';

interface Wanted {
  track: Track;
  from: number;
  to: number;
  isTotal: boolean;
}

/** Results are saved after this many comparisons, so an interruption loses no more. */
const batchSize = 16;

function limitsOf({ track, isTotal }: Wanted, verdictCount: number, { timeline, session }: Inquiry): Limits {
  const { options } = session;
  const { metric } = kinds[track.test.kind];
  const thresholds = thresholdsOf(options, nameOf(track), track.test.kind);
  // Steps are searched for only in a series' main metric, and not in its allocation.
  if (!isTotal) return { thresholds: { [metric]: thresholds[metric] }, verdictCount };
  // The slowdowns that the range's commits accepted multiply with each other and with the threshold.
  const entries = timeline.accepted.flatMap((added) => acceptanceOf(added, nameOf(track), options) ?? []);
  const percents = [thresholds[metric]!, ...entries.map(({ upTo }) => upTo)];
  const upTo = Number(
    (100 * Math.expm1(sum(percents.map((percent) => Math.log1p(percent / 100))))).toFixed(1),
  );
  const reason = entries.map((entry) => entry.reason).join('; ');
  return { thresholds, verdictCount, accepted: entries.length > 0 ? { upTo, reason } : undefined };
}

/** Returns the pair to measure, or the faults of the versions that lack this series. */
async function pairOf(
  wanted: Wanted,
  verdictCount: number,
  inquiry: Inquiry,
): Promise<Pair | SeriesFacts['timing']> {
  const { trees } = inquiry;
  const sideOf = (version: number): ReturnType<typeof trees.participantOf> =>
    trees.participantOf(wanted.track, version).catch((error: unknown) => {
      if (!(error instanceof Unbuilt)) throw error;
      return faultOf(error);
    });
  const base = await sideOf(wanted.from);
  const current = await sideOf(wanted.to);
  if (!('cause' in base || 'cause' in current))
    return new Pair({ base, current }, limitsOf(wanted, verdictCount, inquiry));
  return {
    kind: 'faulty',
    faults: { base: 'cause' in base ? base : undefined, current: 'cause' in current ? current : undefined },
  };
}

/** Adds a step's rounds to the survey, which may then suspect a neighbouring version. With only two stretches, a total is the whole survey. */
function addToSurvey({ track: { line }, from, to, isTotal }: Wanted, { timing }: Pair): void {
  const { metric } = kinds[timing.testKind];
  const starts = { base: stretchAt(line, from)!.start, current: stretchAt(line, to)!.start };
  const isWholeSurvey = isTotal && workingStarts(line).length === 2 && starts.base !== starts.current;
  if (timing.sizes.length === 0 || (isTotal && !isWholeSurvey)) return;
  for (const round of timing.rounds) {
    // Rounds of another length give other ratios, which would look like steps at the neighbours.
    if (!isWholeSurvey && timing.testKind === 'steady' && round.stage !== line.stage) continue;
    if (round.base.length < timing.sizes.length) continue;
    const logsOf = (side: 'base' | 'current'): [number, number[]] => [
      starts[side],
      timing.sizes.map((size) => logOf(metric, sampleAt(round[side], size)[metric]!)),
    ];
    line.rounds.push(new Map([logsOf('base'), logsOf('current')]));
  }
}

/** The series that failed between the same two versions share the few profiles that are taken. */
async function explain(
  matches: ReadonlyMap<Pair, Match>,
  { trees, session, progress }: Inquiry,
): Promise<void> {
  const versionsOf = ({ from, to }: Match): string => `${from} ${to}`;
  const quiet = { progress: { ...progress, update: () => undefined }, onProfile: undefined };
  for (const versions of new Set([...matches.values()].map(versionsOf))) {
    const alike = new Map([...matches].filter(([, match]) => versionsOf(match) === versions));
    const own = [...alike.values()];
    const [base, current] = await Promise.all([trees.open(own[0]!.from), trees.open(own[0]!.to)]);
    const changes = own.flatMap(({ facts }) => judge([facts], { strict: false }).changes);
    const roots = [{ base: base.tree.root, current: current.tree.root }];
    for await (const one of explainFailures(changes, [...alike.keys()], roots, session, quiet))
      own.find(({ facts }) => isOf(one)(facts))!.explanations.push(one);
  }
}

/** The comparisons in `wanted` share one false-positive rate with the `others` that were measured before. */
async function measure(
  wanted: readonly Wanted[],
  others: number,
  label: string,
  inquiry: Inquiry,
): Promise<void> {
  const { session, progress, journal } = inquiry;
  const verdictCount = (wanted.length + others) * (session.options.allocThreshold === undefined ? 1 : 2);
  progress.restart?.();
  for (let first = 0; first < wanted.length; first += batchSize) {
    const batch = [];
    for (const one of wanted.slice(first, first + batchSize))
      batch.push({ ...one, found: await pairOf(one, verdictCount, inquiry) });
    const pairs = batch.flatMap(({ found }) => (found instanceof Pair ? [found] : []));
    const onProgress = (done: number): void =>
      progress.update(Math.min((first + done) / wanted.length, 0.999), label);
    const scheduler = new Scheduler(pairs, { ...scheduleOf(session), onProgress });
    await scheduler.measureOwed();
    // A step decides no exit code, so an undecided one gets only the usual share of time.
    await scheduler.measureExtra(batch[0]!.isTotal ? undefined : 0);
    const matches = batch.map(({ track, from, to, found }): Match => {
      const timing = found instanceof Pair ? found.timing : found;
      return { from, to, facts: { ...nameOf(track), timing }, explanations: [] };
    });
    await explain(
      new Map(batch.flatMap(({ found }, index) => (found instanceof Pair ? [[found, matches[index]!]] : []))),
      inquiry,
    );
    for (const [index, one] of batch.entries()) {
      if (one.found instanceof Pair) addToSurvey(one, one.found);
      if (one.isTotal) one.track.line.total = matches[index]!;
      else one.track.line.steps.set(one.to, matches[index]!);
    }
    journal.save();
  }
}

/** Measures each suspect version against the one before it. Returns whether there was any new suspect. */
export async function measureSteps(inquiry: Inquiry): Promise<boolean> {
  for (const { line } of inquiry.tracks) {
    const { total } = line;
    const isOneStep =
      total &&
      workingStarts(line).includes(total.to) &&
      workingBefore(line, total.to, inquiry) === total.from;
    if (isOneStep) line.steps.set(total.to, total);
  }
  const wanted = inquiry.tracks.flatMap((track) =>
    suspectsOf(track, inquiry)
      .filter((to) => !track.line.steps.has(to))
      .map((to) => ({ track, from: workingBefore(track.line, to, inquiry)!, to, isTotal: false })),
  );
  await measure(wanted, sum(inquiry.tracks.map(({ line }) => line.steps.size)), 'proving the steps', inquiry);
  return wanted.length > 0;
}

/** Measures the last version that was built against the first in which the series works. */
export async function measureTotals(inquiry: Inquiry): Promise<void> {
  const { sameAs, unbuilt } = inquiry.journal.findings;
  const to = sameAs.findLast((version) => !unbuilt.has(version))!;
  const wanted = inquiry.tracks.flatMap((track) => {
    const [from = to] = workingStarts(track.line);
    return from === to || track.line.total ? [] : [{ track, from, to, isTotal: true }];
  });
  await measure(wanted, inquiry.tracks.length - wanted.length, 'the last version against the first', inquiry);
}
