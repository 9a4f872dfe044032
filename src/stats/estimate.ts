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

/** A container may weigh nothing, and a logarithm needs more than that. */
export function safeLog(value: number): number {
  return Math.log(Math.max(value, 1e-6));
}

/**
 * The mean without the `share` lowest and the `share` highest values, with the standard error of Tukey and
 * McLaughlin (1963). With none left out, that is the usual one. Needs two values.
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

/** One odd process in seven moves neither the centre nor its error. Under seven values, this is the plain mean. */
export function robustCentre(values: readonly number[]): Centre {
  return centreOf(values, 0.15);
}

/** Less than this is within what a shared machine does to one process. */
export const slowProcessFactor = 1.5;

/** By what factors the slow processes among these logs were slower than the usual one. */
export function slowFactors(logs: readonly number[]): number[] {
  const usual = median(logs);
  return logs.map((log) => Math.exp(log - usual)).filter((factor) => factor >= slowProcessFactor);
}

/** For a verdict. A slow process may be the very regression, so where there is one, nothing is left out. */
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

/** The typical value of one sample a process, with a 95% interval. Timing noise multiplies, hence the logs. */
export function typicalValue(samples: readonly number[]): Estimate {
  const first = samples[0]!;
  if (samples.every((sample) => sample === first)) return { value: first, low: first, high: first };
  return exponentiate(intervalOf(robustCentre(samples.map(safeLog))));
}
