import jStat from 'jstat';
import { median } from '../system/median.js';

/** A value and its confidence interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** The centre of a sample, and how well the sample determines it. */
export interface Centre {
  value: number;
  standardError: number;
  degreesOfFreedom: number;
}

/** The chance of missing on one side, for a 95% interval. */
const usualTail = 0.025;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** A container may take zero bytes, which has no logarithm. */
export function safeLog(value: number): number {
  return Math.log(Math.max(value, 1e-6));
}

/**
 * The trimmed mean, which leaves out the `share` lowest and the `share` highest values, with the standard error of
 * Tukey and McLaughlin (1963). If nothing is trimmed, that is the usual standard error. It needs at least two values.
 */
function centreOf(values: readonly number[], share = 0): Centre {
  const sorted = values.toSorted((a, b) => a - b);
  const cut = Math.floor(values.length * share);
  const kept = sorted.slice(cut, values.length - cut);
  const winsorised = sorted.map((value) => Math.min(Math.max(value, kept[0]!), kept.at(-1)!));
  const middle = mean(winsorised);
  const squares = sum(winsorised.map((value) => (value - middle) ** 2));
  return {
    value: mean(kept),
    standardError: Math.sqrt(squares / (kept.length * (kept.length - 1))),
    degreesOfFreedom: kept.length - 1,
  };
}

/**
 * One outlier among seven processes moves neither the centre nor its error. With fewer than seven values, this is the
 * plain mean.
 */
export function robustCentre(values: readonly number[]): Centre {
  return centreOf(values, 0.15);
}

/** A shared machine alone can slow one process by less than this factor. */
export const slowProcessFactor = 1.5;

/** Returns the factors by which the slow processes among these logs exceed the median. */
export function slowFactors(logs: readonly number[]): number[] {
  const usual = median(logs);
  return logs.map((log) => Math.exp(log - usual)).filter((factor) => factor >= slowProcessFactor);
}

/** The centre that verdicts use. A slow process may be the regression itself, so nothing is trimmed if there is one. */
export function verdictCentre(logs: readonly number[]): Centre {
  return slowFactors(logs).length > 0 ? centreOf(logs) : robustCentre(logs);
}

/** `a - b` for independent samples, with Welch's degrees of freedom. */
export function differenceOf(a: Centre, b: Centre): Centre {
  const variance = a.standardError ** 2 + b.standardError ** 2;
  const spread = sum([a, b].map((centre) => centre.standardError ** 4 / centre.degreesOfFreedom));
  return {
    value: a.value - b.value,
    standardError: Math.sqrt(variance),
    degreesOfFreedom: spread > 0 ? variance ** 2 / spread : a.degreesOfFreedom + b.degreesOfFreedom,
  };
}

/** Student's interval. `tail` is the chance that the truth lies below it, and likewise above it. */
export function intervalOf({ value, standardError, degreesOfFreedom }: Centre, tail = usualTail): Estimate {
  const margin = -jStat.studentt.inv(tail, degreesOfFreedom) * standardError;
  return { value, low: value - margin, high: value + margin };
}

export function exponentiate({ value, low, high }: Estimate): Estimate {
  return { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
}

/**
 * The typical value of samples that each come from one process, with a 95% interval. Timing noise is multiplicative, so
 * this works on logarithms.
 */
export function typicalValue(samples: readonly number[]): Estimate {
  const first = samples[0]!;
  if (samples.every((sample) => sample === first)) return { value: first, low: first, high: first };
  return exponentiate(intervalOf(robustCentre(samples.map(safeLog))));
}
