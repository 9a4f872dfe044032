// Measures the bytes that a series keeps alive. A process runs the series in stretches, each as long as all earlier
// ones together. A leak grows in every stretch, even if it is held by an array or a table that grows in jumps. A
// bounded cache stops growing.
import type { Settings } from '../../config/options.js';
import { kinds } from '../../kinds.js';
import type { ResultOf } from '../../protocol.js';
import type { Kept, Participant, WatchLimits } from '../participant.js';

export type Stretch = NonNullable<ResultOf<'keep'>>;

/**
 * Two readings of an idle heap differ by less than `calmBytes`. Compilation leaves less than `leastGrowthBytes` behind.
 */
const [calmBytes, leastGrowthBytes] = [2 * 1024, 128 * 1024];
const mostKeptBytes = 128 * 2 ** 20;
/** The first few calls fill lazy tables and the like. */
const leastStretches = 4;

export function isWatched({ assignment: { kind, settings }, program }: Participant): boolean {
  return kinds[kind].alsoMeasures.includes('kept') && settings.mayLeak && program === undefined;
}

/** These limits are enough to report a figure, and are far shorter than those for a verdict. */
export function briefWatch({ windowMs }: Settings): WatchLimits {
  return { leastMs: 2 * windowMs, mostMs: 20 * windowMs };
}

/** The same series, to be watched at its largest size. */
export function watcherOf(participant: Participant, watch: WatchLimits): Participant {
  return { ...participant, sizes: participant.sizes.slice(-1), listsFiles: false, watch };
}

/** Returns the result, or undefined while the watch must go on. */
export function endOfWatch(all: readonly Stretch[], limits: WatchLimits): Kept | undefined {
  const [last, stretches] = [all.at(-1)!, all.length];
  const total = (key: keyof Stretch): number => all.reduce((sum, stretch) => sum + stretch[key], 0);
  // Code that keeps something from each call keeps at least a few bytes of it.
  const isCalm = last.bytes < Math.max(calmBytes, last.calls / 2);
  const isAtLimit = total('ms') + 2 * last.ms > limits.mostMs || total('bytes') > mostKeptBytes;
  const isOver =
    limits.stretches === undefined
      ? stretches >= leastStretches && (isAtLimit || (isCalm && total('ms') >= limits.leastMs))
      : stretches >= limits.stretches || total('ms') > limits.mostMs;
  const isGrowing = !isCalm && last.bytes >= Math.max(leastGrowthBytes, all.at(-2)?.bytes ?? 0);
  return isOver ? { ...last, stretches, isGrowing } : undefined;
}
