// What the stages of `gate`, `history` and `compare` find out. `judge` alone turns these into verdicts.
import type { GrowthBound } from '../define.js';
import type { Fault } from '../faults.js';
import type { Kind } from '../kinds.js';
import type { ByMetric } from '../metrics.js';
import type { SeriesName } from '../results/series-name.js';
import type { TestResult } from '../results/format.js';
import type { OpPoint } from '../results/growth.js';
import type { Change } from '../stats/change.js';
import type { Warning } from '../warnings.js';

export type Side = 'base' | 'current';
export type BySide<T> = Readonly<Record<Side, T>>;

/** The fault of each side that has one. */
export type Faults = BySide<Fault | undefined>;

/** A 'short' or a 'long' round does not wait for the JIT to settle, so it can clear a series but cannot fail one. */
export type Stage = 'short' | 'long' | 'steady';

/** What one process gave at one size. */
export interface Sample extends ByMetric<number> {
  readonly size: number;
  readonly ops: number;
  readonly checksum: string;
  /** The number of calls that the process made, including those of the warm-up. */
  readonly callCount?: number;
  /** A hash of what a command printed. */
  readonly output?: string;
}

export interface PairedRound extends BySide<readonly Sample[]> {
  readonly stage: Stage;
  readonly elapsedMs: number;
}

/** The limits by which a series is judged. */
export interface Limits {
  /** A percentage for each metric that is gated. */
  readonly thresholds: ByMetric<number>;
  /** How many verdicts share the chance of a false positive. */
  readonly verdictCount: number;
  /** The gate passes only for a gain, so a gain that early rounds show must be confirmed by steady rounds. */
  readonly needsGain?: boolean;
  /** An accepted limit raises each threshold that is below it. */
  readonly accepted?: Change['accepted'] | undefined;
}

/** Both sides, measured together. */
export interface PairedTiming {
  readonly kind: 'paired';
  readonly testKind: Kind;
  readonly sizeless: boolean | undefined;
  readonly limits: Limits;
  /** The sizes that both sides finished in every round. */
  readonly sizes: readonly number[];
  readonly rounds: readonly PairedRound[];
  /** An entry for each fault that cost the series its largest sizes, or all of its sizes. */
  readonly losses: readonly Faults[];
  readonly warnings: readonly Warning[];
  /** The base has the series only from the working tree's suite, so the base need not be able to run it. */
  readonly isNew: boolean;
}

export interface StoredSeries {
  readonly test: TestResult;
  readonly series: TestResult['series'][number];
}

/** Both sides, from the results of separate runs. */
export interface StoredTiming extends BySide<StoredSeries> {
  readonly kind: 'stored';
  readonly limits: Limits;
}

export type Timing =
  | PairedTiming
  | StoredTiming
  /**
   * A 'new' or 'missing' series exists on one side only. Every series is 'unmeasured' until some stage finds out more.
   */
  | { readonly kind: 'new' | 'missing' | 'unaffected' | 'unmeasured' }
  | { readonly kind: 'faulty'; readonly faults: Faults }
  | { readonly kind: 'obstructed'; readonly obstacle: Obstacle };

/** What keeps something from being compared, where neither side has a fault. */
export type Obstacle =
  | { readonly kind: 'other-node'; readonly from: string; readonly to: string; readonly used: string }
  | { readonly kind: 'unclear-owner'; readonly file: string }
  | { readonly kind: 'unbuilt'; readonly end: 'first' | 'last'; readonly version: string }
  | { readonly kind: 'late-start'; readonly version: string }
  | { readonly kind: 'other-kind'; readonly from: Kind; readonly to: Kind }
  | { readonly kind: 'no-control' | 'no-shared-size' | 'no-bytes' | 'few-bytes' }
  | { readonly kind: 'no-leak-check'; readonly because: Kind | 'runtime' }
  | { readonly kind: 'leak-check-failed'; readonly side: Side; readonly fault: Fault };

/** The last stretch of calls in a process that was watched for the bytes that it keeps. */
export interface KeptBytes {
  readonly bytes: number;
  readonly calls: number;
  /** The kept memory was still growing when the watch had to end, and by more than the engine's own tables do. */
  readonly isGrowing: boolean;
}

/** Why `--affected` did not skip a series. */
export type Difference =
  | { readonly kind: 'loads' | 'reads'; readonly file: string }
  | { readonly kind: 'loads-alone'; readonly side: Side; readonly file: string }
  | { readonly kind: 'starts'; readonly what: string }
  | { readonly kind: 'unseen'; readonly files: readonly string[] }
  | { readonly kind: 'untraced'; readonly fault: Fault }
  | { readonly kind: 'native' | 'settings' };

export interface SeriesFacts extends SeriesName {
  readonly timing: Timing;
  /** The entry stands for a file or a setting, and not for a series that could be gated alone. */
  readonly isWhole?: true;
  readonly difference?: Difference | undefined;
  /** This is present if the test declares its growth. `found` is undefined until the growth has been measured. */
  readonly growth?:
    { readonly declared: GrowthBound; readonly found: readonly OpPoint[] | Fault | undefined } | undefined;
  /** This is present if `--leaks` applies to the series. `found` is undefined until the kept bytes have been measured. */
  readonly leak?: { readonly found: BySide<KeptBytes> | Obstacle | undefined } | undefined;
}

export interface Rules {
  readonly strict: boolean;
  readonly failOnDead?: boolean | undefined;
  readonly expect?: 'faster' | undefined;
}
