import type { PlannedTest } from '../config/plan.js';
import type { Progress } from '../results/listeners.js';
import { differencesBetween } from '../results/conditions.js';
import type { TestResult } from '../results/format.js';
import { saveResult, storedResult } from '../results/save.js';
import type { FindUndecided } from './extra-rounds.js';
import { Forecast, reporting } from './forecast.js';
import type { Round } from './jobs.js';
import type { Session } from './session.js';
import { areImportsUnchanged, sourceHashOf } from './sources.js';
import { conditionsOf } from './test-result.js';
import { TestRounds } from './test-rounds.js';

/** Estimates of how long the report takes to write after all measuring. */
const [reportMs, msPerChart] = [300, 70];

/** Returns why a stored result cannot be reused for `test`, or undefined if it can. */
function reasonToRepeat(stored: TestResult, test: PlannedTest, session: Session): string | undefined {
  const differences = differencesBetween(stored, conditionsOf(test, session));
  if (differences.length > 0) return `it was measured differently (${differences.join('; ')})`;
  if (stored.sourceHash !== sourceHashOf(test)) return 'its series or its suite have changed';
  if (!stored.imports || !areImportsUnchanged(stored.imports)) return 'a file that it imports has changed';
  if (stored.imports.files.length === 0 && test.home === 'project')
    return 'the files that it imports are not known';
  return stored.series.some(({ error }) => error !== undefined) ? 'a series failed' : undefined;
}

/**
 * Measures the plan. Each test is saved as soon as it ends, and the results are reported in the plan's order. With
 * `resume`, stored results are reused.
 */
export async function runPlan(
  plan: readonly PlannedTest[],
  session: Session,
  {
    resume,
    progress,
    onResult,
    undecidedIn,
  }: {
    resume: boolean;
    undecidedIn: FindUndecided;
    progress: Progress;
    onResult: ((result: TestResult) => void) | undefined;
  },
): Promise<TestResult[]> {
  const { out } = session.options;
  const results = new Map<PlannedTest, TestResult>();
  for (const test of plan) {
    const stored = storedResult(out, test.id);
    if (!resume || stored === undefined) continue;
    const reason = reasonToRepeat(stored, test, session);
    if (reason === undefined) results.set(test, stored);
    progress.note(reason === undefined ? `Keeping ${test.id}.` : `Measuring ${test.id} again: ${reason}.`);
  }
  const { host, jobs } = session;
  let open = plan
    .filter((test) => !results.has(test))
    .map((test) => new TestRounds(test, session, undecidedIn));
  let told = 0;
  const deliver = (): void => {
    for (const { test, result } of open.filter(({ isDone }) => isDone)) {
      saveResult(out, result!);
      results.set(test, result!);
    }
    open = open.filter(({ isDone }) => !isDone);
    for (; told < plan.length && results.has(plan[told]!); told++) onResult?.(results.get(plan[told]!)!);
  };
  const forecast = new Forecast(() => host.now());
  const firstRound = (hasIdleCpu: boolean): Round | undefined => {
    for (const rounds of open) {
      const round = rounds.next(hasIdleCpu);
      if (round) return forecast.watch(rounds, round);
    }
    return undefined;
  };
  const afterMs = reportMs + msPerChart * plan.flatMap(({ charts }) => charts).length;
  const report = (): void => {
    const ahead = open.flatMap((kind) =>
      kind.ahead.map((participants) => ({ kind, participants, settings: kind.settings })),
    );
    if (open[0]) progress.update(forecast.shareDone(ahead, jobs.count, afterMs), open[0].test.id);
  };
  await reporting(report, () => jobs.measure(() => (deliver(), firstRound(false) ?? firstRound(true))));
  deliver();
  return plan.map((test) => results.get(test)!);
}
