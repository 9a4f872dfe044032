// Warnings that can be drawn from the figures of a single process.
import type { Slice } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { median } from '../system/median.js';
import { warning, type Warning } from '../warnings.js';

// A time is implausible if it is under a clock cycle for each operation, or about that of an empty call for the whole
// run.
const [leastRealNsPerOp, leastRealNsPerRun] = [0.1, 2];
const [notableBurstShare, notableCpuShare] = [0.15, 0.1];

/** `scaled` is the benchmark's option. */
export function tooQuick(ns: number, ops: number, scaled = false): Warning[] {
  const isUnreal = ns * ops < leastRealNsPerRun || (!scaled && ns < leastRealNsPerOp);
  return isUnreal ? [warning('too-quick', ns)] : [];
}

/** Warns if the slices that took over twice their size's usual time account for a notable share of the total. */
export function bursts(sizes: readonly (readonly Slice[])[]): Warning[] {
  const times = sizes.map((slices) => slices.map(({ ms }) => ms));
  const usualMs = times.map(median);
  const long = times.flatMap((own, index) => own.filter((ms) => ms > 2 * usualMs[index]!));
  const [ofSlices, ofTime] = [long.length / times.flat().length, sum(long) / sum(times.flat())];
  return ofTime - ofSlices >= notableBurstShare ? [warning('bursts', ofSlices, ofTime)] : [];
}

/** Warns if other programs had the CPU for a notable share of the time. */
export function contention(slices: readonly Slice[]): Warning[] {
  const others = sum(slices.map(({ wallMs }) => wallMs)) / sum(slices.map(({ ms }) => ms)) - 1;
  return others > notableCpuShare ? [warning('crowded', others)] : [];
}
