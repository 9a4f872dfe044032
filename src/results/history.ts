// What `history` finds.
import type { ChangeVerdict } from '../stats/change.js';
import type { Comparison, GrownFunction, SeriesChange, SeriesFailure } from './comparison.js';
import type { SeriesName } from './series-name.js';
import type { Unit } from './format.js';

export interface Version {
  /** A commit's full hash, or a published version. */
  name: string;
  /** The name as it is shown to the user. */
  label: string;
  /** The first line of a commit's message. */
  subject?: string;
}

/**
 * The later version's cost over the earlier one's, from rounds of just those two. For a hang it is infinite, which is
 * null in JSON.
 */
interface Ratio extends SeriesName {
  ratio: number;
  low: number;
  high: number;
  /** The earlier version. */
  from: string;
  unit: Unit;
  /** Both versions' figures at the largest size. */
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
  /** The verdict against the threshold. 'unaffected' means that only documentation differs, so nothing was measured. */
  verdict: ChangeVerdict | 'unaffected';
  to: string;
  /** The slowdown is within what the range's entries of `gate.accept` allow. */
  accepted?: SeriesChange['accepted'];
}

/** A rough figure for each version that differs from the one before it. Each figure holds until the next such version. */
export interface Curve extends SeriesName {
  points: { at: string; ratio: number; low: number; high: number }[];
}

export interface History {
  /** The oldest version comes first. */
  versions: Version[];
  totals: Total[];
  /** The steps that are proven, whether slower or faster. */
  steps: Step[];
  /** The changes that looked like steps, and could be neither proven nor ruled out. */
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
