import picomatch from 'picomatch';
import type { Options } from './options.js';

/** Returns the names that `pattern` selects: just that name if it exists, and otherwise those that match it as a glob. */
export function matching(pattern: string, names: readonly string[]): string[] {
  if (names.includes(pattern)) return [pattern];
  if (pattern === '') return [];
  const isMatch = picomatch(pattern, { dot: true, bash: true });
  return names.filter((name) => isMatch(name));
}

/** Whether a name is one of `patterns`, or matches one as a glob. */
export function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const isMatch = picomatch(patterns.filter(Boolean), { dot: true, bash: true, nonegate: true });
  return (name) => patterns.includes(name) || isMatch(name);
}

/** Does what `matcherOf` does for paths, where a folder matches everything inside it. */
export function pathMatcherOf(patterns: readonly string[]): (path: string) => boolean {
  const plain = patterns.map((pattern) => pattern.replace(/^\.\/|\/$/g, ''));
  return matcherOf([...plain, ...plain.map((folder) => `${folder}/**`)]);
}

/** Every id, series name and test/series in these tests. */
export function knownNamesOf(
  tests: readonly { id: string; series: readonly { name: string }[] }[],
): Set<string> {
  return new Set(
    tests.flatMap(({ id, series }) => [id, ...series.flatMap(({ name }) => [name, `${id}/${name}`])]),
  );
}

/** A pattern that is an existing name means only itself, though it may look like a glob, as `a * b` does. */
export function covers(pattern: string, name: string, { knownNames }: Pick<Options, 'knownNames'>): boolean {
  return knownNames.has(pattern) ? pattern === name : matching(pattern, [name]).length > 0;
}

/** The last of the per-test settings that covers `id`. */
export function settingFor<Key extends 'sizes' | 'threshold'>(
  options: Options,
  id: string,
  key: Key,
): Options['tests'][number][Key] | undefined {
  return options.tests.findLast((test) => test[key] !== undefined && covers(test.pattern, id, options))?.[
    key
  ];
}

/** The threshold that is set for a series overrides the one for its whole test. */
export function thresholdFor(options: Options, id: string, series = ''): number {
  const own = options.tests
    .flatMap((test) => (covers(test.pattern, id, options) ? test.series : []))
    .findLast(({ pattern }) => covers(pattern, series, options));
  return own?.threshold ?? settingFor(options, id, 'threshold') ?? options.threshold;
}
