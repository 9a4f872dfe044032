import type { Session } from '../measure/session.js';
import type { Progress } from '../results/listeners.js';
import type { SeriesName } from '../results/series-name.js';
import type { Journal, Line, Stretch } from './journal.js';
import type { Timeline } from './timeline.js';
import type { Subject, Trees } from './trees.js';

/** A series, and what is known of it. */
export type Track = Subject & { line: Line };

/** What the stages of one history share. */
export interface Inquiry {
  timeline: Timeline;
  trees: Trees;
  tracks: readonly Track[];
  journal: Journal;
  session: Session;
  progress: Progress;
}

export function nameOf({ test, series }: Subject): SeriesName {
  return { test: test.id, series: series.name };
}

/** The first versions of the stretches in which the series works. */
export function workingStarts({ stretches }: Line): number[] {
  return stretches.flatMap(({ start, fault }) => (fault ? [] : [start]));
}

export function stretchAt({ stretches }: Line, version: number): Stretch | undefined {
  return stretches.findLast(({ start }) => start <= version);
}

/**
 * Returns the latest version before `end` in which the series works, or one that differs from that only in
 * documentation.
 */
export function workingBefore(
  line: Line,
  end: number,
  { journal: { findings } }: Inquiry,
): number | undefined {
  return findings.sameAs.slice(0, end).findLast((version) => {
    const stretch = stretchAt(line, version);
    return !findings.unbuilt.has(version) && stretch !== undefined && stretch.fault === undefined;
  });
}
