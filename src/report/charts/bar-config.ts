// A test with no sizes, as bars. Like the line charts, it runs in Node and in the browser.
import type { ChartConfiguration, ChartOptions, Plugin } from 'chart.js';
import { axis, lookOf, type Plot, type Pen } from './chart-config.js';

const longestLabel = 48;

/** Draws each bar's interval, and writes its value after it. */
function whiskers({ lines }: Plot, font: string): Plugin<'bar'> {
  return {
    id: 'whiskers',
    afterDatasetsDraw(chart) {
      const { ctx, chartArea } = chart as unknown as { ctx: Pen; chartArea: { right: number } };
      const pixelOf = (value: number): number =>
        Math.min(chart.scales.x!.getPixelForValue(value), chartArea.right);
      ctx.save();
      Object.assign(ctx, {
        font,
        strokeStyle: '#222222',
        fillStyle: '#222222',
        lineWidth: 1.5,
        textBaseline: 'middle',
      });
      chart.getDatasetMeta(0).data.forEach(({ y: middle }, index) => {
        const { y: value, low, high } = lines[index]!.points[0]!;
        ctx.beginPath();
        ctx.moveTo(pixelOf(low), middle);
        ctx.lineTo(pixelOf(high), middle);
        ctx.stroke();
        ctx.fillText(
          value.toLocaleString('en-US', { maximumSignificantDigits: 3 }),
          pixelOf(high) + 6,
          middle,
        );
      });
      ctx.restore();
    },
  };
}

/** The arguments are those of `chartConfig`. */
export function barConfig(
  data: Plot,
  scale: number,
  fontFamily: string,
): ChartConfiguration<'bar'> & { options: ChartOptions<'bar'> } {
  const { lines, logY, yLabel } = data;
  const points = lines.map((line) => line.points[0]!);
  const values = points.map(({ y }) => y);
  const top = Math.min(Math.max(...points.map(({ high }) => high)), Math.max(...values) * 1.3);
  const range = logY ? { min: Math.min(...values) / 2, max: top * 1.8 } : { min: 0, max: top * 1.12 };
  const x = axis(yLabel, logY, 12 * scale) as { ticks: object };
  return {
    type: 'bar',
    data: {
      labels: lines.map(({ label }) =>
        label.length > longestLabel ? `${label.slice(0, 30)}…${label.slice(31 - longestLabel)}` : label,
      ),
      datasets: [
        {
          data: values,
          backgroundColor: lines.map(({ barStyle = 5 }) => `${lookOf(barStyle).colour}b0`),
          maxBarThickness: 44,
        },
      ],
    },
    options: {
      indexAxis: 'y',
      animation: false,
      layout: { padding: 12 * scale },
      scales: {
        x: { ...x, ...range, ticks: { ...x.ticks, includeBounds: false } },
        y: {
          grid: { display: false },
          ticks: { autoSkip: false, color: '#222222', font: { size: 11 * scale } },
        },
      },
    },
    plugins: [whiskers(data, `${11 * scale}px ${fontFamily}`)],
  };
}
