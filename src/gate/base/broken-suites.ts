import type { Suite } from '../../config/catalog.js';
import { isOf } from '../../results/series-name.js';
import { shownPath } from '../../system/paths.js';
import type { Faults, SeriesFacts } from '../../verdict/facts.js';
import { seriesIn } from './base-catalog.js';

/** A file that does not load in the working tree, wholly or from some point on. */
export interface BrokenSuite {
  facts: SeriesFacts;
  cause: string;
  /** The tests that either side has in it. */
  tests: string[];
}

/** `original` is the base's own version, if it has one. It counts as working if it got further. */
export function brokenSuiteOf(suite: Suite, original: Suite | undefined): BrokenSuite {
  const now = seriesIn(suite);
  const before = original ? seriesIn(original) : [];
  const hasLost = before.some((name) => !now.some(isOf(name)));
  const current = suite.fault!;
  // A new file that hangs has no base to be slower than.
  const faults: Faults = original
    ? { base: hasLost ? undefined : original.fault, current }
    : { base: undefined, current: { ...current, kind: 'broken' } };
  const series = now.length > 0 ? '(its later tasks)' : '(the whole file)';
  return {
    facts: { test: shownPath(suite.module), series, isWhole: true, timing: { kind: 'faulty', faults } },
    cause: current.cause,
    tests: [...now, ...before].map(({ test }) => test),
  };
}
