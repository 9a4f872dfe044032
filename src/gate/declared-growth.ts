// The verdict on each series that declares its growth. It needs no base, so a new or unaffected series gets one too.
import type { PlannedTest } from '../config/plan.js';
import { SeriesRecord } from '../measure/series-record.js';
import { participantsOf, type Session } from '../measure/session.js';
import type { OpenComparison, SeriesName } from '../results/comparison.js';
import { checkGrowth } from '../results/growth.js';
import { looks } from '../stats/paired-change.js';
import type { Pair } from './pair.js';

export interface Declared extends SeriesName {
  growth: NonNullable<PlannedTest['growth']>;
  /** For rounds of its own. */
  record: SeriesRecord;
}

const rounds = looks[0]!;

export function declaredIn(plan: readonly PlannedTest[], session: Session): Declared[] {
  return plan.flatMap((test) => {
    const { id, growth } = test;
    if (growth === undefined) return [];
    const participantOf = participantsOf(test, session);
    return test.series.map((series) => ({
      test: id,
      series: series.name,
      growth,
      record: new SeriesRecord({ ...participantOf(series), allocationRounds: 0 }),
    }));
  });
}

/** Takes the working tree's rounds from a pair that has them at all sizes, and measures the other series alone. */
export async function judgeDeclared(
  declared: readonly Declared[],
  pairs: readonly Pair[],
  { jobs, options }: Session,
  comparison: OpenComparison,
  onEnd: (one: Declared) => void,
): Promise<void> {
  const judge = (one: Declared, { error, points }: SeriesRecord): void => {
    const name = { test: one.test, series: one.series };
    if (error === undefined) (comparison.growth ??= []).push(checkGrowth(name, points, one.growth));
    else comparison.failures.push({ ...name, cause: error });
    onEnd(one);
  };
  const alone = declared.filter((one) => {
    const pair = pairs.find(({ test, series }) => test === one.test && series === one.series);
    if (pair === undefined) return true;
    // The gate already tells of a fault in the working tree, and it would only come again.
    const isFaulty = pair.current.error !== undefined || pair.losses.some(({ current }) => current);
    const hasRounds = pair.isLive && pair.rounds >= rounds;
    if (hasRounds && (isFaulty || pair.losses.length === 0)) judge(one, pair.current);
    else if (isFaulty) onEnd(one);
    else return true;
    return false;
  });
  for (const one of alone) {
    const { record } = one;
    // A series that hangs should do so only once.
    for (const count of [1, rounds - 1]) {
      const participants = Array.from({ length: record.isLive ? count : 0 }, () => record.participant);
      await jobs.measureEach(participants, options.settings, (outcome) => record.add(outcome));
    }
    judge(one, record);
  }
}
