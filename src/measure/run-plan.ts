import { costOf, settingsFor, type PlannedTest } from '../config/plan.js';
import { differencesBetween } from '../results/conditions.js';
import type { TestResult } from '../results/format.js';
import { saveResult, storedResult } from '../results/save.js';
import { sum } from '../stats/estimate.js';
import { addExtraRounds, type Doubts } from './extra-rounds.js';
import { conditionsOf, measureTest } from './measure-test.js';
import type { Progress, Session } from './session.js';
import { areImportsUnchanged, sourceHashOf } from './sources.js';

/** Why a stored result cannot stand for `test`; undefined if it can. */
function reasonToRepeat(stored: TestResult, test: PlannedTest, session: Session): string | undefined {
  const differences = differencesBetween(stored, conditionsOf(test, session));
  if (differences.length > 0) return `it was measured differently (${differences.join('; ')})`;
  if (stored.sourceHash !== sourceHashOf(test)) return 'its series or its suite have changed';
  if (!stored.imports || !areImportsUnchanged(stored.imports)) return 'a file that it imports has changed';
  if (stored.imports.files.length === 0 && test.isUsers) return 'the files that it imports are not known';
  return stored.series.some(({ error }) => error !== undefined) ? 'a series failed' : undefined;
}

/** Measures the tests in order, saving each as soon as it ends. With `resume`, keeps those that are there. */
export async function runPlan(
  plan: readonly PlannedTest[],
  session: Session,
  {
    resume,
    progress,
    onResult,
    doubtsIn,
  }: {
    resume: boolean;
    doubtsIn: Doubts;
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
  const missing = plan.filter((test) => !results.has(test));
  const total = sum(missing.map(costOf));
  let done = 0;
  for (const test of plan) {
    if (!results.has(test)) {
      const result = await measureTest(test, session, (round) => {
        progress.update(
          (done + (costOf(test) * round) / settingsFor(test, session.options).rounds) / total,
          test.id,
        );
      });
      await addExtraRounds(result, test, session, doubtsIn);
      saveResult(out, result);
      results.set(test, result);
      done += costOf(test);
    }
    onResult?.(results.get(test)!);
  }
  return plan.map((test) => results.get(test)!);
}
