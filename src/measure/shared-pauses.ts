// In a stateless test every call does the same work, so a burst comes from the garbage collector or the allocator, and
// it is chance which size meets it. Bursts are therefore charged to all sizes, in proportion to the garbage that each
// made. The process's total time is unchanged.
import type { Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** A slice is charged to its own size up to this multiple of that size's usual time. */
const ownMultiple = 1.25;
/**
 * A call that allocates more than this has so much data alive that it makes the collections long itself, and so keeps
 * them.
 */
const mostGarbagePerCall = 2 ** 20;
/** Where the work allocates almost nothing, this floor makes the shares proportional to time. */
const leastGarbagePerMs = 1024;

function accountOf(slices: readonly Slice[]): { ownMs: number; pausesMs: number; garbage: number } {
  const times = slices.map(({ ms }) => ms);
  const perCall = slices[0]!.garbagePerCall ?? Infinity;
  if (perCall > mostGarbagePerCall) return { ownMs: sum(times), pausesMs: 0, garbage: 0 };
  const mostMsPerCall = ownMultiple * median(slices.map(({ ms, calls }) => ms / calls));
  const ownMs = sum(slices.map(({ ms, calls }) => Math.min(ms, mostMsPerCall * calls)));
  const garbage = perCall * sum(slices.map(({ calls }) => calls)) + leastGarbagePerMs * ownMs;
  return { ownMs, pausesMs: sum(times) - ownMs, garbage };
}

/** Returns each size's time. A size whose garbage was not measured, or is very large, neither gives nor takes a share. */
export function msWithSharedPauses(sizes: readonly (readonly Slice[])[]): number[] {
  const accounts = sizes.map(accountOf);
  const msPerByte =
    sum(accounts.map(({ pausesMs }) => pausesMs)) / sum(accounts.map(({ garbage }) => garbage));
  return accounts.map(({ ownMs, garbage }) => ownMs + (garbage * msPerByte || 0));
}
