import { settingsFor, type PlannedTest } from '../config/plan.js';
import type { Conditions } from '../results/conditions.js';
import { currentMethod, formatVersion, type SeriesResult, type TestResult } from '../results/format.js';
import { builtFile, isBuiltIn } from '../system/package-info.js';
import { measureRound } from './round.js';
import type { Cell, Participant } from './runner.js';
import { failDissenters, SeriesRecord } from './series-record.js';
import { participantsOf, type Session } from './session.js';
import { importsOf, sourceHashOf } from './sources.js';

function controlParticipant(): Participant {
  const module = builtFile('src/worker/control.js');
  return {
    assignment: {
      module,
      test: 'control',
      series: 'control',
      unit: 'ns',
      seed: 0,
      wordLines: '',
      distinctWords: [],
    },
    sizes: [1],
    isControl: true,
  };
}

export function sampleOf({ value }: Cell): number {
  return Number(value.toPrecision(6));
}

export function conditionsOf(test: PlannedTest, { options, corpus, environment }: Session): Conditions {
  const { sequenceLength, seed } = options;
  const { name, sha256, count } = corpus;
  return {
    method: currentMethod,
    sizes: test.sizes,
    environment: { ...environment, compiler: test.compiler },
    seed,
    order: sequenceLength === undefined ? 'repeat' : 'random',
    sequenceLength,
    corpus: { name, sha256, words: count },
    settings: settingsFor(test, options),
  };
}

/** Measures all rounds of a test. A series that fails is recorded as failed, and the others go on. */
export async function measureTest(
  test: PlannedTest,
  session: Session,
  onRound: (round: number) => void,
): Promise<TestResult> {
  const settings = settingsFor(test, session.options);
  const sourceHash = sourceHashOf(test);
  const participant = participantsOf(test, session);
  const records = test.series.map(
    (series) => new SeriesRecord({ ...participant(series), listsFiles: !isBuiltIn(series.module) }),
  );
  let imports: TestResult['imports'];
  const control = test.unit === 'ns' ? [new SeriesRecord(controlParticipant())] : [];
  for (let round = 0; round < settings.rounds && records.some(({ isLive }) => isLive); round++) {
    onRound(round);
    const live = [...records, ...control].filter(({ isLive }) => isLive);
    const outcomes = await measureRound(
      live.map((record) => record.participant),
      settings,
      session.host,
    );
    outcomes.forEach((outcome, index) => live[index]!.add(outcome));
    failDissenters(records);
    // Hashed at once, so that a later edit does not pass for what was measured.
    imports ??= importsOf(records.flatMap(({ files }) => files));
  }

  const isShuffled =
    isBuiltIn(test.module) && test.unit === 'ns' && session.options.sequenceLength !== undefined;
  const series = test.series.map(
    ({ name, description, code, style, baseline, role, module }, index): SeriesResult => {
      const record = records[index]!;
      const { error, stopped } = record;
      const points = [...record.cells].map(([size, cells]) => ({
        size,
        checksum: cells[0]!.checksum,
        samples: cells.map(sampleOf),
      }));
      return {
        name,
        description,
        code,
        style,
        baseline,
        role,
        repeatsOrder:
          (isShuffled && !isBuiltIn(module) && record.isLive && !record.hasReadOrders) || undefined,
        error,
        stopped,
        warning: record.suspicion(test.scaled),
        bursts: record.burstiness(),
        points,
      };
    },
  );
  const controlSamples = control[0]?.cells.get(1)?.map(sampleOf) ?? [];
  const { id, title, description, unit, per, charts } = test;
  return {
    formatVersion,
    ...{ id, title, description, unit, per, charts },
    measuredAt: new Date().toISOString(),
    ...conditionsOf(test, session),
    sizeless: test.sizeless || undefined,
    sourceHash,
    imports,
    control: controlSamples.length === settings.rounds && controlSamples.every(Boolean) ? controlSamples : [],
    series,
  };
}
