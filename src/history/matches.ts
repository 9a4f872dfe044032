// Measures two versions of a series against each other with fresh rounds, by the gate's own rules.
import { acceptanceOf } from '../gate/accept.js';
import { explainFailures } from '../gate/explain.js';
import { Pair } from '../gate/pair.js';
import { recordPair } from '../gate/record-pair.js';
import { decidePairs, scheduleOf } from '../gate/schedule.js';
import { thresholdsOf } from '../gate/thresholds.js';
import { logOf } from '../metrics.js';
import { emptyComparison, type OpenComparison } from '../results/comparison.js';
import { addFaults } from '../results/fates.js';
import type { Change } from '../stats/change.js';
import { sum } from '../stats/estimate.js';
import { stretchAt, workingBefore, workingStarts, type Inquiry, type Track } from './inquiry.js';
import type { Match } from './journal.js';
import { suspectsOf } from './survey.js';
import { Unbuilt } from './trees.js';

interface Wanted {
  track: Track;
  from: number;
  to: number;
  isTotal: boolean;
}

/** A stop loses at most this many. */
const batchSize = 16;

/** The sizes that the range's commits accepted, one on top of the other and of the threshold. */
function acceptedOver({ timeline }: Inquiry, pair: Pair): Change['accepted'] {
  const entries = timeline.accepted.flatMap((added) => acceptanceOf(added, pair) ?? []);
  const percents = [pair.thresholds.get(pair.current.metric)!, ...entries.map(({ upTo }) => upTo)];
  const upTo = Number(
    (100 * Math.expm1(sum(percents.map((percent) => Math.log1p(percent / 100))))).toFixed(1),
  );
  return entries.length > 0 ? { upTo, reason: entries.map(({ reason }) => reason).join('; ') } : undefined;
}

/** Undefined where a version has no such series, which then goes into `comparison`. */
async function pairOf(
  { track, from, to, isTotal }: Wanted,
  inquiry: Inquiry,
  comparison: OpenComparison,
): Promise<Pair | undefined> {
  const { trees, session } = inquiry;
  const name = { test: track.test.id, series: track.series.name };
  const sideOf = (version: number): ReturnType<typeof trees.participantOf> =>
    trees.participantOf(track, version).catch((error: unknown) => {
      if (!(error instanceof Unbuilt)) throw error;
      return { kind: 'broken', cause: error.message };
    });
  const [base, current] = [await sideOf(from), await sideOf(to)];
  if ('cause' in base || 'cause' in current) {
    addFaults(comparison, name, {
      base: 'cause' in base ? base : undefined,
      current: 'cause' in current ? current : undefined,
    });
    return undefined;
  }
  // Steps are looked for only in a series' own figure.
  const thresholds = [...thresholdsOf(session.options, name, track.test.kind)].slice(
    0,
    isTotal ? undefined : 1,
  );
  const pair = new Pair([base, current], new Map(thresholds));
  if (isTotal) pair.accepted = acceptedOver(inquiry, pair);
  return pair;
}

/** A step's rounds also tell the survey, which may then suspect a neighbour. */
function addToSurvey({ track: { line }, from, to }: Wanted, pair: Pair): void {
  const sides = [
    [stretchAt(line, from)!.start, pair.base],
    [to, pair.current],
  ] as const;
  for (let round = 0; pair.isLive && round < pair.rounds; round++)
    line.rounds.push(
      new Map(
        sides.map(([start, side]) => [
          start,
          pair.sizes.map((size) => logOf(side.metric, side.valuesAt(size)[round]!)),
        ]),
      ),
    );
}

async function explain(
  pairs: ReadonlyMap<Pair, Wanted & { match: Match }>,
  { trees, session, progress }: Inquiry,
): Promise<void> {
  const all = [...pairs];
  const versionsOf = ({ from, to }: Wanted): string => `${from} ${to}`;
  for (const versions of new Set(all.map(([, one]) => versionsOf(one)))) {
    const alike = all.filter(([, one]) => versionsOf(one) === versions);
    const [base, current] = await Promise.all([trees.open(alike[0]![1].from), trees.open(alike[0]![1].to)]);
    const changes = alike.flatMap(([, { match }]) => match.comparison.changes);
    const roots = [{ base: base.tree.root, current: current.tree.root }];
    const comparison = { ...emptyComparison('gate', '', '', false), changes };
    await explainFailures(
      alike.map(([pair]) => pair),
      roots,
      comparison,
      session,
      { progress, onProfile: undefined, onVerdict: undefined },
    );
    alike[0]![1].match.comparison.notes.push(...comparison.notes);
  }
}

/** All of `wanted` share one chance of a false alarm, with `others` that were measured before. */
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
    const batch = wanted.slice(first, first + batchSize).map((one) => {
      const match: Match = {
        from: one.from,
        to: one.to,
        comparison: emptyComparison('gate', '', '', false),
        verdict: undefined,
      };
      return { ...one, match };
    });
    const pairs = new Map<Pair, (typeof batch)[number]>();
    for (const one of batch) {
      const pair = await pairOf(one, inquiry, one.match.comparison);
      if (pair) pairs.set(pair, one);
    }
    const onProgress = (done: number): void =>
      progress.update((first + done * batch.length) / wanted.length, label);
    await decidePairs([...pairs.keys()], { ...scheduleOf(session), verdictCount, onProgress });
    for (const [pair, one] of pairs) {
      one.match.verdict = pair.changes.get(pair.current.metric)?.verdict;
      recordPair(pair, one.match.comparison);
      if (!one.isTotal) addToSurvey(one, pair);
    }
    await explain(pairs, { ...inquiry, progress: { ...progress, update: () => undefined } });
    for (const { track, match, isTotal } of batch) {
      if (isTotal) track.line.total = match;
      else track.line.steps.set(match.to, match);
    }
    journal.save();
  }
}

/** Measures each suspect against the version before it. Returns whether there was a new one. */
export async function measureSteps(inquiry: Inquiry): Promise<boolean> {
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
