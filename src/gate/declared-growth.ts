// Measures the figures by which a series' declared growth is judged. They need no base, so a new or unaffected series
// has them too.
import type { Settings } from '../config/options.js';
import type { Jobs } from '../measure/jobs.js';
import { hasFailed, type Participant } from '../measure/participant.js';
import { SeriesRecord } from '../measure/series-record.js';
import type { PairedTiming, SeriesFacts } from '../verdict/facts.js';
import { pointsOf } from '../verdict/paired.js';
import { isSteady, leastRounds } from '../verdict/rounds.js';

type Found = NonNullable<SeriesFacts['growth']>['found'];

/**
 * Uses the steady rounds of the series' pair if there are enough of them at all sizes. Otherwise, it measures the
 * series alone.
 */
export async function measureGrowth(
  participant: Participant,
  timing: PairedTiming | undefined,
  jobs: Jobs,
  settings: Settings,
): Promise<Found> {
  const steady = timing?.rounds.filter(isSteady) ?? [];
  const isFaulty = timing?.losses.some(({ current }) => current) ?? false;
  if (timing?.sizes.length && steady.length >= leastRounds && (isFaulty || timing.losses.length === 0))
    return pointsOf(steady, 'current', timing);
  // The gate already reports a fault of the working tree, and measuring again would only repeat it.
  if (isFaulty && timing?.sizes.length === 0) return undefined;
  const record = new SeriesRecord(isFaulty ? { ...participant, sizes: timing!.sizes } : participant);
  // The first round runs alone, so that a series that hangs does so only once.
  for (const count of [1, leastRounds - 1]) {
    const participants = Array.from({ length: record.isLive ? count : 0 }, () => record.participant);
    await jobs.measureEach(participants, settings, (outcome) => record.add(outcome));
  }
  return hasFailed(record) ? record.fault : record.points;
}
