import { createRequire } from 'node:module';
import type { Chart, ChartConfiguration, LegendItem } from 'chart.js';
import type { ChartJSNodeCanvas } from 'chartjs-node-canvas';
import { builtFile } from '../../system/package-info.js';
import { chartConfig, datasetsPerLine, lookOf, type ChartData } from './chart-config.js';

const [width, height] = [1200, 750];
const fontFamily = 'DejaVu Sans';
/** A generous mean width of that font's characters, in ems. */
const characterWidth = 0.57;

// Each new renderer loads chart.js again and leaks, so there is one, made on first use.
let renderer: ChartJSNodeCanvas | undefined;

function createRenderer(): ChartJSNodeCanvas {
  const require = createRequire(import.meta.url);
  // Slim images have no fonts of their own.
  const { GlobalFonts } = require('canvas') as {
    GlobalFonts: { registerFromPath(path: string, name: string): void };
  };
  for (const file of ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf']) {
    GlobalFonts.registerFromPath(require.resolve(`dejavu-fonts-ttf/ttf/${file}`), fontFamily);
  }
  const bundled = require(builtFile('chartjs-node-canvas.cjs')) as {
    ChartJSNodeCanvas: typeof ChartJSNodeCanvas;
  };
  const chartCallback = (chart: typeof Chart): void => {
    chart.defaults.font.family = fontFamily;
  };
  return new bundled.ChartJSNodeCanvas({ width, height, backgroundColour: 'white', chartCallback });
}

/** The largest font size, up to `size`, at which each text fits the width whole. */
function fitting(texts: string[], size: number): number {
  return Math.min(size, (width - 90) / characterWidth / Math.max(1, ...texts.map(({ length }) => length)));
}

function legendItems({ lines }: ChartData): LegendItem[] {
  return lines.map(({ label, style }, index) => {
    const { colour, shape, rotation = 0, hollow } = lookOf(style);
    const paint = {
      fillStyle: hollow ? '#ffffff' : colour,
      strokeStyle: colour,
      fontColor: '#222222',
      lineWidth: 2,
    };
    return { text: label, datasetIndex: index * datasetsPerLine, pointStyle: shape, rotation, ...paint };
  });
}

export function renderPng(data: ChartData): Buffer {
  const config = chartConfig(data, 1.25);
  const key =
    data.lines.length === 0
      ? 'None of its series was measured in this run.'
      : 'Lower is better. Bands are 95% intervals.';
  const subtitle = [
    data.subtitle,
    data.lines.some(({ baseline }) => baseline) ? `${key} Baselines are dashed.` : key,
  ];
  const labelSize = fitting(
    data.lines.map(({ label }) => label),
    15,
  );
  config.options.plugins = {
    title: {
      display: true,
      text: data.title,
      color: '#111111',
      font: { size: fitting([data.title], 24) * 0.88 },
      padding: 6,
    },
    subtitle: {
      display: true,
      text: subtitle,
      color: '#555555',
      font: { size: fitting(subtitle, 13), lineHeight: 1.4 },
      padding: { bottom: 14 },
    },
    legend: {
      position: 'bottom',
      labels: {
        usePointStyle: true,
        padding: 16,
        font: { size: labelSize },
        generateLabels: () => legendItems(data),
      },
    },
  };
  return (renderer ??= createRenderer()).renderToBufferSync(config);
}
