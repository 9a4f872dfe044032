// Makes the pairs of a gate, with the limits that each is held to.
import type { Options } from '../config/options.js';
import { thresholdFor } from '../config/patterns.js';
import { settingsFor, type PlannedTest } from '../config/plan.js';
import type { Acceptance } from '../config/schema.js';
import { isTimed, kinds, type Kind } from '../kinds.js';
import { participantsOf, type Session } from '../measure/session.js';
import { isOf, type SeriesName } from '../results/series-name.js';
import { sum } from '../stats/estimate.js';
import type { Limits } from '../verdict/facts.js';
import { acceptanceOf } from './accept.js';
import type { Sides } from './base/sides.js';
import { Pair } from './pair.js';
import type { Schedule } from './schedule.js';

export function thresholdsOf(
  options: Options,
  { test, series }: SeriesName,
  kind: Kind,
): Limits['thresholds'] {
  const { metric, alsoMeasures } = kinds[kind];
  const gatesBytes = options.allocThreshold !== undefined && alsoMeasures.includes('allocated');
  return {
    [metric]: thresholdFor(options, test, series),
    ...(gatesBytes && { allocated: options.allocThreshold }),
  };
}

/** Names the timed tests that the allocation threshold cannot apply to, so that their pass is not taken to cover it. */
export function uncountedBytesNotes(pairs: readonly Pair[], { allocThreshold }: Options): string[] {
  const tests = pairs
    .filter(({ timing }) => isTimed(timing.testKind) && timing.limits.thresholds.allocated === undefined)
    .map(({ test }) => test);
  if (allocThreshold === undefined || tests.length === 0) return [];
  return [
    `Only the time of ${[...new Set(tests)].join(', ')} was judged. The allocation threshold does not apply to a command or to a test of the longest step.`,
  ];
}

/** The number of verdicts that a run gives if its series have these thresholds. */
export function verdictCountOf(all: readonly Limits['thresholds'][]): number {
  return sum(all.map((thresholds) => Object.keys(thresholds).length));
}

export function scheduleOf({ options, host, jobs }: Session): Schedule {
  const { timeLimit } = options.gate;
  return {
    settingsOf: ({ sides }) => settingsFor(sides.current.assignment, options),
    jobs,
    now: () => host.now(),
    timeLimitMs: timeLimit && 1000 * timeLimit,
  };
}

/** A pair for each planned series that the base has too. `accepted` are the entries of `gate.accept` that the change adds. */
export function pairsOf(
  plan: readonly PlannedTest[],
  sides: Sides,
  accepted: readonly Acceptance[],
  session: Session,
): Pair[] {
  const { options } = session;
  const matched = plan.flatMap((test) => {
    const participantOf = participantsOf(test, session);
    const { unit } = kinds[test.kind].declaration;
    return test.series.flatMap((series) => {
      const name = { test: test.id, series: series.name };
      // Both sides run the working tree's commands.
      const candidates =
        test.kind === 'command' ? [{ ...series, ...name, unit, isNew: false }] : sides.series;
      const inBase = candidates.find((entry) => isOf(name)(entry) && (entry.unit ?? unit) === unit);
      if (inBase === undefined) return [];
      const { module, loading, isNew } = inBase;
      const base = { ...participantOf({ ...series, module, loading }), cwd: sides.baseFolder };
      return [
        {
          name,
          isNew,
          base,
          current: participantOf(series),
          thresholds: thresholdsOf(options, name, test.kind),
        },
      ];
    });
  });
  const verdictCount = verdictCountOf(matched.map(({ thresholds }) => thresholds));
  return matched.map(({ name, isNew, base, current, thresholds }) => {
    const entry = acceptanceOf(accepted, name, options);
    const limits = {
      thresholds,
      verdictCount,
      needsGain: options.gate.expect === 'faster',
      accepted: entry && { upTo: entry.upTo, reason: entry.reason },
    };
    return new Pair({ base, current }, limits, isNew);
  });
}
