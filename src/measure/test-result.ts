// From what a test's rounds gave to what is stored.
import { settingsFor, type PlannedTest } from '../config/plan.js';
import type { Conditions } from '../results/conditions.js';
import { currentMethod, formatVersion, type SeriesResult, type TestResult } from '../results/format.js';
import { isBuiltIn } from '../system/package-info.js';
import type { Cell } from './runner.js';
import type { SeriesRecord } from './series-record.js';
import type { Session } from './session.js';

export function sampleOf({ value }: Pick<Cell, 'value'>): number {
  return Number(value.toPrecision(6));
}

export function conditionsOf(test: PlannedTest, { options, corpus, environment }: Session): Conditions {
  const { sequenceLength, seed } = options;
  const { name, sha256, count } = corpus;
  return {
    method: currentMethod,
    sizes: test.sizes,
    environment: { ...environment, compiler: test.compiler, runtimes: test.runtimes },
    seed,
    order: sequenceLength === undefined ? 'repeat' : 'random',
    sequenceLength,
    corpus: { name, sha256, words: count },
    settings: settingsFor(test, options),
  };
}

/** What a test's whole rounds have given. */
export interface Measured extends Pick<TestResult, 'sourceHash' | 'imports'> {
  records: readonly SeriesRecord[];
  control: SeriesRecord | undefined;
  addedRounds: number;
}

export function resultOf(
  test: PlannedTest,
  session: Session,
  { records, control, addedRounds, sourceHash, imports }: Measured,
): TestResult {
  const conditions = conditionsOf(test, session);
  const settings = { ...conditions.settings, rounds: conditions.settings.rounds + addedRounds };
  const isShuffled =
    isBuiltIn(test.module) && test.unit === 'ns' && session.options.sequenceLength !== undefined;
  const series = test.series.map(
    ({ name, description, code, style, baseline, role, runtime, module }, index): SeriesResult => {
      const record = records[index]!;
      const { error, stopped } = record;
      const points = [...record.cells].map(([size, cells]) => ({
        size,
        checksum: cells[0]!.checksum,
        samples: cells.map(sampleOf),
        ...(record.allocatedAt(size).length > 0 && {
          allocated: record.allocatedAt(size).map((value) => sampleOf({ value })),
        }),
      }));
      return {
        name,
        description,
        code,
        style,
        baseline,
        role,
        runtime,
        repeatsOrder:
          (isShuffled && !isBuiltIn(module) && record.isLive && !record.hasReadOrders) || undefined,
        parallel: record.participant.isParallel ? true : undefined,
        error,
        stopped,
        warning: record.suspicion(test.scaled),
        bursts: record.burstiness(),
        points,
      };
    },
  );
  const controlSamples = control?.cells.get(1)?.map(sampleOf) ?? [];
  const { id, title, description, unit, per, charts } = test;
  return {
    formatVersion,
    ...{ id, title, description, unit, per, charts },
    measuredAt: new Date().toISOString(),
    ...conditions,
    settings,
    addedRounds: addedRounds || undefined,
    sizeless: test.sizeless || undefined,
    cold: test.cold || undefined,
    sourceHash,
    imports,
    control: controlSamples.length === settings.rounds && controlSamples.every(Boolean) ? controlSamples : [],
    series,
  };
}
