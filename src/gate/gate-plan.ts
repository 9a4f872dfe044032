import { thresholdFor } from '../config/patterns.js';
import type { PlannedTest } from '../config/plan.js';
import { participantsOf, type Progress, type Session } from '../measure/session.js';
import type { Comparison } from '../results/comparison.js';
import { isBuiltIn } from '../system/package-info.js';
import { messageOf } from '../system/user-error.js';
import { takesRandomOrders } from './base/base-catalog.js';
import type { Sides } from './base/sides.js';
import { explain, type ProfileListener } from './explain.js';
import { Pair } from './pair.js';
import { recordPair } from './record-pair.js';
import { decidePairs } from './schedule.js';

/** One cause usually slows many series, and each profile takes seconds. */
const mostProfiles = 5;

const olderStudyNote = "The base's built-in tests know only --order repeat, so both sides used that.";

/** Pairs each planned series with the base's, and gates them all into `comparison`. */
export async function gatePlan(
  plan: readonly PlannedTest[],
  sides: Sides,
  session: Session,
  { progress, onProfile }: { progress: Progress; onProfile: ProfileListener | undefined },
  comparison: Required<Comparison>,
): Promise<void> {
  const { options, host, jobs } = session;
  const repeating = { ...session, options: { ...options, sequenceLength: undefined } };
  const pairs = plan.flatMap((test) => {
    const [asAsked, inPlainOrder] = [participantsOf(test, session), participantsOf(test, repeating)];
    const rules = { thresholdPercent: thresholdFor(options, test.id), scaled: test.scaled };
    return test.series.flatMap((series) => {
      const twin = sides.series.find(
        (entry) =>
          entry.test === test.id && entry.series === series.name && (entry.unit ?? test.unit) === test.unit,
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
      return [new Pair([base, { ...participant(series), listsFiles: true }], rules)];
    });
  });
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
  const slowest = comparison.changes
    .filter(({ verdict, unit }) => verdict === 'slower' && unit === 'ns')
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value);
  for (const change of slowest.slice(0, mostProfiles)) {
    progress.update(1, 'profiles');
    const pair = pairs.find(
      ({ test, current }) => test === change.test && current.participant.assignment.series === change.series,
    )!;
    await explain(pair, change, session, onProfile).catch((error: unknown) =>
      comparison.notes.push(`${change.test} ${change.series} could not be profiled: ${messageOf(error)}.`),
    );
  }
  if (slowest.length > mostProfiles)
    comparison.notes.push(
      `The ${mostProfiles} slowest were profiled. For another, gate it alone with --series.`,
    );
}
