// What one process's figures give cause to doubt.
import type { Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { median } from '../system/median.js';
import { warning, type Warning } from '../warnings.js';

// Under a clock cycle for each op, or about an empty call for the whole run.
const [leastRealNsPerOp, leastRealNsPerRun] = [0.1, 2];
const [notableBurstShare, notableCpuShare] = [0.15, 0.1];

/** `scaled` is the benchmark's option. */
export function tooQuick(ns: number, ops: number, scaled = false): Warning[] {
  const isUnreal = ns * ops < leastRealNsPerRun || (!scaled && ns < leastRealNsPerOp);
  return isUnreal ? [warning('too-quick', ns)] : [];
}

/** Whether the slices that took over twice their size's usual time hold notably more than their share of it. */
export function bursts(sizes: readonly (readonly Slice[])[]): Warning[] {
  const times = sizes.map((slices) => slices.map(({ ms }) => ms));
  const usualMs = times.map(median);
  const long = times.flatMap((own, index) => own.filter((ms) => ms > 2 * usualMs[index]!));
  const [ofSlices, ofTime] = [long.length / times.flat().length, sum(long) / sum(times.flat())];
  return ofTime - ofSlices >= notableBurstShare ? [warning('bursts', ofSlices, ofTime)] : [];
}

/** Whether other programs had the CPU for long. */
export function contention(slices: readonly Slice[]): Warning[] {
  const others = sum(slices.map(({ wallMs }) => wallMs)) / sum(slices.map(({ ms }) => ms)) - 1;
  return others > notableCpuShare ? [warning('crowded', others)] : [];
}
