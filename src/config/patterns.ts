import picomatch from 'picomatch';
import type { Options } from './options.js';

/** The names that `pattern` stands for: itself if it is one of them, or else those that it matches as a glob. */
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

/** As `matcherOf`, where a folder stands for all that is in it. */
export function pathMatcherOf(patterns: readonly string[]): (path: string) => boolean {
  const plain = patterns.map((pattern) => pattern.replace(/^\.\/|\/$/g, ''));
  return matcherOf([...plain, ...plain.map((folder) => `${folder}/**`)]);
}

export function covers(pattern: string, name: string): boolean {
  return matching(pattern, [name]).length > 0;
}

/** The last of the per-test settings that covers `id`. */
export function settingFor<Key extends 'sizes' | 'threshold'>(
  { tests }: Pick<Options, 'tests'>,
  id: string,
  key: Key,
): Options['tests'][number][Key] | undefined {
  return tests.findLast((test) => test[key] !== undefined && covers(test.pattern, id))?.[key];
}

/** A setting for the series beats one for its whole test. */
export function thresholdFor(options: Pick<Options, 'tests' | 'threshold'>, id: string, series = ''): number {
  const own = options.tests
    .flatMap((test) => (covers(test.pattern, id) ? test.series : []))
    .findLast(({ pattern }) => covers(pattern, series));
  return own?.threshold ?? settingFor(options, id, 'threshold') ?? options.threshold;
}
