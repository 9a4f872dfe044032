import {
  exponentiate,
  intervalOf,
  mean,
  robustCentre,
  safeLog,
  slowFactors,
  typicalValue,
  type Estimate,
} from './estimate.js';
import { median } from '../system/median.js';

/**
 * The typical value of each series at one size, with an interval that leaves out what all series did together in
 * a round, which is the machine's drift. `samples[s][r]` is from series s in round r.
 */
export function valuesWithoutDrift(samples: readonly (readonly number[])[]): Estimate[] {
  const count = samples.length;
  if (count < 2) return samples.map(typicalValue);
  const logs = samples.map((row) => row.map(safeLog));
  const drift = logs[0]!.map((_, round) => mean(logs.map((row) => row[round]!)));
  return logs.map((row, index) => {
    const { standardError, degreesOfFreedom } = robustCentre(row.map((log, round) => log - drift[round]!));
    // The estimated drift includes part of each series' own noise, which would otherwise seem smaller than it is.
    const own = standardError * Math.sqrt(count / (count - 1));
    const { low, high } = exponentiate(intervalOf({ value: 0, standardError: own, degreesOfFreedom }));
    const { value } = typicalValue(samples[index]!);
    return { value, low: value * low, high: value * high };
  });
}

/**
 * For each series, returns the factors by which its outlying processes were slower than its median, after allowing for
 * the other series in the same round. `logs[s][r]` is from series s in round r, and a series that failed has no values.
 */
export function slowRounds(logs: readonly (readonly number[])[]): number[][] {
  const excesses = logs.map((row) => row.map((log) => log - median(row)));
  return excesses.map((own) => {
    const others = excesses.filter((row) => row !== own && row.length > 0);
    const drift = (round: number): number =>
      others.length > 0 ? median(others.map((row) => row[round]!)) : 0;
    return slowFactors(own.map((excess, round) => excess - Math.max(drift(round), 0)));
  });
}
