// The public types. What they import is compiled by users, who may not have Node's own types.
import type { Overrides } from '../config/options.js';
import type { Selection } from '../config/plan.js';
import type { GateListeners, ProfileListener, Progress } from '../results/listeners.js';
import type { Comparison } from '../results/comparison.js';
import type { TestResult } from '../results/format.js';

export interface MeasureOptions extends Overrides, Selection {
  progress?: Progress | undefined;
}

export interface RunOptions extends MeasureOptions {
  /** Keeps the tests that the folder already has from the same settings. */
  resume?: boolean | undefined;
  /** Called as each test ends. */
  onResult?: ((result: TestResult) => void) | undefined;
}

export interface GateOptions extends MeasureOptions {
  /** A folder, or a git ref. */
  base: string;
  /** Gets the CPU profiles of the series that are slower. */
  onProfile?: ProfileListener | undefined;
  /** Gets the verdicts while the profiles are still to be taken. */
  onVerdict?: ((comparison: Comparison) => void) | undefined;
  onStart?: GateListeners['onStart'];
}

export type CompareOptions = Pick<Overrides, 'config' | 'threshold' | 'allocThreshold' | 'strict' | 'tests'>;
