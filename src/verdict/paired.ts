// The verdict on a series whose two sides were measured together.
import { kinds } from '../kinds.js';
import type { Metric } from '../metrics.js';
import type { SeriesName } from '../results/series-name.js';
import { worseGrowth, type OpPoint } from '../results/growth.js';
import type { Change } from '../stats/change.js';
import { mean, slowFactors, sum } from '../stats/estimate.js';
import { warning } from '../warnings.js';
import type { BySide, PairedRound, PairedTiming, Side } from './facts.js';
import { figuresOf, withSuspicion, withWorkChecked } from './figures.js';
import type { Measured } from './judgement.js';
import { changeIn, estimateOf, gatedMetrics, isSteady, logRatiosOf, sampleAt } from './rounds.js';

const sides = ['base', 'current'] as const;

export function hasOtherChecksum({ sizes, rounds: [first] }: PairedTiming): boolean {
  return (
    first !== undefined &&
    sizes.some((size) => sampleAt(first.base, size).checksum !== sampleAt(first.current, size).checksum)
  );
}

function valuesAt(rounds: readonly PairedRound[], side: Side, size: number, metric: Metric): number[] {
  return rounds.flatMap((round) => sampleAt(round[side], size)[metric] ?? []);
}

/** One side's samples in these rounds. */
export function pointsOf(
  rounds: readonly PairedRound[],
  side: Side,
  { sizes, testKind }: PairedTiming,
): OpPoint[] {
  return sizes.map((size) => ({
    size,
    samples: valuesAt(rounds, side, size, kinds[testKind].metric),
    ops: sampleAt(rounds[0]![side], size).ops,
  }));
}

/** A command whose output varies from run to run, as a script that prints its own times does, cannot be compared. */
function hasOtherOutput({ rounds }: PairedTiming): boolean {
  const [base, current] = sides.map((side) => new Set(rounds.map((round) => round[side][0]!.output)));
  return base!.size === 1 && current!.size === 1 && !base!.has([...current!][0]);
}

export function judgePaired(name: SeriesName, timing: PairedTiming): Measured {
  const { rounds, sizes, sizeless, limits } = timing;
  if (sizes.length === 0) return { reasons: [] };
  const { metric } = kinds[timing.testKind];
  const gated = gatedMetrics(timing);
  const verdictOn = (one: Metric): Change | undefined => {
    const change = gated.includes(one) ? changeIn(timing, one) : undefined;
    return change && withSuspicion(change, estimateOf(timing, one));
  };
  const own = verdictOn(metric);
  if (own === undefined) return { reasons: [{ kind: 'unfinished', part: 'time' }] };
  const judged = rounds.filter((round) => isSteady(round) !== (own.isEarly ?? false));
  // A short round's own times are far from those of settled code, though their ratio is not.
  const shown = judged.filter(({ stage }) => stage !== 'short');
  const size = sizes.at(-1)!;
  const valuesOf = (one: Metric): number[][] => sides.map((side) => valuesAt(shown, side, size, one));
  const [base, current] = sides.map((side) =>
    sum(rounds.flatMap((round) => round[side].map(({ callCount = 0 }) => callCount))),
  );
  const meansOf = (one: Metric): BySide<number> | undefined => {
    const [before, now] = valuesOf(one).map(mean);
    return before! >= 0 && now! >= 0 ? { base: before!, current: now! } : undefined;
  };
  const slow = slowFactors(logRatiosOf(judged, sizes, metric).at(-1)!.logRatios);
  const change = {
    ...name,
    rounds: judged.length,
    ...figuresOf(metric, size, valuesOf, verdictOn),
    sizeless,
    seconds: sum(rounds.map(({ elapsedMs }) => elapsedMs)) / 1000,
    calls: base! > 0 ? { base: base!, current: current! } : undefined,
    cpu: meansOf('cpu'),
    peak: meansOf('peak'),
    worseGrowth: own.isEarly
      ? undefined
      : worseGrowth(pointsOf(judged, 'base', timing), pointsOf(judged, 'current', timing)),
    warnings: [
      ...timing.warnings,
      ...(hasOtherOutput(timing) ? [warning('other-output')] : []),
      ...(slow.length > 0 ? [warning('slow-process', slow, judged.length)] : []),
    ],
  };
  return {
    change: withWorkChecked(change, hasOtherChecksum(timing)),
    reasons: gated.length < Object.keys(limits.thresholds).length ? [{ kind: 'no-bytes' }] : [],
  };
}
