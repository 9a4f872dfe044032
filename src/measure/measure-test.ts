import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { PlannedTest } from '../config/plan.js';
import type { Conditions } from '../results/conditions.js';
import { formatVersion, type SeriesResult, type TestResult } from '../results/format.js';
import { trimmedMean } from '../stats/estimate.js';
import { builtFile } from '../system/package-info.js';
import { measureRound, type Cell, type Participant } from './round.js';
import { failDissenters, SeriesRecord } from './series-record.js';
import { participantsOf, type Session } from './session.js';

function controlParticipant(): Participant {
  const module = builtFile('src/measure/worker/control.js');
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

/** One process's value. Trimming drops the slices in which something else had the CPU. */
function sampleOf({ values }: Cell): number {
  return Number(trimmedMean(values, 1 / 3).toPrecision(6));
}

export function conditionsOf({ sizes }: PlannedTest, { options, corpus, environment }: Session): Conditions {
  const { name, sha256, count } = corpus;
  return {
    sizes,
    environment,
    seed: options.seed,
    corpus: { name, sha256, words: count },
    settings: options.settings,
  };
}

/** Covers this package's build and the modules that export the series, but not what a user's suite imports. */
export function sourceHashOf({ series }: PlannedTest): string {
  const hash = createHash('sha256').update(JSON.stringify(series.map(({ name }) => name)));
  for (const file of new Set([builtFile('source.sha256'), ...series.map(({ module }) => module)]))
    hash.update(readFileSync(file));
  return hash.digest('hex');
}

/** Measures all rounds of a test. A series that fails is recorded as failed, and the others go on. */
export async function measureTest(
  test: PlannedTest,
  session: Session,
  onRound: (round: number) => void,
): Promise<TestResult> {
  const { settings } = session.options;
  const sourceHash = sourceHashOf(test);
  const participant = participantsOf(test, session);
  const records = test.series.map(({ name, module }) => new SeriesRecord(participant(name, module)));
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
  }

  const series = test.series.map(({ name, description, code, style, baseline }, index): SeriesResult => {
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
      error,
      stopped,
      warning: record.suspicion(test.scaled),
      points,
    };
  });
  const controlSamples = control[0]?.cells.get(1)?.map(sampleOf) ?? [];
  const { id, title, description, unit, per, charts } = test;
  return {
    formatVersion,
    ...{ id, title, description, unit, per, charts },
    measuredAt: new Date().toISOString(),
    ...conditionsOf(test, session),
    sourceHash,
    control: controlSamples.length === settings.rounds && controlSamples.every(Boolean) ? controlSamples : [],
    series,
  };
}
