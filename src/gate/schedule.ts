// Which pair of a gate gets the next round.
import type { Settings } from '../config/options.js';
import { measureRound, type Host } from '../measure/round.js';
import { failDissenters } from '../measure/series-record.js';
import { sum } from '../stats/estimate.js';
import { looks } from '../stats/paired-change.js';
import type { Pair } from './pair.js';

export interface Schedule {
  settings: Settings;
  /** Each measures one pair at a time. */
  hosts: readonly Host[];
  /** For each test. Without it, the whole run shares its time. */
  timeLimitMs?: number | undefined;
  onProgress?: (done: number, label: string) => void;
  /** Called once every series has run, and so has loaded all that it needs. */
  afterFirstRound?: () => Promise<void>;
}

const screeningRounds = 2;
/** By default, the doubtful get this share of what the screening took, and no less than the least. */
const [doubtShare, leastDoubtMs] = [0.85, 60_000];
/** How much more time a series gets, among the doubtful, while it looks slower. */
const suspectWeight = 4;
/** In standard errors past the threshold. */
const strongEvidence = 2;

/** A stateless test's smaller sizes get little time, so a pause of the collector is most of its noise. */
const doubtfulWindowFactor = 2.5;

async function measure(pair: Pair, settings: Settings, host: Host): Promise<void> {
  const records = [pair.base, pair.current];
  const isLonger = pair.rounds >= screeningRounds && pair.current.participant.stateless === true;
  const windowMs = settings.windowMs * (isLonger ? doubtfulWindowFactor : 1);
  const start = host.now();
  const outcomes = await measureRound(
    records.map(({ participant }) => participant),
    { ...settings, windowMs },
    host,
  );
  outcomes.forEach((outcome, index) => records[index]!.add(outcome));
  pair.endRound(host.now() - start);
}

/** Keeps every host at work on the pairs that `next` gives. It is told which are being measured. */
async function measureEach(
  { hosts, settings }: Schedule,
  next: (busy: ReadonlySet<Pair>) => Pair | undefined,
  onMeasured?: (pair: Pair) => void,
): Promise<void> {
  const busy = new Set<Pair>();
  const keepAtWork = async (host: Host): Promise<void> => {
    for (let pair = next(busy); pair !== undefined; pair = next(busy)) {
      busy.add(pair);
      await measure(pair, settings, host);
      busy.delete(pair);
      onMeasured?.(pair);
    }
  };
  await Promise.all(hosts.map(keepAtWork));
}

/** A series' rounds are spread over the whole screening, so that one bad minute cannot spoil them all. */
async function screen(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  for (let round = 0; round < screeningRounds; round++) {
    const waiting = pairs.filter(({ isLive }) => isLive);
    await measureEach(schedule, () => {
      const done = (round + 1 - waiting.length / pairs.length) / screeningRounds / (1 + doubtShare);
      if (waiting.length > 0) schedule.onProgress?.(done, `round ${round + 1} of ${screeningRounds}`);
      return waiting.shift();
    });
    if (round > 0) continue;
    await schedule.afterFirstRound?.();
    for (const test of new Set(pairs.map((pair) => pair.test))) {
      for (const side of ['base', 'current'] as const)
        failDissenters(pairs.filter((pair) => pair.test === test).map((pair) => pair[side]));
    }
  }
}

/**
 * "Slower" draws on the run's false-alarm budget, and so is taken only at a look. "Faster" is a claim too, and
 * waits for the first. "Unchanged" may come at once.
 */
function update(pair: Pair, pairs: readonly Pair[]): void {
  if (!pair.isLive) return;
  const change = pair.judge(pairs);
  const isDue = {
    slower: looks.includes(pair.rounds),
    faster: pair.rounds >= looks[0]!,
    unchanged: true,
    unsure: true,
  };
  if (isDue[change.verdict]) pair.change = change;
}

/**
 * Screens every pair in a few rounds, then spends the time on the undecided, one round at a time. However late
 * it is, each gets a third round, and a suspect reaches the first look; otherwise, no round starts that would end late.
 */
export async function decidePairs(pairs: readonly Pair[], schedule: Schedule): Promise<void> {
  await screen(pairs, schedule);
  for (const pair of pairs) update(pair, pairs);
  const spentOn = (some: readonly Pair[]): number => sum(some.map(({ spentMs }) => spentMs));
  const screeningMs = spentOn(pairs);
  const limitMs =
    schedule.timeLimitMs ??
    screeningMs + Math.max(doubtShare * screeningMs, leastDoubtMs * schedule.hosts.length);
  const sharesTimeWith = (pair: Pair): readonly Pair[] =>
    schedule.timeLimitMs === undefined ? pairs : pairs.filter(({ test }) => test === pair.test);
  const shareUsed = (pair: Pair): number =>
    (spentOn(sharesTimeWith(pair)) + pair.spentMs / pair.rounds) / limitMs;
  const isEarly = (pair: Pair): boolean => pair.rounds < (pair.isSuspect ? looks[0]! : screeningRounds + 1);
  const turnOf = (pair: Pair): number => {
    // One sure "slower" settles the exit code, so until there is one, the strongest case goes first.
    const leads = pair.evidence > strongEvidence && !pairs.some(({ change }) => change?.verdict === 'slower');
    return leads ? -pair.evidence : isEarly(pair) ? 0 : pair.spentMs / (pair.isSuspect ? suspectWeight : 1);
  };
  const hasTime = (pair: Pair): boolean =>
    pair.rounds < looks.at(-1)! && (isEarly(pair) || shareUsed(pair) <= 1);
  const next = (busy: ReadonlySet<Pair>): Pair | undefined => {
    const open = pairs.filter((pair) => pair.isUndecided && !busy.has(pair) && hasTime(pair));
    const done = Math.max(Math.min(...open.map(shareUsed), 0.99), 1 / (1 + doubtShare));
    if (open.length > 0) schedule.onProgress?.(done, 'more rounds for the undecided');
    return open.sort((a, b) => turnOf(a) - turnOf(b))[0];
  };
  await measureEach(schedule, next, (pair) => update(pair, pairs));
  for (const pair of pairs) if (pair.isUndecided) pair.change = pair.judge(pairs);
}
