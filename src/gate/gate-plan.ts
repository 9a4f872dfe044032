import type { PlannedTest } from '../config/plan.js';
import type { Acceptance } from '../config/schema.js';
import { kinds } from '../kinds.js';
import type { GateListeners } from '../results/listeners.js';
import { participantsOf, type Session } from '../measure/session.js';
import type { ChangedFunction, Comparison, OpenComparison, SeriesName } from '../results/comparison.js';
import { isBuiltIn } from '../system/package-info.js';
import { acceptanceOf } from './accept.js';
import { chooseAffected } from './affected.js';
import { takesRandomOrders } from './base/base-catalog.js';
import type { Sides } from './base/sides.js';
import { declaredIn, judgeDeclared } from './declared-growth.js';
import { explainFailures } from './explain.js';
import { compareKept, mayLeak } from './leaks.js';
import { Pair } from './pair.js';
import { recordPair } from './record-pair.js';
import { decidePairs, isScreened, judge, scheduleOf } from './schedule.js';
import { thresholdsOf } from './thresholds.js';

/** The ways in which a gate ends early, and what each says of a series that it left out. */
export const leftOutBy = { stop: 'the gate was stopped first', budget: 'the budget ran out first' };
export type Ending = keyof typeof leftOutBy;

/** Of what is left of a budget. A trace costs less than a round, and says more of where to look. */
const tracingShare = 0.5;

/** Of what is left of a budget, what the timing gets where growth or leaks are to be judged after it. */
const timingShare = 0.7;

const olderStudyNote = "The base's built-in tests know only --order repeat, so both sides used that.";

/** Pairs each planned series with the base's. Those that it lacks go into `comparison`. */
export function pairsOf(
  plan: readonly PlannedTest[],
  sides: Sides,
  session: Session,
  comparison: Comparison,
): Pair[] {
  const { options } = session;
  const repeating = { ...session, options: { ...options, sequenceLength: undefined } };
  return plan.flatMap((test) => {
    const [asAsked, inPlainOrder] = [participantsOf(test, session), participantsOf(test, repeating)];
    const { unit } = kinds[test.kind].declaration;
    return test.series.flatMap((series) => {
      const twin = sides.series.find(
        (entry) => entry.test === test.id && entry.series === series.name && (entry.unit ?? unit) === unit,
      );
      if (twin === undefined) {
        comparison.added.push({ test: test.id, series: series.name });
        return [];
      }
      const mustRepeat =
        options.sequenceLength !== undefined && isBuiltIn(series.module) && !takesRandomOrders(twin.module);
      if (mustRepeat && !comparison.notes.includes(olderStudyNote)) comparison.notes.push(olderStudyNote);
      const participant = mustRepeat ? inPlainOrder : asAsked;
      const base = {
        ...participant({ ...series, module: twin.module, loading: twin.loading }),
        cwd: sides.baseFolder,
        listsFiles: true,
      };
      const thresholds = thresholdsOf(options, { test: test.id, series: series.name }, test.kind);
      return [new Pair([base, { ...participant(series), listsFiles: true }], thresholds, twin.isNew)];
    });
  });
}

/** Records the pairs that have a verdict, and the others as left out. */
function recordAll(
  pairs: readonly Pair[],
  comparison: OpenComparison,
  hasVerdict: (pair: Pair) => boolean,
  cause: string,
): void {
  for (const pair of pairs) {
    if (hasVerdict(pair)) recordPair(pair, comparison);
    else comparison.uncompared.push({ test: pair.test, series: pair.series, cause, isLeftOut: true });
  }
}

/** A stopped gate never passes, so it may show what only a few rounds say. */
function verdictsSoFar(pairs: readonly Pair[], comparison: OpenComparison, ending: Ending): OpenComparison {
  const soFar = structuredClone(comparison);
  const hasVerdict = (pair: Pair): boolean => isScreened(pair) || (ending === 'stop' && pair.rounds >= 2);
  for (const pair of pairs.filter(hasVerdict)) judge(pair, pairs);
  recordAll(pairs, soFar, hasVerdict, leftOutBy[ending]);
  return soFar;
}

/** What a gate needs besides its plan, its sides and its session. */
export interface Terms extends GateListeners {
  /** The entries of `gate.accept` that the change adds. */
  accepted: readonly Acceptance[];
  /** When the budget ends, by the host's clock. */
  deadline: number | undefined;
  /** Gets a way to the verdicts so far. It may be called again with a newer one. */
  onVerdicts: (soFar: (ending: Ending) => Comparison) => void;
}

/** Gates the planned series into `comparison`. */
export async function gatePlan(
  plan: readonly PlannedTest[],
  sides: Sides,
  session: Session,
  terms: Terms,
  comparison: OpenComparison,
): Promise<void> {
  const { options, host } = session;
  const { progress, deadline } = terms;
  let pairs = pairsOf(plan, sides, session, comparison);
  for (const pair of pairs) {
    const entry = acceptanceOf(terms.accepted, pair);
    pair.accepted = entry && { upTo: entry.upTo, reason: entry.reason };
  }
  const declared = declaredIn(plan, session);
  // The verdicts besides those on time that are still to come.
  const owed = new Map<SeriesName, string>(declared.map((one) => [one, 'its growth']));
  const withOwed = (soFar: OpenComparison, ending: Ending): Comparison => {
    for (const [{ test, series }, what] of owed)
      soFar.uncompared.push({
        test,
        series,
        cause: `${what} was not judged: ${leftOutBy[ending]}`,
        isLeftOut: true,
      });
    return soFar;
  };
  terms.onVerdicts((ending) => withOwed(verdictsSoFar(pairs, comparison, ending), ending));
  const choose = (): Promise<ChangedFunction[]> =>
    chooseAffected(
      pairs,
      sides,
      session,
      progress,
      deadline && host.now() + tracingShare * (deadline - host.now()),
    );
  if (options.gate.affected) {
    comparison.unreached = await choose();
    comparison.unaffected = pairs
      .filter(({ chosenFor }) => chosenFor === undefined)
      .map(({ test, series }) => ({ test, series }));
    pairs = pairs.filter(({ chosenFor }) => chosenFor !== undefined);
  } else if (deadline !== undefined && pairs.length > 1) {
    // Only for their ranks.
    await choose();
    for (const pair of pairs) pair.chosenFor = undefined;
  }
  const { leaks = false } = options.gate;
  if (leaks) for (const pair of pairs.filter(mayLeak)) owed.set(pair, 'what it keeps');
  const filesOf = (side: 'base' | 'current'): string[] => pairs.flatMap((pair) => pair[side].files);
  if (pairs.length > 0) {
    await decidePairs(pairs, {
      ...scheduleOf(session),
      deadline: deadline && host.now() + (owed.size > 0 ? timingShare : 1) * (deadline - host.now()),
      onProgress: progress.update,
      afterFirstRound: () => sides.verify({ base: filesOf('base'), current: filesOf('current') }),
    });
  }
  recordAll(pairs, comparison, isScreened, leftOutBy.budget);
  for (const pair of pairs) if (!pair.isLive || !isScreened(pair)) owed.delete(pair);
  terms.onVerdicts((ending) => withOwed(structuredClone(comparison), ending));
  const settle = (name: SeriesName): void => void owed.delete(name);
  progress.update(1, 'growth and kept bytes');
  await judgeDeclared(declared, pairs, session, comparison, settle);
  // A budget has no time for a figure that decides nothing.
  if (leaks || deadline === undefined) await compareKept(pairs.filter(mayLeak), session, comparison, settle);
  await explainFailures(pairs, sides.roots, comparison, session, terms);
}
