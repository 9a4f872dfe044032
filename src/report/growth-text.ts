// How a verdict on growth is written.
import type { TestResult } from '../results/format.js';
import { growthChecksOf, type GrowthCheck } from '../results/growth.js';
import type { Growth } from '../stats/growth.js';
import { formatCount, formatNumber, formatSlope } from './wording.js';

export function nearestText({ nearest, slope }: Growth): string {
  return `${nearest} (slope ${formatSlope(slope.value)})`;
}

/** The text follows the series' name, and has no full stop. */
export function growthSentence({ verdict, declared, found, excess, tellingSizes = [] }: GrowthCheck): string {
  if (verdict === 'within') return `its growth is within ${declared}, as declared`;
  const advice = `These sizes would decide it: ${tellingSizes.join(',')}`;
  if (excess === undefined)
    return `unsure whether its growth is ${declared}: too few sizes were measured. ${advice}`;
  const { from, to, value } = excess;
  const figure = `from size ${formatCount(from)} to ${formatCount(to)}, a call grew ${formatNumber(value)} times as much as that allows`;
  return verdict === 'worse'
    ? `its growth is worse than ${declared}, which it declares: ${figure}. It is nearest to ${nearestText(found!)}`
    : `unsure whether its growth is ${declared}: ${figure}, which caches or the collector may explain. ${advice}`;
}

export function remarksOnGrowth(result: TestResult): string[] {
  return growthChecksOf(result).map((check) => `${check.series}: ${growthSentence(check)}.`);
}
