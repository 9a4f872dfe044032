// In a stateless test every call does the same work, so a burst is the collector's or the allocator's, and which
// size meets it is chance. It is charged to all sizes, by the garbage that each made. The process's total is kept.
import type { Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { median } from '../system/median.js';

/** Up to this multiple of its size's usual time, a slice is that size's own. */
const ownMultiple = 1.25;
/** A call that allocates more has so much alive that the collections which it meets are long because of it. */
const mostGarbagePerCall = 2 ** 20;
/** Decides the shares only where the work allocates next to nothing, and makes them follow the time. */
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

/** Each size's time. One whose garbage was not weighed, or is very large, neither gives nor takes a share. */
export function msWithSharedPauses(sizes: readonly (readonly Slice[])[]): number[] {
  const accounts = sizes.map(accountOf);
  const msPerByte =
    sum(accounts.map(({ pausesMs }) => pausesMs)) / sum(accounts.map(({ garbage }) => garbage));
  return accounts.map(({ ownMs, garbage }) => ownMs + (garbage * msPerByte || 0));
}
