import { createRequire } from 'node:module';
import type * as Canvas from 'canvas';
import type { Chart, LegendItem } from 'chart.js';
import type { ChartJSNodeCanvas } from 'chartjs-node-canvas';
import { builtFile } from '../../system/package-info.js';
import { barConfig } from './bar-config.js';
import { chartConfig, datasetsPerLine, lookOf, type ChartData } from './chart-config.js';
import { palettePng } from './palette-png.js';

const [width, height] = [1120, 700];
// Slim images have no fonts, so these come from a package, under names that no system font has.
const [plainFont, boldFont] = ['pbds-plain', 'pbds-bold'];

interface Renderer {
  charts: ChartJSNodeCanvas;
  ruler: Canvas.SKRSContext2D;
}

// Each new renderer loads chart.js again and leaks, so there is one, made on first use.
let renderer: Renderer | undefined;

function createRenderer(): Renderer {
  const require = createRequire(import.meta.url);
  const { GlobalFonts, createCanvas } = require('canvas') as typeof Canvas;
  GlobalFonts.registerFromPath(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), plainFont);
  GlobalFonts.registerFromPath(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'), boldFont);
  const bundled = require(builtFile('chartjs-node-canvas.cjs')) as {
    ChartJSNodeCanvas: typeof ChartJSNodeCanvas;
  };
  const chartCallback = (chart: typeof Chart): void => {
    chart.defaults.font.family = withFallback(plainFont);
  };
  return {
    charts: new bundled.ChartJSNodeCanvas({ width, height, backgroundColour: 'white', chartCallback }),
    ruler: createCanvas(1, 1).getContext('2d'),
  };
}

/** DejaVu has no Chinese, Japanese or Korean. */
function withFallback(font: string): string {
  return `${font}, "Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei", sans-serif`;
}

/** The font at the largest size, up to `size`, at which each text fits the width whole. */
function fitting(
  { ruler }: Renderer,
  texts: string[],
  font: string,
  size: number,
): { family: string; size: number } {
  const family = withFallback(font);
  ruler.font = `${size}px ${family}`;
  const widest = Math.max(1, ...texts.map((text) => ruler.measureText(text).width));
  return { family, size: Math.floor(Math.min(size, (size * (width - 110)) / widest)) };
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
  const isBars = data.isBars && data.lines.length > 0;
  const config = (isBars ? barConfig : chartConfig)(data, 1.25, withFallback(plainFont));
  const key = data.lines.length === 0 ? 'None of its series was measured in this run.' : data.key;
  const subtitle = [
    data.subtitle,
    !isBars && data.lines.some(({ baseline }) => baseline) ? `${key} Baselines are dashed.` : key,
  ];
  renderer ??= createRenderer();
  const labelFont = fitting(
    renderer,
    data.lines.map(({ label }) => label),
    plainFont,
    15,
  );
  config.options.layout = { padding: { top: 12, right: 36, bottom: 12, left: 16 } };
  config.options.plugins = {
    title: {
      display: true,
      text: data.title,
      color: '#111111',
      font: fitting(renderer, [data.title], boldFont, 21),
      padding: 6,
    },
    subtitle: {
      display: true,
      text: subtitle,
      color: '#555555',
      font: { ...fitting(renderer, subtitle, plainFont, 13), lineHeight: 1.4 },
      padding: { bottom: 14 },
    },
    legend: {
      display: !isBars,
      position: 'bottom',
      labels: {
        usePointStyle: true,
        boxHeight: 9,
        padding: 16,
        font: labelFont,
        generateLabels: () => legendItems(data),
      },
    },
  };
  // The library's own PNGs have four bytes a pixel, and are three times the size.
  const chart = (renderer.charts as unknown as { renderChart(config: object): Chart }).renderChart(config);
  const { data: pixels } = (chart.ctx as unknown as Canvas.SKRSContext2D).getImageData(0, 0, width, height);
  chart.destroy();
  return palettePng(pixels, width, height);
}
