// What both sides of a gate keep, and whether the working tree leaks.
import { isTimed } from '../kinds.js';
import {
  briefWatch,
  isWatched,
  keptPerCall,
  watcherOf,
  type Kept,
  type WatchLimits,
} from '../measure/kept/watch.js';
import type { Outcome } from '../measure/runner.js';
import type { Session } from '../measure/session.js';
import type { OpenComparison, SeriesChange } from '../results/comparison.js';
import type { Pair } from './pair.js';

/** A cache whose bound takes longer than this to reach cannot be told from a leak. */
const fullWatch: WatchLimits = { leastMs: 1000, mostMs: 20_000 };
/** The base keeps growing too, unless its bytes are this many times fewer. */
const leastLeakRatio = 10;

export function isLeak(base: Kept, current: Kept): boolean {
  return current.isGrowing && current.bytes / current.calls > (leastLeakRatio * base.bytes) / base.calls;
}

/** Those that `--leaks` asks about: a memory test weighs what it keeps already. */
export function mayLeak({ current: { participant } }: Pair): boolean {
  return isTimed(participant.assignment.kind) && !participant.assignment.isStudy;
}

function whyUnknown({ error }: Outcome, side: string): string {
  return error === undefined ? 'only Node can count the bytes that it keeps' : `${side}, ${error}`;
}

/** Gives the changes their `retained`, and under `gate.leaks` a verdict. `onEnd` follows each pair. */
export async function compareKept(
  pairs: readonly Pair[],
  { jobs, options: { settings, gate } }: Session,
  comparison: OpenComparison,
  onEnd: (pair: Pair) => void,
): Promise<void> {
  const changeOf = (pair: Pair): SeriesChange | undefined =>
    comparison.changes.find(({ test, series }) => test === pair.test && series === pair.series);
  const refuse = (pair: Pair, reason: string): void => {
    if (gate.leaks)
      comparison.uncompared.push({
        test: pair.test,
        series: pair.series,
        cause: `no leak could be looked for: ${reason}`,
      });
    onEnd(pair);
  };
  const compared = pairs.filter((pair) => pair.isLive && changeOf(pair));
  const watched = compared.filter(({ current }) => isWatched(current.participant));
  for (const pair of compared.filter((one) => !watched.includes(one)))
    refuse(
      pair,
      `it is a ${pair.current.participant.assignment.kind === 'cold' ? 'cold test' : 'test of the longest step'}`,
    );
  const limits = gate.leaks ? fullWatch : briefWatch(settings);
  const halfDone: [Pair, Kept][] = [];
  await jobs.measureEach(
    watched.map(({ current }) => watcherOf(current.participant, limits)),
    settings,
    (outcome, index) => {
      if (outcome.kept) halfDone.push([watched[index]!, outcome.kept]);
      else refuse(watched[index]!, whyUnknown(outcome, 'in a long run'));
    },
  );
  // The base makes the same calls, so that a cache which both sides are still filling is as full in both.
  const baseLimits = ({ isGrowing, stretches }: Kept): WatchLimits =>
    isGrowing ? { ...limits, mostMs: 3 * limits.mostMs, stretches } : briefWatch(settings);
  await jobs.measureEach(
    halfDone.map(([{ base }, now]) => watcherOf(base.participant, baseLimits(now))),
    settings,
    (outcome, index) => {
      const [pair, now] = halfDone[index]!;
      if (outcome.kept === undefined) {
        refuse(pair, whyUnknown(outcome, 'in the base'));
        return;
      }
      const change = changeOf(pair)!;
      change.retained = { base: keptPerCall(outcome.kept), current: keptPerCall(now) };
      if (gate.leaks && isLeak(outcome.kept, now)) change.leak = { calls: Math.round(2 * now.calls) };
      onEnd(pair);
    },
  );
}
