// Derives the exit code from the verdicts. It reads only flags and counts, so a judgement and its JSON give the same
// code.
import { byMetric, type Comparison, type GapFlags, type SeriesChange } from '../results/comparison.js';
import type { GrowthCheck } from '../results/growth.js';

export interface Verdicts<Gap extends GapFlags = GapFlags> extends Pick<
  Comparison,
  'strict' | 'failOnDead' | 'expect' | 'isStopped' | 'changes' | 'growth' | 'missing' | 'unaffected'
> {
  failures: readonly Gap[];
  uncompared?: readonly Gap[];
}

export function failsGate(change: SeriesChange, strict: boolean): boolean {
  return byMetric(change).some(({ verdict }) => verdict === 'slower' || (strict && verdict === 'unsure'));
}

export function failingGrowth({ growth = [], strict }: Verdicts): GrowthCheck[] {
  return growth.filter(({ verdict }) => verdict === 'worse' || (strict && verdict === 'unsure'));
}

/** The series that are undecided, and look much slower. */
export function suspectsIn({ changes }: Verdicts): SeriesChange[] {
  return changes.filter((change) => byMetric(change).some(({ isSuspect }) => isSuspect));
}

/**
 * Whether nothing was compared. That is so if no series was timed or found unaffected, or if none of those that had to
 * be timed was.
 */
export function isEmpty({ changes, unaffected = [], uncompared = [] }: Verdicts): boolean {
  return changes.length === 0 && (unaffected.length === 0 || uncompared.some(({ isLeftOut }) => isLeftOut));
}

/** What was not compared, and keeps the gate from passing. */
export function forbiddenGaps<Gap extends GapFlags>({
  uncompared = [],
  strict,
  failOnDead,
}: Verdicts<Gap>): Gap[] {
  return uncompared.filter(({ isDead, isSuspect }) => strict || isSuspect === true || (isDead && failOnDead));
}

/** A gain counts only if settled code shows it, and the two sides gave the same result. */
function isProvenGain({ verdict, isEarly, warnings = [] }: SeriesChange): boolean {
  return verdict === 'faster' && !isEarly && warnings.every(({ kind }) => kind !== 'other-output');
}

export function lacksExpectedGain({ expect, changes }: Verdicts): boolean {
  return expect === 'faster' && !changes.some(isProvenGain);
}

/**
 * Returns 0 for a pass, and 1 for a regression or a missing expected gain. It returns 2 if a measurement failed,
 * nothing was compared, or an undecided series may be much slower.
 */
export function exitCodeOf(verdicts: Verdicts): 0 | 1 | 2 {
  const { changes, failures, missing, strict, isStopped } = verdicts;
  if (failures.length > 0) return 2;
  if (failingGrowth(verdicts).length > 0 || changes.some((change) => failsGate(change, strict))) return 1;
  const isIncomplete = isStopped === true || isEmpty(verdicts) || (strict && missing.length > 0);
  if (isIncomplete || suspectsIn(verdicts).length + forbiddenGaps(verdicts).length > 0) return 2;
  return lacksExpectedGain(verdicts) ? 1 : 0;
}
