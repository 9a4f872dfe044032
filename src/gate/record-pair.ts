import { faultOf } from '../faults.js';
import { addFaults } from '../results/fates.js';
import { addChange, type OpenComparison, type SeriesChange } from '../results/comparison.js';
import { worseGrowth } from '../results/growth.js';
import { warning, type Warning } from '../warnings.js';
import type { Pair } from './pair.js';
import { figuresOf } from './series-change.js';

function changeOf(pair: Pair): SeriesChange {
  const { test, series, rounds, base, current, changes } = pair;
  const size = pair.sizes.at(-1)!;
  const figures = figuresOf(
    current.metric,
    size,
    (metric) => [base.valuesAt(size, metric), current.valuesAt(size, metric)],
    (metric) => changes.get(metric),
  );
  const { sizeless } = current.participant.assignment;
  const chosenFor = pair.chosenFor && `it ${pair.chosenFor}`;
  const [before, now] = [base, current].map(({ points }) => points.filter((point) => point.size <= size));
  const seconds = pair.spentMs / 1000;
  return {
    test,
    series,
    rounds,
    ...figures,
    sizeless,
    seconds,
    chosenFor,
    worseGrowth: worseGrowth(before!, now!),
  };
}

/** Both sides have the same order of keys, and the same crowd. A base that had not settled reads too slow, which could hide a loss. */
function warningsOf({ base, current, slowFactors, rounds }: Pair): Warning[] {
  const ofBase = base.warnings.filter(({ kind }) => kind === 'unsettled');
  return [
    ...current.warnings.filter(({ kind }) => kind !== 'repeats-order' && kind !== 'crowded'),
    ...ofBase.map((one) => ({ ...one, cause: `in the base, ${one.cause}` })),
    ...(slowFactors.length > 0 ? [warning('slow-process', slowFactors, rounds)] : []),
  ];
}

/** Adds what became of a pair to `comparison`. */
export function recordPair(pair: Pair, comparison: OpenComparison): void {
  const { test, series, base, current, changes, thresholds } = pair;
  let change: SeriesChange | undefined;
  if (pair.isLive) {
    const changedChecksum = pair.sizes.some((size) => base.checksumAt(size) !== current.checksumAt(size));
    change = addChange(comparison, changeOf(pair), { changedChecksum, warnings: warningsOf(pair) });
    if (changes.size < thresholds.size) {
      const cause =
        'only Node can count the bytes that it allocates, and only for a whole call. Leave out --alloc-threshold';
      comparison.failures.push({ test, series, cause });
    }
  }
  const ofChecksums = { base: faultOf({ error: base.error }), current: faultOf({ error: current.error }) };
  for (const faults of [...pair.losses, ofChecksums]) {
    // The base's own suite lacks the series, so the base need not be able to run it.
    if (pair.isNew && faults.base && !faults.current && !change) comparison.added.push({ test, series });
    else change = addFaults(comparison, { test, series }, faults, change);
  }
}
