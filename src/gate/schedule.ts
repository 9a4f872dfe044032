// Which pair of a gate gets the next round.
import type { Settings } from '../config/options.js';
import { reporting } from '../measure/forecast.js';
import type { Jobs, Round } from '../measure/jobs.js';
import { failDissenters } from '../measure/series-record.js';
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
  onProgress?: (done: number, label: string) => void;
  /** Called once every series has run, and so has loaded all that it needs. */
  afterFirstRound?: () => Promise<void>;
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

/** A series' rounds are spread over the whole screening, so that one bad minute cannot spoil them all. */
async function screen(pairs: readonly Pair[], { jobs, settings, afterFirstRound }: Schedule): Promise<void> {
  for (let round = 0; round < screeningRounds; round++) {
    await jobs.measure(() => {
      const pair = pairs.find(({ isLive, rounds, running }) => isLive && rounds + running <= round);
      return pair && roundOf(pair, settings);
    });
    if (round > 0) continue;
    await afterFirstRound?.();
    for (const test of new Set(pairs.map((pair) => pair.test))) {
      for (const side of ['base', 'current'] as const)
        failDissenters(pairs.filter((pair) => pair.test === test).map((pair) => pair[side]));
    }
  }
}

export function judge(pair: Pair, pairs: readonly Pair[]): void {
  pair.judge(sum(pairs.map(({ thresholds }) => thresholds.size)));
}

/** Spends the time on the undecided. `limitMs` is for the pairs that share their time, and counts their screening too. */
async function resolveDoubts(pairs: readonly Pair[], schedule: Schedule, limitMs: number): Promise<void> {
  const sharesTimeWith = (pair: Pair): readonly Pair[] =>
    schedule.timeLimitMs === undefined ? pairs : pairs.filter(({ test }) => test === pair.test);
  const begun = ({ rounds, running }: Pair): number => rounds + running;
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
      .sort((a, b) => a.running - b.running || turnOf(a) - turnOf(b));
    return pair && roundOf(pair, schedule.settings, () => looks.includes(pair.rounds) && judge(pair, pairs));
  });
}

/**
 * Screens every pair in a few rounds, however long they take. Then spends the time on the undecided, one round at a
 * time. Only a strong case starts one that would end late.
 */
export async function decidePairs(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  const { jobs, now, timeLimitMs, onProgress } = schedule;
  const start = now();
  const report = (label: string, workLeftMs: number): void => {
    const [elapsedMs, leftMs] = [now() - start, workLeftMs / jobs.count];
    onProgress?.(Math.min(elapsedMs / (elapsedMs + leftMs) || 0, 0.999), label);
  };
  await reporting(
    () => report('first rounds', screeningLeftMs(pairs, screeningRounds)),
    () => screen(pairs, schedule),
  );
  for (const pair of pairs) judge(pair, pairs);
  const screeningMs = committedMs(pairs);
  const limitMs = timeLimitMs ?? screeningMs + Math.max(doubtShare * screeningMs, leastDoubtMs * jobs.count);
  const limitCount = timeLimitMs === undefined ? 1 : new Set(pairs.map(({ test }) => test)).size;
  const leftMs = (): number => doubtsLeftMs(pairs, limitCount * limitMs - committedMs(pairs));
  if (pairs.some(({ isUndecided }) => isUndecided))
    await reporting(
      () => report('more rounds for the undecided', leftMs()),
      () => resolveDoubts(pairs, schedule, limitMs),
    );
  for (const pair of pairs) if (!looks.includes(pair.rounds)) judge(pair, pairs);
}
