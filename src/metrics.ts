// What can be measured of a series. The gate schedules, judges and prints each of them by the same code.

export type Metric = 'time' | 'longest' | 'allocated' | 'kept' | 'retained' | 'cpu' | 'peak';

export type ProfileKind = 'time' | 'allocation' | 'survivors';

interface MetricTraits {
  unit: 'ns' | 'bytes';
  /** In a ratio, any smaller value is raised to this one, since work may cost nothing. */
  least: number;
  /** The kind of profile that can name the functions behind an increase. */
  profile: ProfileKind | undefined;
}

export const metrics: Record<Metric, MetricTraits> = {
  time: { unit: 'ns', least: 1e-6, profile: 'time' },
  // A profile covers all steps, and says nothing about the longest. Among many steps, cache misses make some take a few
  // µs.
  longest: { unit: 'ns', least: 5000, profile: undefined },
  // No object is as small as 8 bytes.
  allocated: { unit: 'bytes', least: 8, profile: 'allocation' },
  kept: { unit: 'bytes', least: 1, profile: 'survivors' },
  retained: { unit: 'bytes', least: 1e-6, profile: undefined },
  // A command's CPU time and peak memory are reported, and never gated.
  cpu: { unit: 'ns', least: 1, profile: undefined },
  peak: { unit: 'bytes', least: 1, profile: undefined },
};

/** 'time' and 'retained' are for one operation. 'allocated' and 'kept' are for one call. */
export type ByMetric<T> = { [M in Metric]?: T | undefined };

export function logOf(metric: Metric, value: number): number {
  return Math.log(Math.max(value, metrics[metric].least));
}
