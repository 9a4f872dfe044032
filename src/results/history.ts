// What `history` finds.
import type { ChangeVerdict } from '../stats/change.js';
import type { Comparison, GrownFunction, SeriesChange, SeriesFailure } from './comparison.js';
import type { SeriesName } from './series-name.js';
import type { Unit } from './format.js';

export interface Version {
  /** A commit's full hash, or a published version. */
  name: string;
  /** As it is shown. */
  label: string;
  /** A commit's first line. */
  subject?: string;
}

/** The later version over the earlier one, from rounds of just those two. A hang is infinite, and null in JSON. */
interface Ratio extends SeriesName {
  ratio: number;
  low: number;
  high: number;
  /** The earlier version. */
  from: string;
  unit: Unit;
  /** At the largest size. */
  values?: SeriesChange['values'];
  grown?: GrownFunction[] | undefined;
}

export interface Step extends Ratio {
  at: string;
  verdict: 'slower' | 'faster' | 'unsure';
  /** The versions between `from` and `at`, which could not be measured. Any of them may be the cause. */
  skipped: string[];
}

export interface Total extends Ratio {
  /** Against the threshold. 'unaffected': only prose differs, so nothing was measured. */
  verdict: ChangeVerdict | 'unaffected';
  to: string;
  /** It is within what the range's entries of `gate.accept` allow. */
  accepted?: SeriesChange['accepted'];
}

/** A rough figure for each version that differs from the one before it. It holds until the next. */
export interface Curve extends SeriesName {
  points: { at: string; ratio: number; low: number; high: number }[];
}

export interface History {
  /** Oldest first. */
  versions: Version[];
  totals: Total[];
  /** Those that are proven, slower or faster. */
  steps: Step[];
  /** Those that looked like steps, and could not be proven or ruled out. */
  doubts: Step[];
  curves: Curve[];
  unbuilt: { at: string; cause: string }[];
  /** The versions that were built, and in which a series does not work. */
  gaps: (SeriesFailure & { versions: string[] })[];
  /** The last version against the first, as a gate would give it. It decides the exit code. */
  comparison: Comparison;
  /** The runtime and the hardware. */
  machine: string;
}
