import picomatch from 'picomatch';
import { limits } from '../system/limits.js';
import { messageOf, suggest, UserError } from '../system/user-error.js';
import type { SeriesEntry, TestEntry } from './catalog.js';
import { matching } from './patterns.js';
import { studySettings } from '../suite-settings.js';

/** Splits at the commas that are outside a glob's braces. */
export function splitSeriesList(text: string): string[] {
  return text.split(/,(?![^{]*\})/).map((name) => name.trim());
}

export function namesIn(test: TestEntry): string[] {
  return [...new Set([...test.series.map(({ name }) => name), ...(test.legend?.names() ?? [])])];
}

/** Looks a series up by name. Throws if the name is valid in the legend's grammar, but this test cannot measure it. */
export function seriesNamed(test: TestEntry, name: string): SeriesEntry | undefined {
  const listed = test.series.find((series) => series.name === name);
  const spelt = listed ? undefined : test.legend?.resolve(name);
  return (
    listed ??
    (spelt && {
      name,
      module: test.module,
      settings: studySettings,
      baseline: false,
      stateless: test.stateless,
      description: spelt.description,
      code: spelt.code,
      style: spelt.style,
    })
  );
}

/** Restores a name with commas in it, which `splitSeriesList` has split into pieces. */
function rejoined(pieces: readonly string[], names: readonly string[]): string[] {
  if (pieces.length === 0) return [];
  const whole = names
    .map((name) => ({ name, parts: splitSeriesList(name).filter(Boolean) }))
    .filter(({ parts }) => parts.length > 1 && parts.every((part, index) => part === pieces[index]))
    .sort((a, b) => b.parts.length - a.parts.length)[0];
  return [whole?.name ?? pieces[0]!, ...rejoined(pieces.slice(whole?.parts.length ?? 1), names)];
}

/** Keeps the series that `patterns` name, and the tests that then have any. Each pattern must match somewhere. */
export function selectSeries(tests: readonly TestEntry[], given: readonly string[]): TestEntry[] {
  const patterns = rejoined(
    given,
    tests.flatMap(({ series }) => series.map(({ name }) => name)),
  );
  const matched = new Set<string>();
  const reasons = new Map<string, string>();
  const selected = tests.map((test) => {
    const series = new Map<string, SeriesEntry>();
    for (const pattern of patterns) {
      try {
        const isListed = test.series.some(({ name }) => name === pattern);
        const names =
          !isListed && picomatch.scan(pattern).isGlob ? matching(pattern, namesIn(test)) : [pattern];
        for (const name of names.slice(0, limits.seriesCount + 1)) {
          const entry = seriesNamed(test, name);
          if (entry === undefined) continue;
          series.set(name, entry);
          matched.add(pattern);
        }
      } catch (error) {
        if (!reasons.has(pattern))
          reasons.set(pattern, `${test.id} cannot measure ${pattern}. ${messageOf(error)}`);
      }
    }
    if (series.size > limits.seriesCount) {
      throw new UserError(
        `--series matches more than the limit of ${limits.seriesCount} series in ${test.id}. Narrow it.`,
      );
    }
    return { ...test, series: [...series.values()] };
  });
  const unmatched = patterns.find((pattern) => !matched.has(pattern));
  if (unmatched !== undefined) {
    throw new UserError(
      reasons.get(unmatched) ??
        `Unknown series '${unmatched}'. ${suggest(unmatched, tests.flatMap(namesIn))}`,
    );
  }
  return selected.filter(({ series }) => series.length > 0);
}
