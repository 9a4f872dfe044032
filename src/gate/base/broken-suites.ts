import type { Suite } from '../../config/catalog.js';
import { isOf } from '../../results/series-name.js';
import { shownPath } from '../../system/paths.js';
import type { Faults, SeriesFacts } from '../../verdict/facts.js';
import { seriesIn } from './base-catalog.js';

/** A suite that fails to load in the working tree, either completely or part of the way through. */
export interface BrokenSuite {
  facts: SeriesFacts;
  cause: string;
  /** The tests that the suite has on either side. */
  tests: string[];
}

/**
 * `original` is the base's own version of the suite, if there is one. It counts as working if it loaded further than
 * the working tree's.
 */
export function brokenSuiteOf(suite: Suite, original: Suite | undefined): BrokenSuite {
  const now = seriesIn(suite);
  const before = original ? seriesIn(original) : [];
  const hasLost = before.some((name) => !now.some(isOf(name)));
  const current = suite.fault!;
  // If a new file hangs, that is not a slowdown, because it has no base to be compared with.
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
