import type { Suite } from '../../config/catalog.js';
import type { SeriesName } from '../../results/comparison.js';
import type { Faults } from '../../results/fates.js';
import { faultOfSuite } from '../../suite/describe-suites.js';
import { shownPath } from '../../system/paths.js';
import { seriesIn } from './base-catalog.js';

/** A file that does not load in the working tree, wholly or from some point on. */
export interface BrokenSuite {
  name: SeriesName;
  /** The base counts as working if it got further. */
  faults: Faults;
  /** The tests that either side has in it. */
  tests: string[];
}

/** `original` is the base's own version, if it has one. */
export function judgeBroken(suite: Suite, original: Suite | undefined): BrokenSuite {
  const [now, before] = [seriesIn(suite), original ? seriesIn(original) : []];
  const hasLost = before.some(
    ({ test, series }) => !now.some((kept) => kept.test === test && kept.series === series),
  );
  const current = faultOfSuite(suite)!;
  return {
    name: {
      test: shownPath(suite.module),
      series: now.length > 0 ? '(its later tasks)' : '(the whole file)',
    },
    // A new file that hangs is no slower than anything.
    faults: original
      ? { base: hasLost ? undefined : faultOfSuite(original), current }
      : { base: undefined, current: { ...current, kind: 'broken' } },
    tests: [...now, ...before].map(({ test }) => test),
  };
}
