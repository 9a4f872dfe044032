// The types of the public API. Users compile whatever this file imports, and may not have Node's own types installed.
import type { Overrides } from '../config/options.js';
import type { Selection } from '../config/plan.js';
import type { ProfileListener, Progress, SeriesProfile } from '../results/listeners.js';
import type { Comparison, SeriesChange } from '../results/comparison.js';
import type { TestResult } from '../results/format.js';

export interface MeasureOptions extends Overrides, Selection {
  progress?: Progress | undefined;
}

export interface RunOptions extends MeasureOptions {
  /** Does not measure a test again if the results folder already has it from the same settings. */
  resume?: boolean | undefined;
  /** If this is given, each series is profiled after all of them have been measured. */
  onProfile?: ((profile: SeriesProfile) => void) | undefined;
  /** Is called with each test's result as soon as that test ends. */
  onResult?: ((result: TestResult) => void) | undefined;
}

export interface GateOptions extends MeasureOptions {
  /** A folder, or a git ref. */
  base: string;
  /** Receives the CPU profiles of the series that are slower. */
  onProfile?: ProfileListener | undefined;
  /** Receives the verdict on each series as soon as it is decided, with the titles of the tests. */
  onVerdict?: ((change: SeriesChange, titles: Record<string, string>) => void) | undefined;
  /** Receives a function that returns the verdicts so far, for a caller that must end early. */
  onStart?: ((soFar: () => Comparison) => void) | undefined;
}

export interface HistoryOptions extends MeasureOptions {
  /** A range of commits, written as A..B. The default is from the latest tag to HEAD. */
  range?: string | undefined;
  /** Published versions, written as [PACKAGE@]LIST_OR_RANGE. */
  versions?: string | undefined;
  /** An interrupted run is always resumed. With this, the results of a finished run are reused too. */
  resume?: boolean | undefined;
}

export type CompareOptions = Pick<Overrides, 'config' | 'threshold' | 'allocThreshold' | 'strict' | 'tests'>;
