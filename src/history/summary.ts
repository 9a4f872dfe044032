// Turns a history's findings into its result.
import { kinds } from '../kinds.js';
import { changeOf, comparisonOf, type Context } from '../report/comparison/publish.js';
import type { SeriesChange } from '../results/comparison.js';
import type { Curve, History, Step, Total } from '../results/history.js';
import { isOf } from '../results/series-name.js';
import { judgeChange, type ChangeVerdict } from '../stats/change.js';
import { anchoredValues } from '../stats/levels.js';
import type { Obstacle, SeriesFacts } from '../verdict/facts.js';
import { judge } from '../verdict/judge.js';
import { nameOf, stretchAt, workingStarts, type Inquiry, type Track } from './inquiry.js';
import type { Match } from './journal.js';
import { levelsOf } from './survey.js';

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

function changeIn({ facts, explanations }: Match): SeriesChange | undefined {
  const [change] = judge([facts], { strict: false }).changes;
  return change && changeOf(change, explanations);
}

/** The verdict on a step rests on the figures alone, even if the checksum changed. */
function stepVerdictOf({ verdict, doubt, scopes, thresholdPercent }: SeriesChange): ChangeVerdict {
  return doubt === 'the checksum changed' ? judgeChange(scopes, thresholdPercent).verdict : verdict;
}

/** Whether the total slowdown exceeds that of the series' steps by more than the threshold. */
export function hasUnexplainedLoss({ line }: Track): boolean {
  const total = line.total && changeIn(line.total);
  if (total?.verdict !== 'slower' || workingStarts(line).length < 3) return false;
  const steps = [...line.steps.values()].flatMap((match) => changeIn(match) ?? []);
  const explained = steps.reduce((product, { deciding }) => product * deciding.ratio.value, 1);
  return total.deciding.ratio.low > explained * (1 + total.thresholdPercent / 100);
}

function stepsOf({ line }: Track, { timeline: { versions }, journal }: Inquiry): Step[] {
  const { sameAs } = journal.findings;
  return [...line.steps.values()]
    .sort((a, b) => a.to - b.to)
    .flatMap((match) => {
      const { from, to } = match;
      const change = changeIn(match);
      const verdict = change?.scopes.length ? stepVerdictOf(change) : 'unchanged';
      if (change === undefined || verdict === 'unchanged') return [];
      if (Math.abs(Math.log(change.deciding.ratio.value)) < Math.log1p(change.thresholdPercent / 100))
        return [];
      const skipped = versions
        .filter((_, index) => index > from && index < to && sameAs[index] !== from)
        .map(({ name }) => name);
      return [{ ...ratioOf(change), at: versions[to]!.name, from: versions[from]!.name, verdict, skipped }];
    });
}

/** The survey's rounds end before the JIT has settled, so its curve is moved to agree with the steps and the total. */
function curveOf(track: Track, { timeline }: Inquiry): Curve {
  const { line } = track;
  const [fit = { levels: [], noise: 0 }] = levelsOf(line);
  const anchors = [...line.steps.values(), ...(line.total ? [line.total] : [])].flatMap((match) => {
    const value = Math.log(changeIn(match)?.scopes[0]?.ratio.value ?? NaN);
    const startOf = (version: number): number => stretchAt(line, version)!.start;
    return Number.isFinite(value) ? [{ from: startOf(match.from), to: startOf(match.to), value }] : [];
  });
  const points = anchoredValues(fit, anchors).map((value, index) => {
    const surveyed = fit.levels[index]!;
    const margin = (2 * fit.noise) / Math.sqrt(surveyed.samples) + Math.abs(value - surveyed.value);
    return {
      at: timeline.versions[surveyed.version]!.name,
      ratio: Math.exp(value),
      low: Math.exp(value - margin),
      high: Math.exp(value + margin),
    };
  });
  // A series that no version affects needs no survey.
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

/**
 * The facts about the series' last version against its first, and the reasons why those are not the two ends of the
 * range, if they are not.
 */
function totalFactsOf(track: Track, { timeline: { versions }, journal }: Inquiry): SeriesFacts[] {
  const { line } = track;
  const { sameAs, unbuilt } = journal.findings;
  const name = nameOf(track);
  const [first] = workingStarts(line);
  const last = versions.length - 1;
  if (first === undefined) {
    const { fault } = line.stretches.at(-1)!;
    return [{ ...name, timing: { kind: 'faulty', faults: { base: fault, current: fault } } }];
  }
  const obstacles: Obstacle[] = [];
  if (first > 0) obstacles.push({ kind: 'late-start', version: versions[first]!.label });
  if (unbuilt.has(last)) obstacles.push({ kind: 'unbuilt', end: 'last', version: versions[last]!.label });
  const isUnaffected = line.total === undefined && sameAs[last] === 0;
  return [
    ...obstacles.map((obstacle): SeriesFacts => ({ ...name, timing: { kind: 'obstructed', obstacle } })),
    ...(isUnaffected ? [{ ...name, timing: { kind: 'unaffected' } } as const] : []),
    ...(line.total ? [line.total.facts] : []),
  ];
}

/** A history cannot pass against a first version in which nothing was measured. */
function startFactsOf({ timeline, tracks }: Inquiry): SeriesFacts[] {
  if (tracks.some(({ line }) => workingStarts(line)[0] === 0)) return [];
  const obstacle = { kind: 'unbuilt', end: 'first', version: timeline.versions[0]!.label } as const;
  return [
    { test: 'every series', series: '(the start)', isWhole: true, timing: { kind: 'obstructed', obstacle } },
  ];
}

function totalsOf(
  track: Track,
  { changes, unaffected = [] }: History['comparison'],
  { timeline: { versions }, journal }: Inquiry,
): Total[] {
  const name = nameOf(track);
  const { total } = track.line;
  if (unaffected.some(isOf(name))) {
    const { unit } = kinds[track.test.kind].declaration;
    const ends = { from: versions[0]!.name, to: versions.at(-1)!.name };
    return [{ ...name, verdict: 'unaffected', ratio: 1, low: 1, high: 1, unit, ...ends }];
  }
  return changes.filter(isOf(name)).map((change) => ({
    ...ratioOf(change),
    verdict: change.verdict,
    accepted: change.accepted,
    from: versions[total!.from]!.name,
    to: versions[journal.findings.sameAs.lastIndexOf(total!.to)]!.name,
  }));
}

/** `broken` are the facts about the suites that do not load in the working tree. */
export function summarise(inquiry: Inquiry, broken: readonly SeriesFacts[], context: Context): History {
  const { timeline, tracks, journal, session } = inquiry;
  const { versions } = timeline;
  const { strict, gate } = session.options;
  const { runtime, node, cpu, cores } = session.environment;
  const facts = [
    ...broken,
    ...startFactsOf(inquiry),
    ...tracks.flatMap((track) => totalFactsOf(track, inquiry)),
  ];
  const explanations = tracks.flatMap(({ line }) => line.total?.explanations ?? []);
  const comparison = comparisonOf(judge(facts, { strict, failOnDead: gate.failOnDead }), {
    ...context,
    explanations,
  });
  const found = tracks.flatMap((track) => stepsOf(track, inquiry));
  return {
    totals: tracks.flatMap((track) => totalsOf(track, comparison, inquiry)),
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
