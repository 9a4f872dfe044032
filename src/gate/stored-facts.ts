// The facts of `compare`, from two sets of stored results.
import type { Options } from '../config/options.js';
import { isTimed, kindOf } from '../kinds.js';
import { differencesBetween } from '../results/conditions.js';
import type { TestResult } from '../results/format.js';
import type { SeriesName } from '../results/series-name.js';
import { readFault } from '../results/stored-faults.js';
import type { BySide, Limits, SeriesFacts, StoredSeries, Timing } from '../verdict/facts.js';
import { thresholdsOf, verdictCountOf } from './pairs.js';

function nameOf({ test, series }: StoredSeries): SeriesName {
  return { test: test.id, series: series.name };
}

function bySeries(results: readonly TestResult[]): Map<string, StoredSeries> {
  return new Map(
    results.flatMap((test) => test.series.map((series) => [`${test.id}/${series.name}`, { test, series }])),
  );
}

function notesOn({ base, current }: BySide<StoredSeries>): string[] {
  const notes = differencesBetween(base.test, current.test).map(
    (difference) => `The runs differ in ${difference}.`,
  );
  const hasOtherMethod =
    isTimed(kindOf(current.test)) && (base.test.method ?? 1) !== (current.test.method ?? 1);
  const caution =
    'The methods count different costs, so code that allocates or works in bursts can differ with no change. Measure both with one release.';
  return hasOtherMethod ? [...notes, caution] : notes;
}

/** A series that only the later results have is new, unless it failed. */
function loneTiming({ series }: StoredSeries): Timing {
  if (series.error === undefined) return { kind: 'new' };
  return { kind: 'faulty', faults: { base: undefined, current: { ...readFault(series)!, kind: 'broken' } } };
}

export function storedFindings(
  baseResults: readonly TestResult[],
  currentResults: readonly TestResult[],
  options: Options,
): { facts: SeriesFacts[]; notes: string[] } {
  const before = bySeries(baseResults);
  const after = bySeries(currentResults);
  const pairs = [...after].flatMap(([key, current]) =>
    before.has(key) ? [{ base: before.get(key)!, current }] : [],
  );
  const thresholdsFor = (one: StoredSeries): Limits['thresholds'] =>
    thresholdsOf(options, nameOf(one), kindOf(one.test));
  const verdictCount = verdictCountOf(pairs.map(({ current }) => thresholdsFor(current)));
  const facts = [...after].map(([key, current]): SeriesFacts => {
    const base = before.get(key);
    const limits = { thresholds: thresholdsFor(current), verdictCount };
    return {
      ...nameOf(current),
      timing: base ? { kind: 'stored', base, current, limits } : loneTiming(current),
    };
  });
  const missing = [...before].flatMap(([key, base]): SeriesFacts[] =>
    after.has(key) ? [] : [{ ...nameOf(base), timing: { kind: 'missing' } }],
  );
  return { facts: [...facts, ...missing], notes: [...new Set(pairs.flatMap(notesOn))] };
}
