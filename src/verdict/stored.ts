// The verdict on a series whose two sides come from separate runs.
import type { Fault } from '../faults.js';
import { isTimed, kindOf, kinds } from '../kinds.js';
import { logOf, metrics, type Metric } from '../metrics.js';
import type { SeriesName } from '../results/series-name.js';
import { worseGrowth } from '../results/growth.js';
import { versionOf } from '../results/platforms.js';
import { readFault } from '../results/stored-faults.js';
import { readWarnings } from '../results/stored-warnings.js';
import { scopesOf, type Change } from '../stats/change.js';
import { mean } from '../stats/estimate.js';
import { sharedSizes } from '../stats/series.js';
import { unpairedChange, type StoredLogs } from '../stats/unpaired-change.js';
import type { Faults, Obstacle, StoredSeries, StoredTiming } from './facts.js';
import { figuresOf, withSuspicion, withWorkChecked } from './figures.js';
import type { Measured } from './judgement.js';

function obstacleIn({ base, current }: StoredTiming): Obstacle | undefined {
  const from = kindOf(base.test);
  const to = kindOf(current.test);
  if (from !== to) return { kind: 'other-kind', from, to };
  if (isTimed(to) && [base, current].some(({ test }) => test.control.length === 0))
    return { kind: 'no-control' };
  return sharedSizes(base.series.points, current.series.points).length > 0
    ? undefined
    : { kind: 'no-shared-size' };
}

function valuesAt({ test, series }: StoredSeries, size: number, metric: Metric): number[] {
  const point = series.points.find((one) => one.size === size)!;
  if (metric === kinds[kindOf(test)].metric) return point.samples;
  return metric === 'allocated' ? (point.allocated ?? []) : [];
}

/** Only times are corrected by the control, since only they depend on the machine's speed. */
function logsOf(side: StoredSeries, sizes: number[], metric: Metric): StoredLogs {
  const { test, series } = side;
  const { cpu, runtime, v8 } = test.environment;
  const bySize = sizes.map((size) => valuesAt(side, size, metric).map((value) => logOf(metric, value)));
  const rounds = Math.min(...bySize.map(({ length }) => length));
  return {
    series: Array.from({ length: rounds }, (_, round) => mean(bySize.map((logs) => logs[round]!))),
    control: metrics[metric].unit === 'ns' ? test.control.map(Math.log) : [],
    platform: [cpu, runtime, series.runtime && versionOf(test, series.runtime), v8, test.method ?? 1].join(),
  };
}

/** Returns undefined if the metric is not gated, or a side has fewer than two samples of it. */
function verdictOn(metric: Metric, { base, current, limits }: StoredTiming): Change | undefined {
  const scopes = scopesOf(sharedSizes(base.series.points, current.series.points)).map(({ label, sizes }) => ({
    label,
    base: logsOf(base, sizes, metric),
    current: logsOf(current, sizes, metric),
  }));
  const thresholdPercent = limits.thresholds[metric];
  const rounds = Math.min(scopes[0]!.base.series.length, scopes[0]!.current.series.length);
  if (thresholdPercent === undefined || rounds < 2) return undefined;
  return withSuspicion(unpairedChange(scopes, { thresholdPercent, verdictCount: limits.verdictCount }));
}

function hasOtherChecksum({ base, current }: StoredTiming): boolean {
  // Other inputs give other checksums, and say nothing about the work.
  const sameInputs =
    base.test.seed === current.test.seed && base.test.corpus.sha256 === current.test.corpus.sha256;
  return (
    sameInputs &&
    current.series.points.some(({ size, checksum }) =>
      base.series.points.some((point) => point.size === size && point.checksum !== checksum),
    )
  );
}

/**
 * A series that stopped at some size has a fault only if the other side was asked for that size, and did not stop
 * earlier.
 */
export function storedFaults({ base, current }: StoredTiming): Faults {
  const faultIn = (own: StoredSeries, other: StoredSeries): Fault | undefined => {
    const fault = readFault(own.series);
    if (fault?.kind !== 'stopped') return fault;
    const isShared =
      other.test.sizes.includes(fault.size!) && fault.size! <= (other.series.stopped?.size ?? Infinity);
    return isShared && other.series.error === undefined ? fault : undefined;
  };
  return { base: faultIn(base, current), current: faultIn(current, base) };
}

export function judgeStored(name: SeriesName, timing: StoredTiming): Measured {
  const { base, current, limits } = timing;
  const sides = [base, current];
  if (sides.some(({ series }) => series.error !== undefined)) return { reasons: [] };
  const obstacle = obstacleIn(timing);
  if (obstacle) return { reasons: [obstacle] };
  const sizes = sharedSizes(base.series.points, current.series.points);
  const size = sizes.at(-1)!;
  // An older result does not say how many ops a call has.
  const hasOps = sides.every(({ series }) => series.points[0]!.ops !== undefined);
  const [before, now] = sides.map(({ series }) =>
    series.points.filter((point) => hasOps && sizes.includes(point.size)),
  );
  const change = {
    ...name,
    rounds: Math.min(base.test.settings.rounds, current.test.settings.rounds),
    ...figuresOf(
      kinds[kindOf(current.test)].metric,
      size,
      (metric) => sides.map((side) => valuesAt(side, size, metric)),
      (metric) => verdictOn(metric, timing),
    ),
    sizeless: current.test.sizeless,
    worseGrowth: worseGrowth(before!, now!),
    warnings: readWarnings(current.series),
  };
  const lacksBytes = limits.thresholds.allocated !== undefined && change.allocation === undefined;
  return {
    change: withWorkChecked(change, hasOtherChecksum(timing)),
    reasons: lacksBytes ? [{ kind: 'few-bytes' }] : [],
  };
}
