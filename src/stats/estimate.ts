import jStat from 'jstat';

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

/** The mean without the `share` lowest and the `share` highest of the values. */
export function trimmedMean(values: readonly number[], share: number): number {
  const cut = Math.floor(values.length * share);
  return mean(values.toSorted((a, b) => a - b).slice(cut, values.length - cut));
}

/**
 * The 15% trimmed mean, with the standard error of Tukey and McLaughlin (1963), so that one odd process in
 * seven moves neither. Under seven values, this is the plain mean. Needs two values.
 */
export function robustCentre(values: readonly number[]): Centre {
  const share = 0.15;
  const sorted = values.toSorted((a, b) => a - b);
  const cut = Math.floor(values.length * share);
  const kept = values.length - 2 * cut;
  const winsorised = sorted.map((value) => Math.min(Math.max(value, sorted[cut]!), sorted[cut + kept - 1]!));
  const middle = mean(winsorised);
  const squares = sum(winsorised.map((value) => (value - middle) ** 2));
  return {
    value: trimmedMean(values, share),
    standardError: Math.sqrt(squares / (kept * (kept - 1))),
    degreesOfFreedom: kept - 1,
  };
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
