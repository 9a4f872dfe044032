// A gate from its prepared sides to its explanations: discover, select, measure, judge and explain.
import type { Acceptance } from '../config/schema.js';
import type { Session } from '../measure/session.js';
import type { ChangedFunction, Explanation } from '../results/comparison.js';
import type { ProfileListener } from '../results/listeners.js';
import type { Rules, SeriesFacts } from '../verdict/facts.js';
import { judge } from '../verdict/judge.js';
import type { BaseTree } from './base/base-tree.js';
import type { Sides } from './base/sides.js';
import { factsBesidesPlan, plannedFacts, type Scope } from './discover.js';
import { explainFailures } from './explain.js';
import { Measurements, type MeasuringTerms } from './measurements.js';
import { pairsOf, uncountedBytesNotes } from './pairs.js';
import { selectPairs } from './select.js';

/** Everything that a gate has found so far. */
export interface Findings {
  readonly facts: readonly SeriesFacts[];
  readonly notes: readonly string[];
  readonly unreached?: ChangedFunction[] | undefined;
  readonly explanations?: readonly Explanation[];
}

export interface Terms extends MeasuringTerms {
  rules: Rules;
  /** The entries of `gate.accept` that the change adds. */
  accepted: readonly Acceptance[];
  onProfile: ProfileListener | undefined;
  /** Each stage calls this with a function that returns the findings so far, for a gate that has to end early. */
  onStage: (soFar: () => Findings) => void;
}

/** The share of the remaining budget that tracing may use. */
const tracingShare = 0.25;

export async function runPipeline(
  scope: Scope,
  base: BaseTree,
  sides: Sides,
  session: Session,
  terms: Terms,
): Promise<Findings> {
  const { options, host, environment } = session;
  const { deadline, onStage } = terms;

  const besides = factsBesidesPlan(base, sides, scope);
  const pairs = pairsOf(scope.plan, sides, terms.accepted, session);
  const notes = [
    ...sides.notes,
    ...besides.notes,
    ...(environment.pinned ? [] : ['The processes were not pinned to one CPU.']),
    ...uncountedBytesNotes(pairs, options),
  ];
  const planned = plannedFacts(scope.plan, pairs, options.gate.leaks ?? false);
  onStage(() => ({ facts: [...besides.facts, ...planned], notes }));

  const selection = await selectPairs(
    pairs,
    sides,
    session,
    deadline && host.now() + tracingShare * (deadline - host.now()),
  );

  const measurements = new Measurements(planned, selection);
  const soFar = (): Findings => ({
    facts: [...besides.facts, ...measurements.facts],
    notes,
    unreached: selection.unreached,
  });
  onStage(soFar);
  await measurements.measure(scope.plan, sides, session, terms);

  const findings = soFar();
  const { changes } = judge(findings.facts, terms.rules);
  const explanations: Explanation[] = [];
  onStage(() => ({ ...findings, explanations }));
  for await (const one of explainFailures(changes, pairs, sides.roots, session, terms))
    explanations.push(one);
  return { ...findings, explanations };
}
