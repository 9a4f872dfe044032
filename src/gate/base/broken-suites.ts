import type { Suite } from '../../config/catalog.js';
import type { SeriesFailure } from '../../results/comparison.js';
import { shortPath } from '../../system/paths.js';
import { seriesIn } from './base-catalog.js';

/** A file that does not load in the working tree, wholly or from some point on. */
export interface BrokenSuite {
  entry: SeriesFailure;
  /** It fails the gate. Otherwise the base fares no better, and it is only listed. */
  isLost: boolean;
  /** The tests that either side has in it. */
  tests: string[];
}

/** `original` is the base's own version, if it has one. */
export function judgeBroken(suite: Suite, original: Suite | undefined): BrokenSuite {
  const [now, before] = [seriesIn(suite), original ? seriesIn(original) : []];
  const isLost =
    original?.problem === undefined ||
    before.some(({ test, series }) => !now.some((kept) => kept.test === test && kept.series === series));
  const cause = suite
    .problem!.replace(/^[^]*?(because |: )/, (start) => (start.includes(suite.module) ? '' : start))
    .replace(/\.$/, '');
  return {
    entry: {
      test: shortPath(suite.module),
      series: now.length > 0 ? '(its later tasks)' : '(the whole file)',
      cause: isLost ? cause : `on both sides, ${cause}`,
    },
    isLost,
    tests: [...now, ...before].map(({ test }) => test),
  };
}
