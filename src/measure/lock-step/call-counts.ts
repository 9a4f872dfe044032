// How many calls each side makes in a turn, at one size.
import type { Slice } from '../../protocol.js';
import { median } from '../../system/median.js';

/** A side's usual speed is the median of this many turns, so that a burst is not mistaken for it. */
const rememberedTurns = 5;
const mostGrowth = 8;
/** A side that is this many times as quick as the slowest would never warm up on the same number of calls. */
const leastUnequalRatio = 2;

export interface Side {
  /** The operations in one call. It is the same on all sides, unless a harness has chosen it by the clock. */
  readonly ops: number;
  readonly turns: readonly Slice[];
}

function msPerOp({ ops, turns }: Side): number {
  const recent = turns.slice(-rememberedTurns);
  return median(recent.map(({ ms, setupMs, calls }) => (ms + setupMs) / calls / ops));
}

/** The calls of each side for a turn of about `turnMs`. All sides do the same work, unless their speeds are far apart. */
export function callCounts(sides: readonly Side[], turnMs: number): number[] {
  const turnCount = sides[0]?.turns.length ?? 0;
  if (turnCount === 0) return sides.map(() => 1);
  const slowest = Math.max(...sides.map(msPerOp));
  const mostOps = (side: Side): number => mostGrowth * side.turns.at(-1)!.calls * side.ops;
  const limit = Math.min(...sides.map(mostOps));
  const ops = Math.max(Math.min(turnMs / slowest, limit), ...sides.map((side) => side.ops));
  // The first turns are too short, and too full of compiling, to tell which side is quicker.
  const isPaceKnown = turnCount >= 3 && turnMs / slowest < limit;
  return sides.map((side) => {
    const lead = slowest / msPerOp(side);
    const wanted = isPaceKnown && lead >= leastUnequalRatio ? Math.min(ops * lead, mostOps(side)) : ops;
    return Math.round(wanted / side.ops);
  });
}
