import type { Change } from '../stats/change.js';
import type { Unit } from './format.js';

export interface SeriesName {
  test: string;
  series: string;
}

/** A function's own ns for each op, on both sides. */
export interface GrownFunction {
  name: string;
  /** In the working tree, relative to the current folder. The garbage collector has none. */
  file?: string | undefined;
  line?: number | undefined;
  base: number;
  current: number;
}

export interface SeriesChange extends SeriesName, Change {
  unit: Unit;
  thresholdPercent: number;
  rounds: number;
  /** From `compare`: the deciding scope's ratio before the correction for machine speed. */
  rawRatio?: number;
  /** Each side's ns or bytes, at the largest size that both have. */
  values?: { size: number; base: number; current: number };
  /** From `gate`: how long it was measured for. */
  seconds?: number;
  /** Says so where a few slices held much of the current side's time. */
  bursts?: string | undefined;
  /** From `gate`, for the slowest series: the functions whose own time grew most. */
  grown?: GrownFunction[];
  /** Its test has no sizes. */
  sizeless?: boolean | undefined;
  /** Why it is unsure whatever its interval says. */
  doubt?: string;
}

export interface SeriesFailure extends SeriesName {
  cause: string;
}

/** What `gate` and `compare` find. */
export interface Comparison {
  kind: 'gate' | 'compare';
  base: string;
  current: string;
  strict: boolean;
  changes: SeriesChange[];
  /** Only in the current side. */
  added: SeriesName[];
  /** Only in the base. */
  missing: SeriesName[];
  failures: SeriesFailure[];
  /** Failed in the base alone, as a series does that the change mends. */
  uncompared?: SeriesFailure[];
  /** Differences in how the sides were measured, and other reasons for care. */
  notes: string[];
}

export function emptyComparison(kind: Comparison['kind'], base: string, current: string, strict: boolean): Required<Comparison> {
  return { kind, base, current, strict, changes: [], added: [], missing: [], failures: [], uncompared: [], notes: [] };
}

export function failsGate({ verdict }: SeriesChange, strict: boolean): boolean {
  return verdict === 'slower' || (strict && verdict === 'unsure');
}

/** 0: fine. 1: a regression. 2: a measurement failed, or nothing was compared. */
export function exitCodeOf({ changes, failures, strict }: Comparison): 0 | 1 | 2 {
  if (failures.length > 0 || changes.length === 0) return 2;
  return changes.some((change) => failsGate(change, strict)) ? 1 : 0;
}

/** Adds a change. Where the sides did not do the same work, it can be slower or unsure, but never fine. */
export function addChange(
  { changes, notes }: Comparison,
  change: SeriesChange,
  { changedChecksum, stopsEarlier }: { changedChecksum: boolean; stopsEarlier: boolean },
): void {
  const doubt = changedChecksum ? 'the checksum changed' : stopsEarlier ? 'the largest sizes were not reached' : undefined;
  changes.push(doubt === undefined || change.verdict === 'slower' ? change : { ...change, verdict: 'unsure', doubt });
  if (changedChecksum) notes.push(`${change.test} ${change.series}: the checksum changed, so the two sides do different work.`);
}
