import type { History } from '../../results/history.js';
import type { ChartData, Line } from '../charts/chart-config.js';
import { clipped, titleOf } from '../comparison/names.js';
import { oneLine } from '../escape.js';

/** More lines than this cannot be told apart, and more labels than this do not fit on the axis. */
const [mostLines, mostLabels] = [9, 30];
const logFrom = 4;

/**
 * Labels every version if there are few. Otherwise it labels the two ends and the steps, and merges labels that would
 * overlap.
 */
function ticksOf({ versions, steps }: History, test: string): { x: number; label: string }[] {
  const ticks: { x: number; label: string }[] = [];
  versions.forEach(({ name, label }, x) => {
    const isStep = steps.some((step) => step.test === test && step.at === name);
    if (!isStep && versions.length > mostLabels && x > 0 && x < versions.length - 1) return;
    const near = ticks.findLast((tick) => tick.label !== '' && x - tick.x < versions.length / 40);
    if (near) near.label += near.label.includes(',') ? (near.label.endsWith('…') ? '' : '…') : `, ${label}`;
    ticks.push({ x, label: near ? '' : label });
  });
  return ticks;
}

/** Charts one test's series over the versions. If there are many series, it shows those that changed most. */
export function historyChart(history: History, test: string): ChartData {
  const { versions, comparison, machine } = history;
  const curves = history.curves.filter((curve) => curve.test === test && curve.points.length > 0);
  const movementOf = ({ points }: (typeof curves)[number]): number =>
    Math.max(...points.map(({ ratio }) => Math.abs(Math.log(ratio))));
  const shown = curves.toSorted((a, b) => movementOf(b) - movementOf(a)).slice(0, mostLines);
  const lines = curves
    .filter((curve) => shown.includes(curve))
    .map(({ series, points }, index): Line => {
      const absent = new Set([
        ...history.unbuilt.map(({ at }) => at),
        ...history.gaps.flatMap((gap) => (gap.test === test && gap.series === series ? gap.versions : [])),
      ]);
      let latest: (typeof points)[number] | undefined;
      const all = versions.map(({ name }, x) => {
        const own = points.find(({ at }) => at === name);
        latest = own ?? latest;
        const { ratio = NaN, low = NaN, high = NaN } = (absent.has(name) ? undefined : latest) ?? {};
        return { x, y: ratio, low, high, isCarried: own === undefined };
      });
      return { label: oneLine(clipped(series)), style: index + 1, baseline: false, points: all };
    });
  const ratios = shown.flatMap(({ points }) => points.map(({ ratio }) => ratio));
  const part = shown.length < curves.length ? ` (the ${mostLines} of ${curves.length} that moved most)` : '';
  return {
    title: oneLine(`${titleOf(comparison, test)}, from ${comparison.base} to ${comparison.current}${part}`),
    subtitle: oneLine(machine),
    key: 'Lower is better. Marks are measured versions, bands show their rough error, and gaps are versions that could not be measured.',
    yLabel: 'relative to the first version',
    logX: false,
    logY: Math.max(...ratios) > logFrom * Math.min(...ratios),
    isBars: false,
    lines,
    versions: ticksOf(history, test),
  };
}
