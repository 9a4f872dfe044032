// Measures the bytes that each side's calls keep alive, for `--leaks`.
import { isTimed } from '../kinds.js';
import type { Kept, WatchLimits } from '../measure/participant.js';
import { briefWatch, isWatched, watcherOf } from '../measure/kept/watch.js';
import type { Outcome } from '../measure/participant.js';
import type { Session } from '../measure/session.js';
import type { BySide, KeptBytes, Obstacle, Side } from '../verdict/facts.js';
import type { Pair } from './pair.js';

/** A cache whose bound takes longer than this to reach cannot be told from a leak. */
const fullWatch: WatchLimits = { leastMs: 1000, mostMs: 20_000 };

/** Memory tests are left out, since they already measure the bytes that are kept. */
export function mayLeak({ sides: { current } }: Pair): boolean {
  return isTimed(current.assignment.kind) && current.assignment.settings.mayLeak;
}

function obstacleOf({ fault }: Outcome, side: Side): Obstacle {
  return fault ? { kind: 'leak-check-failed', side, fault } : { kind: 'no-leak-check', because: 'runtime' };
}

/** Calls `onFound` for each pair as soon as that pair is done. */
export async function measureKept(
  pairs: readonly Pair[],
  { jobs, options: { settings } }: Session,
  onFound: (pair: Pair, found: BySide<KeptBytes> | Obstacle) => void,
): Promise<void> {
  const watched = pairs.filter(({ sides }) => isWatched(sides.current));
  for (const pair of pairs.filter((one) => !watched.includes(one)))
    onFound(pair, { kind: 'no-leak-check', because: pair.timing.testKind });
  const halfDone: [Pair, Kept][] = [];
  await jobs.measureEach(
    watched.map((pair) => watcherOf(pair.participantFor('current', 'steady'), fullWatch)),
    settings,
    (outcome, index) => {
      if (outcome.kept) halfDone.push([watched[index]!, outcome.kept]);
      else onFound(watched[index]!, obstacleOf(outcome, 'current'));
    },
  );
  // The base makes the same calls, so that a cache which both sides are still filling is as full in both.
  const baseLimits = ({ isGrowing, stretches }: Kept): WatchLimits =>
    isGrowing ? { ...fullWatch, mostMs: 3 * fullWatch.mostMs, stretches } : briefWatch(settings);
  await jobs.measureEach(
    halfDone.map(([pair, current]) => watcherOf(pair.participantFor('base', 'steady'), baseLimits(current))),
    settings,
    (outcome, index) => {
      const [pair, current] = halfDone[index]!;
      onFound(pair, outcome.kept ? { base: outcome.kept, current } : obstacleOf(outcome, 'base'));
    },
  );
}
