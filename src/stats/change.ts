// Whether a series got slower: the rules that `gate` and `compare` share.
import {
  differenceOf,
  exponentiate,
  intervalOf,
  robustCentre,
  type Centre,
  type Estimate,
} from './estimate.js';

export type ChangeVerdict = 'slower' | 'faster' | 'unchanged' | 'unsure';

/** The chance, over a whole run, of calling any series slower that is not past its threshold. */
const falseAlarmRate = 0.05;

/** The chance, each time a series is judged, of calling it unchanged when it is right on its threshold. */
const equivalenceTail = 0.05;
/** A false "faster" fails nothing, but it misleads, and a large run has many chances of one. */
const fasterTail = 0.005;

/** Sizes that are judged together. */
export interface Scope {
  label: string;
  sizes: number[];
}

export interface ScopedRatio {
  label: string;
  /** Current over base. */
  ratio: Estimate;
}

export interface Change {
  verdict: ChangeVerdict;
  /** The scope that the verdict rests on. */
  deciding: ScopedRatio;
  scopes: ScopedRatio[];
}

/** All sizes, the largest third and the largest alone, so that small sizes cannot hide a loss at large ones. */
export function scopesOf(sizes: readonly number[]): Scope[] {
  return [...new Set([sizes.length, Math.ceil(sizes.length / 3), 1])].map((count) => {
    const part = sizes.slice(-count);
    return {
      label: count === 1 ? `n = ${part[0]!}` : count === sizes.length ? 'all sizes' : `n ≥ ${part[0]!}`,
      sizes: part,
    };
  });
}

/** `scopes` starts with that of all sizes. */
export function judgeChange(scopes: ScopedRatio[], thresholdPercent: number): Change {
  const limit = 1 + thresholdPercent / 100;
  const overall = scopes[0]!;
  const settle = (verdict: ChangeVerdict, deciding: ScopedRatio): Change => ({ verdict, deciding, scopes });
  const slower = scopes.filter(({ ratio }) => ratio.low > limit).sort((a, b) => b.ratio.low - a.ratio.low)[0];
  if (slower) return settle('slower', slower);
  const open = scopes.find(({ ratio }) => ratio.high > limit);
  if (open) return settle('unsure', open);
  const faster = scopes.find(({ ratio }) => ratio.high < 1 / limit);
  if (faster) return settle('faster', faster);
  return settle(overall.ratio.low >= 1 / limit ? 'unchanged' : 'unsure', overall);
}

/** Bonferroni: each series, scope and look gets an equal share of the run's false-alarm rate. */
export function tailFor(seriesCount: number, scopeCount: number, lookCount: number): number {
  return falseAlarmRate / (seriesCount * scopeCount * lookCount);
}

/**
 * Only "slower" can raise a false alarm. So an estimate past the threshold gets an interval at `slowerTail`, its
 * share of the run's budget, around `cautious`; any other, unless it seems faster, gets the 90% one that is usual in a test of equivalence.
 */
export function changeInterval(
  logRatio: Centre,
  thresholdPercent: number,
  slowerTail: number,
  cautious = logRatio,
): Estimate {
  const limit = Math.log1p(thresholdPercent / 100);
  if (logRatio.value > limit) return exponentiate(intervalOf(cautious, slowerTail));
  const usual = intervalOf(logRatio, equivalenceTail);
  return exponentiate(usual.high < -limit ? intervalOf(cautious, fasterTail) : usual);
}

/** One log value for each round of a stored run. `control` is empty where there is none. */
export interface StoredLogs {
  series: readonly number[];
  control: readonly number[];
  /** Names the CPU, the engine and the method. */
  platform: string;
}

// Machines do not slow all code alike, so the control removes only part of a change in speed.
/** Added to each side of the interval even where the control did not move. */
const leastAllowance = { samePlatform: Math.log(1.02), otherPlatform: Math.log(1.1) };
/** The share of the control's own change that is added as well. */
const controlAllowance = 0.5;

/** The change between two separate runs, corrected for the machine's speed where both have a control. */
export function unpairedChange(
  base: StoredLogs,
  current: StoredLogs,
  thresholdPercent: number,
  tail: number,
): { raw: number; ratio: Estimate } {
  const shift = (pick: (logs: StoredLogs) => readonly number[]): Centre =>
    differenceOf(robustCentre(pick(current)), robustCentre(pick(base)));
  const raw = shift(({ series }) => series);
  if (base.control.length === 0 || current.control.length === 0) {
    return { raw: Math.exp(raw.value), ratio: changeInterval(raw, thresholdPercent, tail) };
  }
  const corrected = shift(({ series, control }) => series.map((value, round) => value - control[round]!));
  const least =
    base.platform === current.platform ? leastAllowance.samePlatform : leastAllowance.otherPlatform;
  const allowance = Math.exp(least + controlAllowance * Math.abs(shift(({ control }) => control).value));
  const { value, low, high } = changeInterval(corrected, thresholdPercent, tail);
  return { raw: Math.exp(raw.value), ratio: { value, low: low / allowance, high: high * allowance } };
}
