// `run --profile`: where each series spends its time.
import { join } from 'node:path';
import type { PlannedTest } from '../config/plan.js';
import { faultOf } from '../faults.js';
import { isTimed } from '../kinds.js';
import { participantsOf, type Session } from '../measure/session.js';
import type { TestResult } from '../results/format.js';
import type { Progress, SeriesProfile } from '../results/listeners.js';
import { sum } from '../stats/estimate.js';
import { shortPath } from '../system/paths.js';
import { writeAtomically } from '../system/write-file.js';
import type { OwnTime } from './own-times.js';
import { takeProfile } from './take-profile.js';

const mostFunctions = 5;
const leastShare = 0.01;

function hottestOf(owners: readonly OwnTime[], timedMs = 0): SeriesProfile['functions'] {
  const whole = Math.max(sum(owners.map(({ microseconds }) => microseconds)), 1000 * timedMs);
  const functions = new Map<string, SeriesProfile['functions'][number]>();
  for (const { name, place, microseconds } of owners) {
    const key = JSON.stringify([name, place]);
    const share = (functions.get(key)?.share ?? 0) + microseconds / whole;
    functions.set(key, { name, place: place ? `${shortPath(place.file)}:${place.line}` : '', share });
  }
  const notable = [...functions.values()].filter(({ share }) => share >= leastShare);
  return notable.sort((a, b) => b.share - a.share).slice(0, mostFunctions);
}

/** Profiles each series that has a time, at its largest size, and writes the profile beside the results. */
export async function* profileSeries(
  test: PlannedTest,
  result: TestResult,
  session: Session,
  progress: Progress,
): AsyncIterable<SeriesProfile> {
  for (const [index, series] of test.series.entries()) {
    const size = result.series.find(({ name }) => name === series.name)?.points.at(-1)?.size;
    if (size === undefined || series.program || !isTimed(test.kind)) continue;
    progress.update(1, 'profiles');
    try {
      const participant = participantsOf(test, session)(series);
      const { cpuProfile, owners, timedMs } = await takeProfile(
        participant,
        { size, of: 'time' },
        session,
        0,
      );
      const name = series.name.replace(/[^\w.]+/g, '-').slice(0, 80);
      const file = join(session.options.out, `${test.id}.${index + 1}-${name}.cpuprofile`);
      writeAtomically(file, JSON.stringify(cpuProfile));
      yield { test: test.id, series: series.name, file, functions: hottestOf(owners, timedMs) };
    } catch (error) {
      progress.note(`${test.id} ${series.name} could not be profiled: ${faultOf(error).cause}.`);
    }
  }
}
