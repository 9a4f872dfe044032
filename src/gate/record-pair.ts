import { addChange, type OpenComparison } from '../results/comparison.js';
import { parallelRemark } from '../results/conditions.js';
import type { Pair } from './pair.js';

/** Adds what became of a pair to `comparison`. */
export function recordPair(pair: Pair, comparison: OpenComparison): void {
  const { base, current, change, rounds, sizes, rules } = pair;
  const { test, series, unit } = current.participant.assignment;
  const stopsEarlier =
    current.stopped !== undefined && current.stopped.size < (base.stopped?.size ?? Infinity);
  const { stopped } = stopsEarlier ? current : base;
  const stop =
    stopped &&
    `the ${stopsEarlier ? 'working tree' : 'base'} stopped at size ${stopped.size}: ${stopped.reason}`;
  if (!current.isLive) {
    comparison.failures.push({ test, series, cause: current.error ?? stop! });
  } else if (!base.isLive || change === undefined) {
    comparison.uncompared.push({
      test,
      series,
      cause: base.error === undefined ? stop! : `in the base, ${base.error}`,
    });
  } else {
    addChange(
      comparison,
      {
        ...{ test, series, unit, thresholdPercent: rules.thresholdPercent, rounds, ...change },
        values: pair.valuesAt(sizes.at(-1)!),
        allocated: pair.allocatedAt(sizes.at(-1)!),
        allocation: pair.allocation && { ...pair.allocation, thresholdPercent: rules.allocThreshold! },
        sizeless: current.participant.assignment.sizeless,
        seconds: pair.spentMs / 1000,
        chosenFor: pair.chosenFor && `it ${pair.chosenFor}`,
        bursts: current.burstiness(),
      },
      {
        stopsEarlier,
        changedChecksum: sizes.some((size) => base.checksumAt(size) !== current.checksumAt(size)),
      },
    );
    if (rules.allocThreshold !== undefined && unit === 'ns' && pair.allocation === undefined)
      comparison.failures.push({
        test,
        series,
        cause: 'only Node can count the bytes that it allocates. Leave out --alloc-threshold',
      });
    for (const note of [
      stop,
      current.suspicion(rules.scaled),
      current.participant.isParallel && parallelRemark,
    ])
      if (note) comparison.notes.push(`${test} ${series}: ${note}.`);
  }
}
