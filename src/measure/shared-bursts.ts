// In a stateless test every call does the same work, so a burst is the collector's or the allocator's, and which
// size meets it is chance. It is charged to all sizes, by the garbage that each made. The process's total is kept.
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

/** Each size's ns for an op. One whose garbage is unknown, or very large, neither gives nor takes a share. */
export function nsWithSharedBursts(sizes: readonly SizeSlices[]): number[] {
  const accounts = sizes.map(({ slices, opsPerCall }) => {
    const [times, ops] = [slices.map(({ ms }) => ms), sum(slices.map((slice) => slice.ops))];
    const weighed = slices.flatMap(({ garbagePerOp }) => garbagePerOp ?? []);
    if (weighed.length === 0 || median(weighed) * opsPerCall > mostGarbagePerCall)
      return { ops, ownMs: sum(times), burstMs: 0, garbage: 0 };
    const mostMs = ownMultiple * median(times);
    const ownMs = sum(times.map((ms) => Math.min(ms, mostMs)));
    const garbage = median(weighed) * ops + leastGarbagePerMs * ownMs;
    return { ops, ownMs, burstMs: sum(times) - ownMs, garbage };
  });
  const allGarbage = sum(accounts.map(({ garbage }) => garbage));
  const msPerByte = allGarbage > 0 ? sum(accounts.map(({ burstMs }) => burstMs)) / allGarbage : 0;
  return accounts.map(({ ops, ownMs, garbage }) => (1e6 * (ownMs + garbage * msPerByte)) / ops);
}
