// In a stateless test every call does the same work, so a burst is the collector's or the allocator's, and which
// size meets it is chance. It is charged to all sizes, by the garbage that each made. The process's total is kept.
// Set-up fills the heap too, so it takes its share of the pauses, which is untimed, wherever they fell.
import type { Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** Up to this multiple of its size's usual time, a slice is that size's own. */
const ownMultiple = 1.25;
/** A call that allocates more has so much alive that the collections which it meets are dear because of it. */
const mostGarbagePerCall = 2 ** 20;
/** Decides the shares only where the work allocates next to nothing, and makes them follow the time. */
const leastGarbagePerMs = 1024;

export interface SizeSlices {
  slices: readonly Slice[];
  opsPerCall: number;
}

interface Account {
  ops: number;
  ownMs: number;
  /** The bursts in which the collector ran, and those of set-up. */
  pausesMs: number;
  otherBurstsMs: number;
  garbage: number;
  setupGarbage: number;
}

function excessOver(times: readonly number[]): number[] {
  const mostMs = ownMultiple * median(times);
  return times.map((ms) => Math.max(ms - mostMs, 0));
}

/** One size's time and garbage. */
function accountOf({ slices, opsPerCall }: SizeSlices): Account {
  const [times, ops] = [slices.map(({ ms }) => ms), sum(slices.map((slice) => slice.ops))];
  const usual = (key: 'garbagePerOp' | 'setupGarbagePerOp'): number | undefined => {
    const weighed = slices.flatMap((slice) => slice[key] ?? []);
    return weighed.length > 0 ? median(weighed) : undefined;
  };
  const perOp = usual('garbagePerOp');
  if (perOp === undefined || perOp * opsPerCall > mostGarbagePerCall)
    return { ops, ownMs: sum(times), pausesMs: 0, otherBurstsMs: 0, garbage: 0, setupGarbage: 0 };
  const bursts = excessOver(times);
  const ownMs = sum(times) - sum(bursts);
  const setupGarbage = (usual('setupGarbagePerOp') ?? 0) * ops;
  const timedPausesMs = sum(bursts.filter((_, index) => slices[index]!.garbagePerOp === undefined));
  const setupPausesMs = setupGarbage > 0 ? sum(excessOver(slices.map(({ setupMs }) => setupMs))) : 0;
  return {
    ...{ ops, ownMs, setupGarbage },
    pausesMs: timedPausesMs + setupPausesMs,
    otherBurstsMs: sum(bursts) - timedPausesMs,
    garbage: perOp * ops + leastGarbagePerMs * ownMs,
  };
}

/** Each size's ns for an op. One whose garbage is unknown, or very large, neither gives nor takes a share. */
export function nsWithSharedBursts(sizes: readonly SizeSlices[]): number[] {
  const accounts = sizes.map(accountOf);
  const all = (key: keyof Account): number => sum(accounts.map((account) => account[key]));
  const msPerByte =
    all('pausesMs') / (all('garbage') + all('setupGarbage')) + all('otherBurstsMs') / all('garbage') || 0;
  return accounts.map(({ ops, ownMs, garbage }) => (1e6 * (ownMs + garbage * msPerByte)) / ops);
}
