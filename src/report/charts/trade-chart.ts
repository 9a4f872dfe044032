// One test's time against another's memory.
import type { Trade } from '../../define-claim.js';
import type { TestResult } from '../../results/format.js';
import { otherPlatformsOf, ownPlatform, prefixOf, sideOf, type Platform } from '../../results/platforms.js';
import { typicalValue, type Estimate } from '../../stats/estimate.js';
import { logMeansByRound } from '../../stats/series.js';
import { machineText, unitLabel } from '../wording.js';
import type { ChartData, Line } from './chart-config.js';

export interface TradeChart {
  /** The tests that the chart is drawn from. It is shown in the section of the first. */
  tests: string[];
  platform: string;
  file: string;
  data: ChartData;
}

function overAllSizes({ series }: TestResult, name: string): Estimate | undefined {
  const points = series.find((one) => one.name === name)?.points ?? [];
  const sizes = points.map(({ size }) => size);
  return points.length > 0 ? typicalValue(logMeansByRound(points, sizes).map(Math.exp)) : undefined;
}

function chartOn(platform: Platform, trade: Trade, tests: readonly TestResult[]): TradeChart {
  const [time, memory] = tests.map((test) => sideOf(test, platform)) as [TestResult, TestResult];
  const prefix = prefixOf(platform.name);
  const lines = trade.lines.map(({ label, points }, style): Line => ({
    label,
    style,
    baseline: false,
    points: points.flatMap(({ label: note, series }) => {
      const [bytes, ns] = [memory, time].map((test) => overAllSizes(test, prefix + series));
      return bytes && ns ? [{ x: bytes.value, y: ns.value, low: ns.low, high: ns.high, note }] : [];
    }),
  }));
  const data = {
    title: platform.name === ownPlatform ? trade.title : `${trade.title}, ${platform.label}`,
    subtitle: `${time.id} and ${memory.id} · ${machineText(time)}`,
    key: `Lower and further left is better. ${trade.key}, and is a geometric mean over the sizes.`,
    xLabel: unitLabel(memory),
    yLabel: unitLabel(time),
    logX: false,
    logY: false,
    isBars: false,
    lines: lines.filter(({ points }) => points.length > 0),
  };
  return { tests: [time.id, memory.id], platform: platform.name, file: prefix + trade.file, data };
}

/** For each trade whose two tests were measured, a chart on each platform. */
export function tradeCharts(trades: readonly Trade[], results: readonly TestResult[]): TradeChart[] {
  return trades.flatMap((trade) => {
    const tests = [trade.time, trade.memory].flatMap((id) => results.find((one) => one.id === id) ?? []);
    if (tests.length < 2) return [];
    const platforms = [{ name: ownPlatform, label: '' }, ...otherPlatformsOf(tests[0]!)];
    return platforms.map((platform) => chartOn(platform, trade, tests));
  });
}
