import { matching } from './patterns.js';
import { suggest, UserError } from '../system/user-error.js';
import type { TestResult } from '../results/format.js';

export interface Narrowing {
  /** Test ids or globs. An empty list selects all tests. */
  ids: readonly string[];
  series?: readonly string[] | undefined;
  sizes?: readonly number[] | undefined;
}

function chosen(kind: string, patterns: readonly string[], known: readonly string[]): readonly string[] {
  if (patterns.length === 0) return known;
  return patterns.flatMap((pattern) => {
    const found = matching(pattern, known);
    if (found.length > 0) return found;
    throw new UserError(`The results have no ${kind} '${pattern}'. ${suggest(pattern, known)}`);
  });
}

/** The part of `results` that was asked for. Every pattern and size must match something. */
export function narrowed(
  results: readonly TestResult[],
  { ids, series = [], sizes }: Narrowing,
): TestResult[] {
  const chosenIds = chosen(
    'test',
    ids,
    results.map(({ id }) => id),
  );
  const tests = results.filter(({ id }) => chosenIds.includes(id));
  const names = chosen(
    'series',
    series,
    tests.flatMap((test) => test.series.map(({ name }) => name)),
  );
  const stored = [...new Set(tests.flatMap((test) => test.sizes))].sort((a, b) => a - b);
  const absent = sizes?.find((size) => !stored.includes(size));
  if (absent !== undefined)
    throw new UserError(`The results have no size ${absent}. They have ${stored.join(', ')}.`);
  return tests.map((test) => ({
    ...test,
    series: test.series
      .filter(({ name }) => names.includes(name))
      .map((entry) => ({
        ...entry,
        points: entry.points.filter(({ size }) => sizes?.includes(size) ?? true),
      })),
  }));
}
