import type { SeriesResult, TestResult } from '../../results/format.js';
import { isOwnSeries, otherPlatformsOf, sideOf } from '../../results/platforms.js';
import { mean, typicalValue, type Estimate } from '../../stats/estimate.js';
import { valuesWithoutDrift } from '../../stats/shared-drift.js';
import { ranked, referenceSeries } from '../analysis.js';
import { oneLine } from '../escape.js';
import { machineText, unitLabel } from '../wording.js';
import type { ChartData, Line } from './chart-config.js';

/** More lines than this cannot be told apart. The tables have them all. */
const [mostLines, mostBars] = [12, 36];
/** On a linear axis, a line this many times below the top would lie flat on the bottom. */
const flatteningRatio = 10;
/** A bar has its value beside it, and its length means most on a linear axis. */
const barRatio = 100;
const wideSizeRatio = 50;

const rounded = (value: number): number => Number(value.toPrecision(4));

/** Bars have plain intervals, and memory does not drift. */
function hasSharedDrift(result: TestResult): boolean {
  return result.unit === 'ns' && result.sizeless !== true && ranked(result).length > 1;
}

function estimatesAt(result: TestResult, size: number): Map<string, Estimate> {
  const samplesOf = ({ points }: SeriesResult): number[] | undefined =>
    points.find((point) => point.size === size)?.samples;
  const present = result.series.filter((series) => isOwnSeries(series) && samplesOf(series));
  const samples = present.map((series) => samplesOf(series)!);
  const estimates = hasSharedDrift(result) ? valuesWithoutDrift(samples) : samples.map(typicalValue);
  return new Map(present.map(({ name }, index) => [name, estimates[index]!]));
}

/** The test's charts, and then the same charts for each other platform. */
export function chartsOf(result: TestResult): { file: string; data: ChartData }[] {
  return [result, ...otherPlatformsOf(result).map((platform) => sideOf(result, platform))].flatMap((side) =>
    side.charts.map((chart) => ({ file: chart.file, data: chartData(side, chart) })),
  );
}

/** Returns what one of a test's charts shows. It has no lines if none of its series was measured. */
export function chartData(
  result: TestResult,
  chart: Omit<TestResult['charts'][number], 'file'>,
  most = result.sizeless ? mostBars : mostLines,
): ChartData {
  const candidates = ranked(result).filter(({ name }) => chart.series.includes(name));
  const reference = referenceSeries(result);
  const isBars = result.sizeless === true;
  const shown = candidates.filter((series, rank) => rank < most || series === reference);
  const aliases = new Map(Object.entries(chart.documentedAs ?? {}));
  const measuredSizes = [...new Set(shown.flatMap(({ points }) => points.map(({ size }) => size)))];
  const estimates = new Map(measuredSizes.map((size) => [size, estimatesAt(result, size)]));
  const inUnit = (value: number): number => rounded(result.command ? value / 1e6 : value);
  const lines = shown
    .sort((a, b) => chart.series.indexOf(a.name) - chart.series.indexOf(b.name))
    .map(({ name, style, baseline, points }, index): Line => ({
      label: aliases.has(name) ? `${name} (documented as ${oneLine(aliases.get(name)!)})` : name,
      // Among many series, styles repeat.
      style: shown.some((other, before) => before < index && other.style % 81 === style % 81)
        ? style + 9
        : style,
      baseline,
      points: points.map(({ size }) => {
        const { value, low, high } = estimates.get(size)!.get(name)!;
        return { x: size, y: inUnit(value), low: inUnit(low), high: inUnit(high) };
      }),
    }));
  const points = lines.flatMap((line) => line.points);
  const lowest = Math.min(...lines.map((line) => mean(line.points.map(({ y }) => y))));
  const sizes = points.map(({ x }) => x);
  const part = shown.length < candidates.length ? `the best ${most} of ${candidates.length}` : chart.title;
  return {
    title: oneLine(part === undefined ? result.title : `${result.title} (${part})`),
    subtitle: oneLine(`${result.id} · ${machineText(result)}`),
    yLabel: result.command ? 'ms per run' : oneLine(unitLabel(result)),
    logX: Math.max(...sizes) >= wideSizeRatio * Math.min(...sizes),
    logY:
      points.every(({ y }) => y > 0) &&
      points.some(({ y }) => y > (isBars ? barRatio : flatteningRatio) * lowest),
    isBars,
    key: `Lower is better. ${isBars ? 'Lines' : 'Bands'} are 95% intervals${hasSharedDrift(result) ? ", without the machine's drift that all series share" : ''}.`,
    lines,
  };
}
