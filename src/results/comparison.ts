import type { Change } from '../stats/change.js';
import type { Unit } from './format.js';

export interface SeriesName {
  test: string;
  series: string;
}

export interface SeriesChange extends SeriesName, Change {
  unit: Unit;
  thresholdPercent: number;
  rounds: number;
  /** From `compare`: the deciding scope's ratio before the correction for machine speed. */
  rawRatio?: number;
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
  /** Differences in how the sides were measured, and other reasons for care. */
  notes: string[];
}

export function emptyComparison(kind: Comparison['kind'], base: string, current: string, strict: boolean): Comparison {
  return { kind, base, current, strict, changes: [], added: [], missing: [], failures: [], notes: [] };
}

export function failsGate({ verdict }: SeriesChange, strict: boolean): boolean {
  return verdict === 'slower' || (strict && verdict === 'unsure');
}

/** 0: fine. 1: a regression. 2: a measurement failed, or nothing was compared. */
export function exitCodeOf({ changes, failures, strict }: Comparison): 0 | 1 | 2 {
  if (failures.length > 0 || changes.length === 0) return 2;
  return changes.some((change) => failsGate(change, strict)) ? 1 : 0;
}

export function checksumNote({ test, series }: SeriesName): string {
  return `${test} ${series}: the checksum changed, so the two sides do different work.`;
}
