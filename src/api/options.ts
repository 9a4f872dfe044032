// The public types. What they import is compiled by users, who may not have Node's own types.
import type { Overrides } from '../config/options.js';
import type { Selection } from '../config/plan.js';
import type { ProfileListener, Progress, SeriesProfile } from '../results/listeners.js';
import type { Comparison, SeriesChange } from '../results/comparison.js';
import type { TestResult } from '../results/format.js';

export interface MeasureOptions extends Overrides, Selection {
  progress?: Progress | undefined;
}

export interface RunOptions extends MeasureOptions {
  /** Keeps the tests that the folder already has from the same settings. */
  resume?: boolean | undefined;
  /** With this, each series is profiled once all are measured. */
  onProfile?: ((profile: SeriesProfile) => void) | undefined;
  /** Called as each test ends. */
  onResult?: ((result: TestResult) => void) | undefined;
}

export interface GateOptions extends MeasureOptions {
  /** A folder, or a git ref. */
  base: string;
  /** Gets the CPU profiles of the series that are slower. */
  onProfile?: ProfileListener | undefined;
  /** Gets the verdict on each series as soon as it is decided, with the titles of the tests. */
  onVerdict?: ((change: SeriesChange, titles: Record<string, string>) => void) | undefined;
  /** Receives a function that returns the verdicts so far, for a caller that must end early. */
  onStart?: ((soFar: () => Comparison) => void) | undefined;
}

export interface HistoryOptions extends MeasureOptions {
  /** Commits, as A..B. Default: from the latest tag to HEAD. */
  range?: string | undefined;
  /** Published versions, as [PACKAGE@]LIST_OR_RANGE. */
  versions?: string | undefined;
  /** An interrupted run is always resumed. With this, the results of a finished run are reused too. */
  resume?: boolean | undefined;
}

export type CompareOptions = Pick<Overrides, 'config' | 'threshold' | 'allocThreshold' | 'strict' | 'tests'>;
