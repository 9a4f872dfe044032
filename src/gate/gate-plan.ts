import type { PlannedTest } from '../config/plan.js';
import type { Participant } from '../measure/round.js';
import { participantsOf, type Progress, type Session } from '../measure/session.js';
import { thresholdFor } from '../config/patterns.js';
import type { Comparison } from '../results/comparison.js';
import { sum } from '../stats/estimate.js';
import type { BaseSeries } from './base-catalog.js';
import { gateTest } from './gate-test.js';

const defaultSecondsPerSeries = 8;
/** With few sizes, a round spends its time starting processes, and more slices cost little. */
const leastSlicesInRound = 60;

/** Pairs each planned series with the base's, and gates test after test into `comparison`. */
export async function gatePlan(
  plan: readonly PlannedTest[],
  base: { series: readonly BaseSeries[]; folder: string },
  session: Session,
  progress: Progress,
  comparison: Comparison,
): Promise<void> {
  const { options, host } = session;
  const work = plan.map((test) => {
    const participant = participantsOf(test, session);
    const sides = test.series.flatMap(({ name, module }): [Participant, Participant][] => {
      const twin = base.series.find(
        (entry) => entry.test === test.id && entry.series === name && (entry.unit ?? test.unit) === test.unit,
      );
      if (twin) return [[{ ...participant(name, twin.module), cwd: base.folder }, participant(name, module)]];
      comparison.added.push({ test: test.id, series: name });
      return [];
    });
    return { test, sides };
  });
  const seriesInRun = sum(work.map(({ sides }) => sides.length));
  let finished = 0;
  for (const { test, sides } of work) {
    const timeLimitMs =
      1000 * (options.gate.timeLimit ?? defaultSecondsPerSeries * Math.max(sides.length, 2));
    const rules = {
      thresholdPercent: thresholdFor(options, test.id),
      seriesInRun,
      timeLimitMs,
      scaled: test.scaled,
    };
    const passes = Math.max(options.settings.passes, Math.ceil(leastSlicesInRound / test.sizes.length));
    const onRound = (elapsedMs: number): void =>
      progress.update(
        (finished + sides.length * Math.min(elapsedMs / timeLimitMs, 1)) / seriesInRun,
        test.id,
      );
    await gateTest(sides, rules, { settings: { ...options.settings, passes }, host, onRound }, comparison);
    finished += sides.length;
  }
}
