// Which pair of a gate gets the next round.
import type { Settings } from '../config/options.js';
import { reporting } from '../measure/forecast.js';
import type { Jobs, Round } from '../measure/jobs.js';
import { failDissenters, type SeriesRecord } from '../measure/series-record.js';
import type { Session } from '../measure/session.js';
import { sum } from '../stats/estimate.js';
import { looks } from '../stats/paired-change.js';
import type { Pair } from './pair.js';
import { committedMs, doubtsLeftMs, screeningLeftMs } from './work-left.js';

export interface Schedule {
  settings: Settings;
  jobs: Jobs;
  now: () => number;
  /** For each test. Without it, the whole run shares its time. */
  timeLimitMs?: number | undefined;
  /** How many verdicts share the chance of a false alarm, where these pairs have only some. */
  verdictCount?: number;
  /** By `now`. No round starts that would end later. */
  deadline?: number | undefined;
  onProgress?: (done: number, label: string) => void;
  /** Called after the series have run once, and so have loaded all that they need. */
  afterFirstRound?: () => Promise<void>;
}

export function scheduleOf({ options, host, jobs }: Session): Schedule {
  const { settings, gate } = options;
  return { settings, jobs, now: () => host.now(), timeLimitMs: gate.timeLimit && 1000 * gate.timeLimit };
}

const screeningRounds = looks[0]!;
/** By default, the doubtful get this share of what the screening took, and no less than the least. */
const [doubtShare, leastDoubtMs] = [0.5, 60_000];
/** How much more time a series gets, among the doubtful, while it looks slower. */
const suspectWeight = 4;
/** In standard errors past the threshold. */
const strongEvidence = 2;
/** What a strong case may take past the time limit. Among many series, fewer cannot prove even a doubling. */
const provingRounds = looks[2]!;
/** Under a deadline: the share of the time for a first round of each likely series, and what a profile adds to a round. */
const [glanceShare, profileMs] = [0.4, 3000];

function roundOf(pair: Pair, settings: Settings, onEnd?: () => void): Round {
  const records = [pair.base, pair.current];
  pair.running++;
  return {
    settings,
    participants: () => (pair.isLive ? records.map(({ participant }) => participant) : []),
    end(outcomes, elapsedMs) {
      pair.running--;
      if (outcomes.size === 0) return;
      const [base, current] = records.map(({ participant }) => outcomes.get(participant)!);
      pair.endRound([base!, current!], elapsedMs, settings.stopAfterSeconds);
      if (base!.error === undefined && current!.error === undefined) onEnd?.();
    },
  };
}

function begun({ rounds, running }: Pair): number {
  return rounds + running;
}

async function checkFirstRounds(pairs: readonly Pair[], { afterFirstRound }: Schedule): Promise<void> {
  await afterFirstRound?.();
  // The series that ran one test on one version of the code.
  const peersOf = ({ participant }: SeriesRecord): string =>
    `${participant.assignment.test} ${participant.cwd ?? ''}`;
  const records = pairs.flatMap(({ base, current }) => [base, current]);
  for (const peers of new Set(records.map(peersOf)))
    failDissenters(records.filter((one) => peersOf(one) === peers));
}

/** A series' rounds are spread over the whole screening, so that one bad minute cannot spoil them all. */
async function screen(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  for (let round = 0; round < screeningRounds; round++) {
    await schedule.jobs.measure(() => {
      const pair = pairs.find((one) => one.isLive && begun(one) <= round);
      return pair && roundOf(pair, schedule.settings);
    });
    if (round === 0) await checkFirstRounds(pairs, schedule);
  }
  for (const pair of pairs) judge(pair, pairs, schedule);
}

/** Whether the pair has time for that many more rounds. Once one has failed, the time of its profile is kept free. */
function fits(
  pair: Pair,
  rounds: number,
  pairs: readonly Pair[],
  { now, deadline = Infinity, jobs }: Schedule,
): boolean {
  const worse = pairs.find(({ isWorse }) => isWorse);
  const keptMs = worse ? profileMs + worse.roundMs : 0;
  return now() + Math.ceil(rounds / jobs.count) * pair.roundMs + keptMs <= deadline;
}

/**
 * Under a deadline, some verdicts are better than a round of everything. The likeliest series get a round each, and
 * then each in turn gets all its rounds: first those that look slower, and then the rest by rank.
 */
async function screenLikeliestFirst(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  const { jobs, now, deadline = Infinity, settings } = schedule;
  const glanceEnd = now() + glanceShare * (deadline - now());
  const bestRank = Math.min(...pairs.map(({ rank }) => rank));
  await jobs.measure(() => {
    const pair = pairs.find((one) => one.rank === bestRank && one.isLive && begun(one) === 0);
    return pair && now() < glanceEnd ? roundOf(pair, settings) : undefined;
  });
  await checkFirstRounds(pairs, schedule);
  const owed = (pair: Pair): number => {
    const isStrong = pair.isUndecided && pair.evidence > strongEvidence && pair.rounds >= screeningRounds;
    const nextLook = looks.find((look) => look > pair.rounds) ?? 0;
    return (isStrong ? Math.min(nextLook, provingRounds) : screeningRounds) - begun(pair);
  };
  const suspicion = (pair: Pair): number => Math.max(pair.excess, 0);
  await jobs.measure(() => {
    const [pair] = pairs
      .filter((one) => one.isLive && owed(one) > 0 && fits(one, owed(one), pairs, schedule))
      .sort((a, b) => suspicion(b) - suspicion(a) || a.rank - b.rank || begun(b) - begun(a));
    return pair && roundOf(pair, settings, () => looks.includes(pair.rounds) && judge(pair, pairs, schedule));
  });
  await checkFirstRounds(pairs, schedule);
}

/** Whether it has the rounds for a verdict, or has failed. */
export function isScreened({ isLive, rounds }: Pair): boolean {
  return !isLive || rounds >= screeningRounds;
}

export function judge(pair: Pair, pairs: readonly Pair[], { verdictCount }: Partial<Schedule> = {}): void {
  pair.judge(verdictCount ?? sum(pairs.map(({ thresholds }) => thresholds.size)));
}

/** Spends the time on the undecided. `limitMs` is for the pairs that share their time, and counts their screening too. */
async function resolveDoubts(pairs: readonly Pair[], schedule: Schedule, limitMs: number): Promise<void> {
  const sharesTimeWith = (pair: Pair): readonly Pair[] =>
    schedule.timeLimitMs === undefined ? pairs : pairs.filter(({ test }) => test === pair.test);
  const turnOf = (pair: Pair): number => {
    // One sure "slower" settles the exit code, so until there is one, the strongest case goes first.
    const leads = pair.evidence > strongEvidence && !pairs.some(({ isWorse }) => isWorse);
    return leads ? -pair.evidence : pair.spentMs / (pair.evidence > 0 ? suspectWeight : 1);
  };
  const hasTime = (pair: Pair): boolean =>
    (pair.evidence > strongEvidence && begun(pair) < provingRounds) ||
    (begun(pair) < looks.at(-1)! && committedMs(sharesTimeWith(pair)) + pair.roundMs <= limitMs);
  // A series has to reach its next look in any case, so spare CPUs may take those rounds at once.
  const canOverlap = (pair: Pair): boolean => !looks.includes(begun(pair));
  await schedule.jobs.measure(() => {
    const [pair] = pairs
      .filter((one) => one.isUndecided && (one.running === 0 || canOverlap(one)) && hasTime(one))
      .filter((one) => isScreened(one) && fits(one, 1, pairs, schedule))
      .sort((a, b) => a.running - b.running || turnOf(a) - turnOf(b));
    return (
      pair &&
      roundOf(pair, schedule.settings, () => looks.includes(pair.rounds) && judge(pair, pairs, schedule))
    );
  });
}

/**
 * Screens every pair in a few rounds, however long they take, unless there is a deadline. Then spends the time on the undecided, one round at a
 * time. Only a strong case starts one that would end late.
 */
export async function decidePairs(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  const { jobs, now, timeLimitMs, deadline, onProgress } = schedule;
  const start = now();
  const report = (label: string, workLeftMs: number): void => {
    const [elapsedMs, leftMs] = [
      now() - start,
      Math.min(workLeftMs / jobs.count, Math.max((deadline ?? Infinity) - now(), 0)),
    ];
    onProgress?.(Math.min(elapsedMs / (elapsedMs + leftMs) || 0, 0.999), label);
  };
  await reporting(
    () => report('first rounds', screeningLeftMs(pairs, screeningRounds)),
    () => (deadline === undefined ? screen : screenLikeliestFirst)(pairs, schedule),
  );
  const screeningMs = committedMs(pairs);
  const limitMs = timeLimitMs ?? screeningMs + Math.max(doubtShare * screeningMs, leastDoubtMs * jobs.count);
  const limitCount = timeLimitMs === undefined ? 1 : new Set(pairs.map(({ test }) => test)).size;
  const leftMs = (): number => doubtsLeftMs(pairs, limitCount * limitMs - committedMs(pairs));
  if (pairs.some(({ isUndecided }) => isUndecided))
    await reporting(
      () => report('more rounds for the undecided', leftMs()),
      () => resolveDoubts(pairs, schedule, limitMs),
    );
  for (const pair of pairs)
    if (isScreened(pair) && !looks.includes(pair.rounds)) judge(pair, pairs, schedule);
}
