import type { PlannedTest } from '../config/plan.js';
import { kinds } from '../kinds.js';
import type { GateListeners } from '../results/listeners.js';
import { participantsOf, type Session } from '../measure/session.js';
import type { Comparison, OpenComparison } from '../results/comparison.js';
import { isBuiltIn } from '../system/package-info.js';
import { chooseAffected } from './affected.js';
import { takesRandomOrders } from './base/base-catalog.js';
import type { Sides } from './base/sides.js';
import { explainFailures } from './explain.js';
import { Pair } from './pair.js';
import { recordPair } from './record-pair.js';
import { decidePairs, judge } from './schedule.js';
import { thresholdsOf } from './thresholds.js';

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
    const thresholds = thresholdsOf(options, test.id, test.kind);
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
      return [new Pair([base, { ...participant(series), listsFiles: true }], thresholds, twin.isNew)];
    });
  });
}

function verdictsSoFar(pairs: readonly Pair[], comparison: OpenComparison): Comparison {
  const soFar = { ...structuredClone(comparison), isStopped: true };
  for (const pair of pairs) {
    const isTooEarly = pair.isLive && pair.rounds < 2;
    if (isTooEarly)
      soFar.uncompared.push({ test: pair.test, series: pair.series, cause: 'the gate was stopped first' });
    else judge(pair, pairs);
    if (!isTooEarly) recordPair(pair, soFar);
  }
  return soFar;
}

/** Gates the planned series into `comparison`. */
export async function gatePlan(
  plan: readonly PlannedTest[],
  sides: Sides,
  session: Session,
  listeners: GateListeners,
  comparison: OpenComparison,
): Promise<void> {
  const { options, host, jobs } = session;
  const { progress } = listeners;
  let pairs = pairsOf(plan, sides, session, comparison);
  if (options.gate.affected) {
    comparison.unreached = await chooseAffected(pairs, sides, session, progress);
    comparison.unaffected = pairs
      .filter(({ chosenFor }) => chosenFor === undefined)
      .map(({ test, series }) => ({ test, series }));
    pairs = pairs.filter(({ chosenFor }) => chosenFor !== undefined);
  }
  if (pairs.length === 0) return;
  listeners.onStart?.(() => verdictsSoFar(pairs, comparison));
  const filesOf = (side: 'base' | 'current'): string[] => pairs.flatMap((pair) => pair[side].files);
  await decidePairs(pairs, {
    settings: options.settings,
    jobs,
    now: () => host.now(),
    timeLimitMs: options.gate.timeLimit && 1000 * options.gate.timeLimit,
    onProgress: progress.update,
    afterFirstRound: () => sides.verify({ base: filesOf('base'), current: filesOf('current') }),
  });
  for (const pair of pairs) recordPair(pair, comparison);
  listeners.onStart?.(() => comparison);
  await explainFailures(pairs, sides.roots, comparison, session, listeners);
}
