// Whether a series got slower: the rules that `gate` and `compare` share.
import { exponentiate, intervalOf, type Centre, type Estimate } from './estimate.js';

export type ChangeVerdict = 'slower' | 'faster' | 'unchanged' | 'unsure';

/**
 * For series that lie exactly on their threshold, this is the chance that a run calls any of them slower. It is also
 * the chance that a given one is called unchanged.
 */
export const errorRate = 0.05;

export interface ScopedRatio {
  label: string;
  /** The current side's cost over the base's. */
  ratio: Estimate;
}

export interface Change {
  verdict: ChangeVerdict;
  thresholdPercent: number;
  /** The scope that the verdict rests on. */
  deciding: ScopedRatio;
  scopes: ScopedRatio[];
  /** Why the verdict is unsure, if more rounds would not help. */
  doubt?:
    | 'it is too close to the threshold to be decided'
    | 'the checksum changed'
    | 'the largest sizes were not reached'
    | undefined;
  /** The verdict is unsure, and the estimate is over twice the threshold, so the gate does not pass. */
  isSuspect?: true | undefined;
  /** The verdict rests on early rounds, which did not wait for the JIT to settle. */
  isEarly?: true;
  /**
   * The change is past the threshold, or may be, but is shown to be within what `gate.accept` allows. It does not fail
   * the gate.
   */
  accepted?: { upTo: number; reason: string } | undefined;
}

export interface Rules {
  thresholdPercent: number;
  /** How many verdicts the whole run gives. */
  verdictCount: number;
}

/**
 * A scope is a set of sizes that are judged together. One scope has all sizes, and another only the largest, so that
 * small sizes cannot hide a slowdown there.
 */
export function scopesOf(sizes: readonly number[]): { label: string; sizes: number[] }[] {
  const largest = { label: `n = ${sizes.at(-1)!}`, sizes: sizes.slice(-1) };
  return sizes.length > 1 ? [{ label: 'all sizes', sizes: [...sizes] }, largest] : [largest];
}

/** The first of `scopes` must be that of all sizes. */
export function judgeChange(scopes: ScopedRatio[], thresholdPercent: number): Change {
  const limit = 1 + thresholdPercent / 100;
  const overall = scopes[0]!;
  const common = { thresholdPercent, scopes };
  const settle = (verdict: ChangeVerdict, deciding: ScopedRatio): Change => ({
    verdict,
    deciding,
    ...common,
  });
  const slower = scopes.filter(({ ratio }) => ratio.low > limit).sort((a, b) => b.ratio.low - a.ratio.low)[0];
  if (slower) return settle('slower', slower);
  const open = scopes.find(({ ratio }) => ratio.high > limit);
  if (open) return settle('unsure', open);
  const faster = scopes.find(({ ratio }) => ratio.high < 1 / limit);
  if (faster) return settle('faster', faster);
  return settle(overall.ratio.low >= 1 / limit ? 'unchanged' : 'unsure', overall);
}

/** The chance that an interval may miss on one side, as a share of the error rate. */
export interface Shares {
  /** This share applies if the estimate is past the threshold. */
  slower: number;
  other: number;
}

/** Any one false "slower" fails the run, so its share is divided among all verdicts and scopes (Bonferroni). */
export function changeInterval(logRatio: Centre, rules: Rules, scopeCount: number, shares: Shares): Estimate {
  const isPast = logRatio.value > Math.log1p(rules.thresholdPercent / 100);
  const share = isPast ? shares.slower / (rules.verdictCount * scopeCount) : shares.other;
  return exponentiate(intervalOf(logRatio, errorRate * share));
}

/** Takes a change that was judged against an accepted limit, and restates it against its usual threshold. */
export function asAccepted(
  change: Change,
  usualPercent: number,
  accepted: NonNullable<Change['accepted']>,
): Change {
  if (change.verdict !== 'unchanged') return change;
  const usual = judgeChange(change.scopes, usualPercent);
  const isPast = usual.deciding.ratio.high > 1 + usualPercent / 100 && usual.verdict !== 'faster';
  return { ...usual, ...(change.isEarly && { isEarly: true }), ...(isPast && { accepted }) };
}
