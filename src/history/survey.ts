// Measures a rough figure for each stretch of each series, in rounds where several versions run in lock-step.
import { thresholdFor } from '../config/patterns.js';
import { settingsFor } from '../config/plan.js';
import { kinds } from '../kinds.js';
import type { Round } from '../measure/jobs.js';
import { hasFailed, type Participant } from '../measure/participant.js';
import { logOf } from '../metrics.js';
import { mean } from '../stats/estimate.js';
import { fitLevels, jumpsIn, type Levels } from '../stats/levels.js';
import { stretchAt, workingStarts, type Inquiry, type Track } from './inquiry.js';
import type { Line } from './journal.js';

/** How many new versions share a round. */
const groupSize = 8;
/**
 * Every stretch gets at least `leastSamples`, and one beside a jump gets `mostSamples`. Few stretches divide
 * `samplesForFew` among them.
 */
const [leastSamples, mostSamples, samplesForFew] = [2, 5, 40];
/** A jump is suspected from this share of the threshold, since an early ratio can understate a slowdown by half. */
const suspectShare = 0.5;
/**
 * The most times that the versions around the jumps are measured again, since each new measurement may move the jumps.
 */
const mostRefinements = 12;

function samplesOf({ rounds }: Line, start: number): number {
  return rounds.filter((round) => round.has(start)).length;
}

/**
 * Fits a level to each stretch, first over all sizes that every version reached, and then at the largest of those
 * alone.
 */
export function levelsOf(line: Line): Levels[] {
  const working = new Set(workingStarts(line));
  const rounds = line.rounds
    .map((round) => [...round].filter(([start]) => working.has(start)))
    .filter(({ length }) => length > 0);
  if (rounds.length === 0) return [];
  const count = Math.min(...rounds.map((round) => Math.min(...round.map(([, logs]) => logs.length))));
  return [...new Set([0, count - 1])].map((first) =>
    fitLevels(
      rounds.map((round) => new Map(round.map(([start, logs]) => [start, mean(logs.slice(first, count))]))),
    ),
  );
}

/** The versions at which the series seems to change. */
export function suspectsOf({ line, test, series }: Track, { session }: Inquiry): number[] {
  const leastJump = suspectShare * Math.log1p(thresholdFor(session.options, test.id, series.name) / 100);
  const found = levelsOf(line).flatMap((fit) =>
    jumpsIn(fit, leastJump).map((place) => fit.levels[place]!.version),
  );
  return [...new Set(found)].sort((a, b) => a - b);
}

async function roundOf(
  track: Track,
  starts: readonly number[],
  { trees, session, journal }: Inquiry,
): Promise<Round> {
  const { line, test } = track;
  const { metric } = kinds[test.kind];
  const members = new Map<Participant, number>();
  for (const start of new Set(starts)) {
    const found = await trees.participantOf(track, start);
    if ('cause' in found) stretchAt(line, start)!.fault = found;
    else members.set(found, start);
  }
  return {
    settings: settingsFor(test, session.options),
    stage: line.stage,
    participants: () => [...members].flatMap(([one, start]) => (stretchAt(line, start)!.fault ? [] : [one])),
    end(outcomes) {
      const logs = new Map<number, number[]>();
      for (const [{ assignment }, start] of members) {
        const outcome = outcomes.get(assignment);
        if (outcome === undefined) continue;
        if (hasFailed(outcome) || outcome.cells.length === 0) stretchAt(line, start)!.fault = outcome.fault;
        else
          logs.set(
            start,
            outcome.cells.map((cell) => logOf(metric, cell[metric]!)),
          );
      }
      line.rounds.push(logs);
      journal.save();
    },
  };
}

/** Measures a round for each group of each series. Returns whether there was any. */
async function measure(
  inquiry: Inquiry,
  groupsOf: (track: Track) => number[][],
  label: string,
): Promise<boolean> {
  const rounds: Round[] = [];
  for (const track of inquiry.tracks)
    for (const group of groupsOf(track)) rounds.push(await roundOf(track, group, inquiry));
  let next = 0;
  if (rounds.length > 0) inquiry.progress.restart?.();
  await inquiry.session.jobs.measure(() => {
    if (next < rounds.length) inquiry.progress.update(Math.max(next - 1, 0) / rounds.length, label);
    return rounds[next++];
  });
  return rounds.length > 0;
}

/**
 * Returns the rounds that bring each stretch to `samples`. Each round also includes the first version, and the version
 * before its own group.
 */
function groupsOwed(line: Line, samples: number): number[][] {
  const starts = workingStarts(line);
  const owed = starts.slice(1).filter((start) => samplesOf(line, start) < samples);
  const count = Math.ceil(owed.length / groupSize);
  return Array.from({ length: count }, (_, index) =>
    owed.slice(Math.floor((index * owed.length) / count), Math.floor(((index + 1) * owed.length) / count)),
  ).flatMap((group) => {
    const rounds = samples - Math.min(...group.map((start) => samplesOf(line, start)));
    return new Array<number[]>(rounds).fill([starts[0]!, starts[starts.indexOf(group[0]!) - 1]!, ...group]);
  });
}

export async function survey(inquiry: Inquiry): Promise<void> {
  const samplesFor = (line: Line): number =>
    Math.min(Math.max(Math.ceil(samplesForFew / workingStarts(line).length), leastSamples), mostSamples);
  await measure(inquiry, ({ line }) => groupsOwed(line, samplesFor(line)), 'surveying the versions');
}

/** Measures the versions around each jump again, until it stays where it is or is gone. */
export async function refine(inquiry: Inquiry): Promise<void> {
  const windowsOf = (track: Track): number[][] => {
    const starts = workingStarts(track.line);
    const isRough = (place: number): boolean => samplesOf(track.line, starts[place]!) < mostSamples;
    const places = suspectsOf(track, inquiry)
      .map((version) => starts.indexOf(version))
      .filter((place) => isRough(place) || isRough(place - 1));
    return places
      .filter((place, index) => places[index - 1] !== place - 1)
      .map((place) => starts.slice(Math.max(place - 2, 0), place + 2));
  };
  for (
    let pass = 0;
    pass < mostRefinements && (await measure(inquiry, windowsOf, 'measuring around the changes'));
    pass++
  );
}
