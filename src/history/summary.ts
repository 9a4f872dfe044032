// From a history's findings to its result.
import { addFaults } from '../results/fates.js';
import { kinds } from '../kinds.js';
import type { OpenComparison, SeriesChange, SeriesName } from '../results/comparison.js';
import type { Curve, History, Step, Total } from '../results/history.js';
import { stretchAt, workingStarts, type Inquiry, type Track } from './inquiry.js';
import { levelsOf } from './survey.js';

function nameOf({ test, series }: Track): SeriesName {
  return { test: test.id, series: series.name };
}

function ratioOf({
  test,
  series,
  deciding,
  unit,
  values,
  grown,
}: SeriesChange): Omit<Step, 'from' | 'at' | 'verdict' | 'skipped'> {
  const { value, low, high } = deciding.ratio;
  return { test, series, ratio: value, low, high, unit, values, grown };
}

function stepsOf({ line }: Track, { timeline: { versions }, journal }: Inquiry): Step[] {
  const { sameAs } = journal.findings;
  return [...line.steps.values()]
    .sort((a, b) => a.to - b.to)
    .flatMap(({ from, to, verdict, comparison }) => {
      const [change] = comparison.changes;
      if (change === undefined || verdict === undefined || verdict === 'unchanged') return [];
      if (Math.abs(Math.log(change.deciding.ratio.value)) < Math.log1p(change.thresholdPercent / 100))
        return [];
      const skipped = versions
        .filter((_, index) => index > from && index < to && sameAs[index] !== from)
        .map(({ name }) => name);
      return [{ ...ratioOf(change), at: versions[to]!.name, from: versions[from]!.name, verdict, skipped }];
    });
}

function curveOf(track: Track, { timeline }: Inquiry): Curve {
  const { levels = [], noise = 0 } = levelsOf(track.line)[0] ?? {};
  const points = levels.map(({ version, value, samples }) => {
    const margin = (2 * noise) / Math.sqrt(samples);
    return {
      at: timeline.versions[version]!.name,
      ratio: Math.exp(value),
      low: Math.exp(value - margin),
      high: Math.exp(value + margin),
    };
  });
  // A series that no version reaches needs no survey.
  const only = workingStarts(track.line)
    .slice(0, 1)
    .map((start) => ({ at: timeline.versions[start]!.name, ratio: 1, low: 1, high: 1 }));
  return { ...nameOf(track), points: points.length > 0 ? points : only };
}

function gapsOf(track: Track, { timeline, journal }: Inquiry): History['gaps'] {
  const causes = timeline.versions.map((_, index) =>
    journal.findings.unbuilt.has(index) ? undefined : stretchAt(track.line, index)?.fault?.cause,
  );
  return [...new Set(causes)].flatMap((cause) =>
    cause === undefined
      ? []
      : [
          {
            ...nameOf(track),
            cause,
            versions: timeline.versions.filter((_, index) => causes[index] === cause).map(({ name }) => name),
          },
        ],
  );
}

/** Adds the series' verdict, or why it has none, to `comparison`. */
function totalOf(
  track: Track,
  { timeline: { versions }, journal }: Inquiry,
  comparison: OpenComparison,
): Total[] {
  const { line, test } = track;
  const { sameAs, unbuilt } = journal.findings;
  const [name, [first], last] = [nameOf(track), workingStarts(line), versions.length - 1];
  if (first === undefined) {
    const { fault } = line.stretches.at(-1)!;
    addFaults(comparison, name, { base: fault, current: fault });
    return [];
  }
  if (first > 0)
    comparison.uncompared.push({
      ...name,
      cause: `it can be measured only from ${versions[first]!.label} on`,
    });
  if (unbuilt.has(last))
    comparison.failures.push({
      ...name,
      cause: `the last version, ${versions[last]!.label}, could not be built`,
    });
  if (line.total === undefined) {
    if (sameAs[last] !== 0) return [];
    (comparison.unaffected ??= []).push(name);
    const { unit } = kinds[test.kind].declaration;
    return [
      {
        ...name,
        verdict: 'unaffected',
        ratio: 1,
        low: 1,
        high: 1,
        unit,
        from: versions[0]!.name,
        to: versions[last]!.name,
      },
    ];
  }
  const { from, to, comparison: own } = line.total;
  comparison.changes.push(...own.changes);
  comparison.failures.push(...own.failures);
  comparison.uncompared.push(...own.uncompared);
  comparison.notes.push(...own.notes);
  const ends = { from: versions[from]!.name, to: versions[sameAs.lastIndexOf(to)]!.name };
  return own.changes.map((change) => ({
    ...ratioOf(change),
    verdict: change.verdict,
    accepted: change.accepted,
    ...ends,
  }));
}

export function summarise(inquiry: Inquiry, comparison: OpenComparison): History {
  const { timeline, tracks, journal, session } = inquiry;
  const { versions } = timeline;
  const { runtime, node, cpu, cores } = session.environment;
  const found = tracks.flatMap((track) => stepsOf(track, inquiry));
  return {
    totals: tracks.flatMap((track) => totalOf(track, inquiry, comparison)),
    steps: found.filter(({ verdict }) => verdict !== 'unsure'),
    doubts: found.filter(({ verdict }) => verdict === 'unsure'),
    unbuilt: [...journal.findings.unbuilt].map(([version, cause]) => ({
      at: versions[version]!.name,
      cause,
    })),
    gaps: tracks.flatMap((track) => gapsOf(track, inquiry)),
    versions,
    curves: tracks.map((track) => curveOf(track, inquiry)),
    comparison,
    machine: `${runtime ?? `Node ${node}`}, ${cpu}, ${cores} cores`,
  };
}
