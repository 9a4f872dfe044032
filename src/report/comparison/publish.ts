// Turns a judgement into the public `Comparison`, in which the reasons are sentences.
import { placedCause } from '../../faults.js';
import type { Comparison, Explanation, SeriesChange, SeriesFailure } from '../../results/comparison.js';
import type { Gap, JudgedChange, Judgement } from '../../verdict/judgement.js';
import { differenceText, reasonText, type Ending } from './reasons.js';

/** The parts of a comparison that have no effect on its verdicts. */
export interface Context extends Pick<
  Comparison,
  'kind' | 'base' | 'current' | 'notes' | 'titles' | 'excluded' | 'unreached'
> {
  explanations?: readonly Explanation[];
  ending?: Ending | undefined;
}

export function changeOf(
  { exhaustion, difference, ...change }: JudgedChange,
  explanations: readonly Explanation[],
): SeriesChange {
  const own = explanations.filter(({ test, series }) => test === change.test && series === change.series);
  const found = (of: Explanation['of']): Explanation | undefined => own.find((one) => one.of === of);
  const { allocation, leak } = change;
  return {
    ...change,
    grown: found('time')?.grown,
    stuckIn: found('time')?.stuckIn,
    allocation: allocation && { ...allocation, grown: found('allocation')?.grown },
    leak: leak && { ...leak, grown: found('survivors')?.grown },
    ranOut: exhaustion && placedCause(exhaustion),
    chosenFor: difference && differenceText(difference),
  };
}

export function comparisonOf(judgement: Judgement, context: Context): Comparison {
  const { explanations = [], ending = 'budget', notes, ...header } = context;
  const { strict, failOnDead, expect, changes, growth, added, missing, unaffected } = judgement;
  const inWords = ({ reason, ...gap }: Gap): SeriesFailure => ({ ...gap, cause: reasonText(reason, ending) });
  const unprofiled = explanations.flatMap(({ test, series, fault }) =>
    fault ? [`${test} ${series} could not be profiled: ${fault.cause}.`] : [],
  );
  return {
    ...header,
    strict,
    failOnDead,
    expect,
    isStopped: ending === 'stop' || undefined,
    changes: changes.map((change) => changeOf(change, explanations)),
    growth: growth.length > 0 ? growth : undefined,
    added,
    missing,
    failures: judgement.failures.map(inWords),
    uncompared: judgement.uncompared.map(inWords),
    unaffected: unaffected.length > 0 || header.unreached ? unaffected : undefined,
    notes: [...notes, ...unprofiled],
  };
}
