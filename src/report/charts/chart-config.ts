// Runs in Node for the PNGs and in the browser for the page, so it imports nothing but types.
import type { ChartConfiguration, ChartDataset, ChartOptions, Plugin, Scale } from 'chart.js';

export interface Line {
  label: string;
  style: number;
  /** The style whose colour its bar has. By default, all bars are alike. */
  barStyle?: number;
  baseline: boolean;
  /**
   * A carried point repeats the one before it, and has no marker. NaN makes a gap in the line. A note is written beside
   * its point.
   */
  points: { x: number; y: number; low: number; high: number; isCarried?: boolean; note?: string }[];
}

/** What is drawn between a chart's axes, and on them. */
export interface Plot {
  /** This is set if the points are placed by a second figure, and not by size. */
  xLabel?: string;
  yLabel: string;
  logX: boolean;
  logY: boolean;
  /** Each line has one point, and is drawn as a bar. */
  isBars: boolean;
  lines: Line[];
  /** In a chart over versions, the versions that the axis labels. */
  versions?: { x: number; label: string }[];
}

export interface ChartData extends Plot {
  title: string;
  subtitle: string;
  /** A sentence on how to read the chart. */
  key: string;
}

/** The part of a canvas's context that is used here. Node's types do not define one. */
export type Pen = Record<'save' | 'restore' | 'beginPath' | 'stroke', () => void> &
  Record<'moveTo' | 'lineTo', (x: number, y: number) => void> & {
    fillText(text: string, x: number, y: number): void;
  };

export type LineChart = ChartConfiguration<'line', { x: number; y: number }[]>;

/** Okabe and Ito's colour-blind-safe set, with Tol's wine and a grey in place of the yellow, which is faint on white. */
const colours = [
  '#000000',
  '#e69f00',
  '#0072b2',
  '#009e73',
  '#d55e00',
  '#56b4e9',
  '#cc79a7',
  '#882255',
  '#777777',
];
const markers: {
  shape: 'circle' | 'rect' | 'triangle' | 'rectRot';
  glyph: string;
  rotation?: number;
  hollow?: boolean;
}[] = [
  { shape: 'circle', glyph: '●' },
  { shape: 'rect', glyph: '■' },
  { shape: 'triangle', glyph: '▲' },
  { shape: 'rectRot', glyph: '◆' },
  { shape: 'triangle', glyph: '▼', rotation: 180 },
  { shape: 'rect', glyph: '□', hollow: true },
  { shape: 'triangle', glyph: '△', hollow: true },
  { shape: 'rectRot', glyph: '◇', hollow: true },
  { shape: 'circle', glyph: '○', hollow: true },
];

/** The first nine styles differ in both colour and marker, and the first 81 in one of them. */
export function lookOf(style: number): (typeof markers)[number] & { colour: string } {
  const lap = Math.floor(style / colours.length);
  return { colour: colours[style % colours.length]!, ...markers[(style + lap) % markers.length]! };
}

/** Each line has three datasets: the line itself, and the two edges of its band. */
export const datasetsPerLine = 3;

function datasetsOf(
  { label, style, baseline, points }: Line,
  scale: number,
  isStepped: boolean,
): ChartDataset<'line', { x: number; y: number }[]>[] {
  const { colour, shape, rotation = 0, hollow } = lookOf(style);
  const radius = (points.length > 40 && isStepped ? 2.5 : 4.5) * scale;
  const edge = {
    stepped: isStepped,
    borderWidth: 0,
    pointRadius: 0,
    pointHitRadius: 0,
    pointHoverRadius: 0,
    order: 1,
  };
  return [
    {
      label,
      data: points,
      borderColor: colour,
      borderWidth: 2 * scale,
      borderDash: baseline ? [8, 5] : [],
      pointStyle: shape,
      pointRotation: rotation,
      stepped: isStepped,
      pointRadius: isStepped ? points.map(({ isCarried }) => (isCarried ? 0 : radius)) : radius,
      pointHoverRadius: 7 * scale,
      pointBorderWidth: 1.5,
      pointBackgroundColor: hollow ? '#ffffff' : colour,
      clip: false,
    },
    { ...edge, data: points.map(({ x, low }) => ({ x, y: low })) },
    {
      ...edge,
      data: points.map(({ x, high }) => ({ x, y: high })),
      fill: '-1',
      backgroundColor: `${colour}26`,
    },
  ];
}

/** Puts ticks at 1, 2 and 5 times each power of ten, or only at the powers if there would be too many. */
function setLogTicks(axis: Scale): void {
  const [first, last] = [Math.floor(Math.log10(axis.min)), Math.ceil(Math.log10(axis.max))];
  const steps = last - first >= (axis.isHorizontal() ? 4 : 5) ? [1] : [1, 2, 5];
  const values = Array.from({ length: last - first + 1 }, (_, i) =>
    steps.map((step) => Number(`${step}e${first + i}`)),
  ).flat();
  const inside = values.filter((value) => value >= axis.min && value <= axis.max);
  if (inside.length > 1) axis.ticks = inside.map((value) => ({ value }));
}

export function axis(title: string, isLog: boolean, fontSize: number): object {
  return {
    type: isLog ? 'logarithmic' : 'linear',
    title: {
      display: true,
      text: isLog ? `${title} (log scale)` : title,
      font: { size: fontSize + 1 },
      color: '#222222',
    },
    ticks: {
      font: { size: fontSize },
      color: '#444444',
      maxRotation: 0,
      callback: (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 6 }),
    },
    grid: { color: '#e8e8e8' },
    ...(isLog && { afterBuildTicks: setLogTicks }),
  };
}

function versionAxis(versions: NonNullable<Plot['versions']>, fontSize: number): object {
  const callback = (value: number): string => versions.find(({ x }) => x === value)?.label ?? '';
  return {
    type: 'linear',
    afterBuildTicks: (scale: Scale) => void (scale.ticks = versions.map(({ x }) => ({ value: x }))),
    ticks: {
      font: { size: fontSize - 2 },
      color: '#444444',
      autoSkip: false,
      minRotation: 45,
      maxRotation: 45,
      callback,
    },
    grid: { color: '#d8d8d8' },
  };
}

/** Lines may run through the same points, so their notes go to the upper right and the lower left by turns. */
function notes(lines: readonly Line[], scale: number, fontFamily: string): Plugin<'line'> {
  return {
    id: 'notes',
    afterDatasetsDraw(chart) {
      const pen = chart.ctx as unknown as Pen;
      pen.save();
      lines.forEach(({ points, style }, line) => {
        const font = `${11 * scale}px ${fontFamily}`;
        Object.assign(pen, {
          font,
          fillStyle: lookOf(style).colour,
          textAlign: 'center',
          textBaseline: 'middle',
        });
        chart.getDatasetMeta(line * datasetsPerLine).data.forEach(({ x, y }, index) => {
          const { note } = points[index]!;
          const offset = (style % 2 === 0 ? 12 : -12) * scale;
          if (note !== undefined) pen.fillText(note, x + offset, y - offset);
        });
      });
      pen.restore();
    },
  };
}

/** Returns the plot alone, to which callers add their own title and legend. `scale` sizes its lines and text. */
export function chartConfig(
  { lines, logX, logY, xLabel, yLabel, versions }: Plot,
  scale: number,
  fontFamily: string,
): LineChart & { options: ChartOptions<'line'> } {
  const points = lines.flatMap((line) => line.points);
  const [sizes, values] = [points.map(({ x }) => x), points.map(({ y }) => y).filter((y) => y > 0)];
  // A wide band may run off the plot, but must not squeeze the lines.
  const top = Math.min(Math.max(...points.map(({ high }) => high || 0)), Math.max(...values) * 1.3);
  const range =
    values.length === 0
      ? {}
      : logY
        ? { min: Math.min(...values) / 1.5, max: top * 1.3 }
        : { min: 0, max: top * 1.04 };
  const y = axis(yLabel, logY, 12 * scale) as { ticks: object };
  return {
    type: 'line',
    data: { datasets: lines.flatMap((line) => datasetsOf(line, scale, versions !== undefined)) },
    options: {
      animation: false,
      layout: { padding: 12 * scale },
      scales: {
        x: {
          ...(versions ? versionAxis(versions, 12 * scale) : axis(xLabel ?? 'size, n', logX, 12 * scale)),
          ...(xLabel !== undefined
            ? { min: 0 }
            : new Set(sizes).size > 1 && { min: Math.min(...sizes), max: Math.max(...sizes) }),
        },
        y: { ...y, ...range, ticks: { ...y.ticks, includeBounds: false } },
      },
    },
    plugins: [notes(lines, scale, fontFamily)],
  };
}
