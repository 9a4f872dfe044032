// Decides whether a cost grows faster than its declared bound. Caches and garbage collection make each element more
// expensive as the data grows, but only by a limited factor, and at a few sizes. A worse algorithm does so at every
// step, and without limit.
import type { GrowthBound } from '../define.js';
import { exponentiate, intervalOf, robustCentre, safeLog, type Estimate } from './estimate.js';
import { logCosts } from './growth-classes.js';
import { leastTellingSpan } from './growth.js';
import type { Point } from './series.js';

export interface BoundVerdict {
  verdict: 'within' | 'unsure' | 'worse';
  /** How many times as much the cost grew as the bound allows, between these two sizes. */
  excess?: (Estimate & { from: number; to: number }) | undefined;
  /** If the verdict is unsure, the sizes that would decide it. */
  tellingSizes?: number[] | undefined;
}

/** Sizes that are closer than this show more of the noise than of the growth. */
const leastStep = 1.8;
/** A step is steep if its log-log slope is this much above the bound's. */
const steepSlope = 0.3;
/**
 * Up to `cachedSize`, the cost may exceed its bound by `smallBend`, which allows for the branch predictor, the fast
 * caches and the young generation.
 */
const [smallBend, cachedSize] = [3, 10_000];
/** Beyond that size, a random access is allowed to get slower by this power of the size, and by this much in all. */
const [memoryPower, mostBend] = [0.75, 200];

/** Keeps the largest size, and each smaller one that is at least `leastStep` below the last one kept. */
function wholeSteps<T extends { size: number }>(points: readonly T[]): T[] {
  return points.reduceRight<T[]>(
    (kept, point) => (kept[0] && point.size * leastStep > kept[0].size ? kept : [point, ...kept]),
    [],
  );
}

/** Whether these sizes could ever show a cost to be worse than its bound, or within it. */
export function canTellGrowth(sizes: readonly number[]): boolean {
  const steps = wholeSteps(sizes.map((size) => ({ size })));
  return steps.length >= 3 && steps.at(-1)!.size >= leastTellingSpan * steps[0]!.size;
}

function bendBetween(from: number, to: number): number {
  return Math.min(smallBend * Math.max(to / Math.max(from, cachedSize), 1) ** memoryPower, mostBend);
}

/**
 * Suggests sizes that would decide the growth: two more steps at the top, where a cache effect ends and a worse
 * algorithm goes on, and some sizes that fit in the caches.
 */
export function tellingSizes(sizes: readonly number[]): number[] {
  const [first, last] = [sizes[0]!, sizes.at(-1)!];
  const below = first > cachedSize / 8 ? [1000, Math.round(Math.sqrt(1000 * first))] : [];
  const all = [...new Set([...below, ...sizes, 2 * last, 4 * last])].sort((a, b) => a - b);
  return wholeSteps(all.map((size) => ({ size }))).map(({ size }) => size);
}

/** `points` have the cost of a whole call. */
export function judgeBound(points: readonly Point[], bound: GrowthBound): BoundVerdict {
  const sizes = points.map(({ size }) => size);
  if (!canTellGrowth(sizes)) return { verdict: 'unsure', tellingSizes: tellingSizes(sizes) };
  const steps = wholeSteps(points);
  const excessOf = (from: Point, to: Point): NonNullable<BoundVerdict['excess']> => {
    const allowed = logCosts[bound](to.size) - logCosts[bound](from.size);
    const logs = to.samples.map((sample, round) => safeLog(sample) - safeLog(from.samples[round]!) - allowed);
    return { ...exponentiate(intervalOf(robustCentre(logs))), from: from.size, to: to.size };
  };
  const isSteep = (end: number): boolean => {
    const { value, from, to } = excessOf(steps[end - 1]!, steps[end]!);
    return value > (to / from) ** steepSlope;
  };
  const last = steps.length - 1;
  let start = last;
  while (start > 0 && isSteep(start)) start--;
  if (start === last) return { verdict: 'within' };
  // These are the runs of steep steps that end at the largest size. One step alone may be a single jump, such as when
  // objects move to the large-object space.
  const spans = steps.slice(start, last).map((from) => excessOf(from, steps[last]!));
  const proof = spans.find(
    ({ low, from, to }, index) => low > (index < spans.length - 1 ? bendBetween(from, to) : mostBend),
  );
  return proof
    ? { verdict: 'worse', excess: proof }
    : { verdict: 'unsure', excess: spans[0], tellingSizes: tellingSizes(sizes) };
}
