// Turns the measurements of a test's rounds into the result that is stored.
import { settingsFor, type PlannedTest } from '../config/plan.js';
import { kinds } from '../kinds.js';
import type { Clocked } from '../protocol.js';
import type { Conditions } from '../results/conditions.js';
import { currentMethod, formatVersion, type SeriesResult, type TestResult } from '../results/format.js';
import { storedFault } from '../results/stored-faults.js';
import { logMeansByRound } from '../stats/series.js';
import { slowRounds } from '../stats/shared-drift.js';
import { warning } from '../warnings.js';
import type { SeriesRecord } from './series-record.js';
import type { Session } from './session.js';

export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

function pointOf(record: SeriesRecord, size: number): SeriesResult['points'][number] {
  const [cells, allocated] = [record.cells.get(size)!, record.valuesAt(size, 'allocated')];
  const cpu = record.valuesAt(size, 'cpu');
  const said = (key: keyof Clocked): number[] => cells.map(({ clock }) => rounded(clock![key]));
  return {
    size,
    checksum: cells[0]!.checksum,
    samples: record.valuesAt(size).map(rounded),
    ops: cells[0]!.ops,
    withPauses:
      cells[0]!.withPauses === undefined ? undefined : cells.map((cell) => rounded(cell.withPauses!)),
    allocated: allocated.length > 0 ? allocated.map(rounded) : undefined,
    cpu: cpu.length > 0 ? cpu : undefined,
    peak: cells.find(({ peak }) => peak)?.peak,
    clock: cells[0]!.clock && {
      opsPerCall: cells[0]!.ops,
      calls: cells.map(({ clock }) => clock!.calls),
      wallMs: said('wallMs'),
      ms: said('ms'),
      threadsMs: said('threadsMs'),
    },
  };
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

/** The measurements from a test's whole rounds, which are those that include every series. */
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
  const points = records.map((record) => [...record.cells.keys()].map((size) => pointOf(record, size)));
  const controlSamples = control?.cells.has(1) ? control.valuesAt(1).map(rounded) : [];
  const levels = points.map((own) => (own.length > 0 ? logMeansByRound(own, test.sizes) : []));
  const slow = slowRounds([...levels, controlSamples.map(Math.log)]);
  const series = test.series.map(({ name, description, code, style, baseline, role, runtime }, index) => {
    const { fault, warmUpMs, warnings } = records[index]!;
    if (slow[index]!.length > 0) warnings.push(warning('slow-process', slow[index]!, settings.rounds));
    const identity = { name, description, code, style, baseline, role, runtime };
    const warmUps = warmUpMs.length > 0 ? warmUpMs.map(Math.round) : undefined;
    return {
      ...identity,
      ...storedFault(fault),
      warnings: warnings.length > 0 ? warnings : undefined,
      warmUpMs: warmUps,
      points: points[index]!,
    };
  });
  const { id, title, description, per, charts } = test;
  return {
    formatVersion,
    id,
    title,
    description,
    ...kinds[test.kind].declaration,
    growth: test.growth,
    per,
    charts,
    measuredAt: new Date().toISOString(),
    ...conditions,
    settings,
    addedRounds: addedRounds || undefined,
    sizeless: test.sizeless || undefined,
    sourceHash,
    imports,
    control: controlSamples.length === settings.rounds && controlSamples.every(Boolean) ? controlSamples : [],
    series,
  };
}
