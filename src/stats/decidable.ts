import type { Check } from '../define-claim.js';
import { evaluate, type Evidence } from './claims.js';

type Goal = 'holds' | 'fails';

/**
 * Returns the simple checks on which more evidence could decide an unclear `check`. `futures` are the forms that this
 * evidence may take. A part that stays unclear in all futures is left out, and so are parts that could decide the check
 * only together with such a part.
 */
export function decidableParts(check: Check, now: Evidence, futures: readonly Evidence[]): Check[] {
  const canReach = (part: Check, goal: Goal): boolean => {
    if (!('of' in part))
      return [now, ...futures].some((evidence) => evaluate(part, evidence).verdict === goal);
    const needsEvery = (part.kind === 'all') === (goal === 'holds');
    return part.of[needsEvery ? 'every' : 'some']((inner) => canReach(inner, goal));
  };
  const partsFor = (part: Check, goal: Goal): Check[] => {
    if (evaluate(part, now).verdict !== 'unclear' || !canReach(part, goal)) return [];
    return 'of' in part ? part.of.flatMap((inner) => partsFor(inner, goal)) : [part];
  };
  return [...new Set([...partsFor(check, 'holds'), ...partsFor(check, 'fails')])];
}
