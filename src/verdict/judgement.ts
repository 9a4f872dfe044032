// What `judge` returns. It is a comparison whose reasons are still data, and `report/` puts them into words.
import type { Fault } from '../faults.js';
import type { GapFlags, SeriesChange } from '../results/comparison.js';
import type { SeriesName } from '../results/series-name.js';
import type { GrowthCheck } from '../results/growth.js';
import type { Difference, Obstacle, Rules } from './facts.js';

export type Reason =
  | Obstacle
  | { readonly kind: 'fault'; readonly side: 'base' | 'current' | 'both'; readonly fault: Fault }
  /** `percent` is the slowdown that its rounds so far suggest, if it has had any. */
  | { readonly kind: 'unfinished'; readonly part: 'time' | 'growth' | 'leak'; readonly percent?: number };

export interface Gap extends SeriesName, GapFlags {
  readonly reason: Reason;
}

export interface JudgedChange extends SeriesChange {
  /** It hung, or ran out of memory, where the base did not. */
  readonly exhaustion?: Fault;
  readonly difference?: Difference | undefined;
}

export interface Judgement extends Rules {
  readonly exitCode: 0 | 1 | 2;
  readonly changes: JudgedChange[];
  readonly growth: GrowthCheck[];
  readonly failures: Gap[];
  readonly uncompared: Gap[];
  readonly added: SeriesName[];
  readonly missing: SeriesName[];
  readonly unaffected: SeriesName[];
}

/** The verdict on the sizes that both sides finished, and the reasons for anything that was not measured. */
export interface Measured {
  readonly change?: JudgedChange | undefined;
  readonly reasons: readonly Reason[];
}
