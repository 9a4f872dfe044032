// Whether a series got slower: the rules that `gate` and `compare` share.
import { differenceOf, exponentiate, intervalOf, robustCentre, type Estimate } from './estimate.js';

export type ChangeVerdict = 'slower' | 'faster' | 'unchanged' | 'unsure';

/** The chance, over a whole run, of calling any series slower that is not past its threshold. */
const falseAlarmRate = 0.05;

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

/** A gate judges a series after these numbers of rounds, and once more if time runs out between two. */
export const looks = [5, 8, 11, 15, 21, 30, 45];

/** Bonferroni: each series, scope and look gets an equal share of the run's false-alarm rate. */
export function tailFor(seriesCount: number, scopeCount: number, lookCount: number): number {
  return falseAlarmRate / (seriesCount * scopeCount * lookCount);
}

/** From one log ratio a round. */
export function pairedChange(logRatios: readonly number[], tail: number): Estimate {
  return exponentiate(intervalOf(robustCentre(logRatios), tail));
}

/** One log value for each round of a stored run. `control` is empty where there is none. */
export interface StoredLogs {
  series: readonly number[];
  control: readonly number[];
  /** Names the CPU and the engine. */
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
  tail: number,
): { raw: number; ratio: Estimate } {
  const shift = (pick: (logs: StoredLogs) => readonly number[]): ReturnType<typeof differenceOf> =>
    differenceOf(robustCentre(pick(current)), robustCentre(pick(base)));
  const raw = shift(({ series }) => series);
  if (base.control.length === 0 || current.control.length === 0) {
    return { raw: Math.exp(raw.value), ratio: exponentiate(intervalOf(raw, tail)) };
  }
  const corrected = shift(({ series, control }) => series.map((value, round) => value - control[round]!));
  const least =
    base.platform === current.platform ? leastAllowance.samePlatform : leastAllowance.otherPlatform;
  const allowance = least + controlAllowance * Math.abs(shift(({ control }) => control).value);
  const { value, low, high } = intervalOf(corrected, tail);
  return {
    raw: Math.exp(raw.value),
    ratio: exponentiate({ value, low: low - allowance, high: high + allowance }),
  };
}
