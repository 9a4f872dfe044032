// The bytes that a call allocates, in two stored runs. They do not depend on the machine's speed.
import type { SeriesChange } from '../results/comparison.js';
import type { SeriesResult } from '../results/format.js';
import { logOfBytes } from '../stats/allocation.js';
import { judgeChange, scopesOf, tailFor, unpairedChange, type StoredLogs } from '../stats/change.js';
import { mean } from '../stats/estimate.js';
import { sharedSizes } from '../stats/series.js';
import { median } from '../system/median.js';

/** Empty where a side has no figures. A verdict needs two of each. */
export function compareAllocation(
  base: SeriesResult,
  current: SeriesResult,
  verdictCount: number,
  thresholdPercent: number | undefined,
): Pick<SeriesChange, 'allocated' | 'allocation'> {
  const sizes = sharedSizes(base.points, current.points);
  const bytesAt = ({ points }: SeriesResult, size: number): number[] =>
    points.find((point) => point.size === size)!.allocated ?? [];
  const rounds = Math.min(
    ...[base, current].flatMap((side) => sizes.map((size) => bytesAt(side, size).length)),
  );
  if (rounds === 0) return {};
  const allocated = {
    base: median(bytesAt(base, sizes.at(-1)!)),
    current: median(bytesAt(current, sizes.at(-1)!)),
  };
  if (thresholdPercent === undefined || rounds < 2) return { allocated };
  const scopes = scopesOf(sizes);
  const ratios = scopes.map((scope) => {
    const logsOf = (side: SeriesResult): StoredLogs => ({
      series: Array.from({ length: rounds }, (_, round) =>
        mean(scope.sizes.map((size) => logOfBytes(bytesAt(side, size)[round]!))),
      ),
      control: [],
      platform: '',
    });
    const tail = tailFor(verdictCount, scopes.length, 1);
    return {
      label: scope.label,
      ratio: unpairedChange(logsOf(base), logsOf(current), thresholdPercent, tail).ratio,
    };
  });
  return { allocated, allocation: { ...judgeChange(ratios, thresholdPercent), thresholdPercent } };
}
