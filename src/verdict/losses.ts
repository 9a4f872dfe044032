// Decides the outcome for a file, a series or a size that one side could not measure.
import { isExhaustion } from '../faults.js';
import type { SeriesName } from '../results/series-name.js';
import { checksumFaults } from '../stats/checksums.js';
import type { Faults, SeriesFacts, Side } from './facts.js';
import { madeUnsure } from './figures.js';
import type { Measured } from './judgement.js';
import { hasOtherChecksum } from './paired.js';

/** A hang has no finite ratio. */
const endless = { value: Infinity, low: Infinity, high: Infinity };

/** The verdict on a series, given the faults that it had at some or all of its sizes. */
export function withLoss(name: SeriesName, measured: Measured, { base, current }: Faults): Measured {
  const { change, reasons } = measured;
  const fault = current ?? base;
  if (fault === undefined) return measured;
  if (base)
    return { change, reasons: [...reasons, { kind: 'fault', side: current ? 'both' : 'base', fault }] };
  if (isExhaustion(fault)) {
    const unmeasured = {
      unit: 'ns' as const,
      rounds: 0,
      thresholdPercent: 0,
      scopes: [],
      sizeless: fault.size === undefined,
    };
    const deciding = { label: fault.size === undefined ? 'all sizes' : `n = ${fault.size}`, ratio: endless };
    const settled = { doubt: undefined, accepted: undefined, isSuspect: undefined };
    return {
      change: {
        ...name,
        ...(change ?? unmeasured),
        ...settled,
        verdict: 'slower',
        deciding,
        exhaustion: fault,
      },
      reasons,
    };
  }
  return {
    // The base may have only just kept within the limit.
    change:
      change && fault.kind === 'stopped' ? madeUnsure(change, 'the largest sizes were not reached') : change,
    reasons: [...reasons, { kind: 'fault', side: 'current', fault }],
  };
}

/**
 * Finds the series of one test whose checksums disagree, and returns their faults. A series that has kept the base's
 * checksum is trusted, so that a change is blamed on the series that made it.
 */
export function checksumLosses(test: readonly SeriesFacts[]): Map<SeriesFacts, Faults> {
  const measured = test.flatMap((facts) =>
    facts.timing.kind === 'paired' && facts.timing.rounds.length > 0 ? [{ facts, timing: facts.timing }] : [],
  );
  const entriesOf = (side: Side): Parameters<typeof checksumFaults>[0] =>
    measured.map(({ facts, timing }) => ({
      series: facts.series,
      sizeless: timing.sizeless,
      cells: timing.rounds.flatMap((round) => round[side].filter(({ size }) => timing.sizes.includes(size))),
      isTrusted: !hasOtherChecksum(timing),
    }));
  const before = entriesOf('base');
  const base = checksumFaults(before);
  // A series that was skipped as unaffected still has the checksum that its test had in the base.
  const skipped = test.find(({ timing }) => timing.kind === 'unaffected');
  const agreed = before.find(
    ({ cells }, index) => !base[index] && cells.some(({ checksum }) => checksum !== ''),
  );
  const witnesses = skipped && agreed ? [{ ...agreed, series: skipped.series, isTrusted: true }] : [];
  const current = checksumFaults([...entriesOf('current'), ...witnesses]);
  return new Map(measured.map(({ facts }, index) => [facts, { base: base[index], current: current[index] }]));
}
