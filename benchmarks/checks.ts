// The words in which conclusions are written.
import type { Check, Claim } from '../src/define-claim.js';

export const all = (...of: Check[]): Check => ({ kind: 'all', of });
export const any = (...of: Check[]): Check => ({ kind: 'any', of });
export const below = (series: string, than: string, factor?: number): Check => ({
  kind: 'below',
  series,
  than,
  factor,
});
export const similar = (series: string, to: string): Check => ({ kind: 'similar', series, to });
export const flat = (series: string): Check => ({ kind: 'flat', series });
export const grows = (series: string): Check => ({ kind: 'grows', series });
/** Each of `winners` is below each of `losers`. */
export const beat = (winners: string[], losers: string[]): Check =>
  all(...winners.flatMap((winner) => losers.map((loser) => below(winner, loser))));

export function about(
  tests: string | string[],
  statement: string,
  check: Check,
  onEqualTerms?: Check,
): Claim[] {
  return [tests].flat().map((test) => ({ test, statement, check, onEqualTerms }));
}

/**
 * Under the default order, our comparison trees and the binary heap mostly compare small numbers in place of keys.
 * The trie, the hash tables, the linked heaps and the baselines have no such shortcut. Against those, a conclusion is
 * judged on series that are ordered by a callback, as pb_ds's are. `checkOf` applies `t` to the series that need that.
 */
export function aboutUnequal(
  tests: string | string[],
  statement: string,
  checkOf: (t: (name: string) => string) => Check,
): Claim[] {
  const byCallback = (name: string): string => name.replace(/^(\w+?_tree)_|_(?=heap$)/, '$1_cmp_');
  return about(
    tests,
    statement,
    checkOf((name) => name),
    checkOf(byCallback),
  );
}
