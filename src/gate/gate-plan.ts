import { thresholdFor } from '../config/patterns.js';
import type { PlannedTest } from '../config/plan.js';
import { participantsOf, type Progress, type Session } from '../measure/session.js';
import type { Comparison } from '../results/comparison.js';
import type { Sides } from './base/sides.js';
import { Pair } from './pair.js';
import { recordPair } from './record-pair.js';
import { decidePairs } from './schedule.js';

/** From here on, measuring two pairs at once is worth the noise that each makes for the other. */
const leastPairsForLanes = 16;

/** Pairs each planned series with the base's, and gates them all into `comparison`. */
export async function gatePlan(
  plan: readonly PlannedTest[],
  sides: Sides,
  session: Session,
  progress: Progress,
  comparison: Required<Comparison>,
): Promise<void> {
  const { options, host, lanes } = session;
  const pairs = plan.flatMap((test) => {
    const participant = participantsOf(test, session);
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
      const base = {
        ...participant({ ...series, module: twin.module }),
        cwd: sides.baseFolder,
        listsFiles: true,
      };
      return [new Pair([base, { ...participant(series), listsFiles: true }], rules)];
    });
  });
  const filesOf = (side: 'base' | 'current'): string[] => pairs.flatMap((pair) => pair[side].files);
  await decidePairs(pairs, {
    settings: options.settings,
    hosts: pairs.length >= leastPairsForLanes && lanes.length > 0 ? lanes : [host],
    timeLimitMs: options.gate.timeLimit && 1000 * options.gate.timeLimit,
    onProgress: progress.update,
    afterFirstRound: () => sides.verify({ base: filesOf('base'), current: filesOf('current') }),
  });
  for (const pair of pairs) recordPair(pair, comparison);
}
