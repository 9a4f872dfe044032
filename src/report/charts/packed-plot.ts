// A chart as the page stores it. The points make up half of the page, so they are stored as arrays without keys.
import type { Line, Plot } from './chart-config.js';

type Point = Line['points'][number];
type PackedPoint = [x: number, y: number, low: number, high: number, rest?: Partial<Point>];

export interface PackedPlot extends Omit<Plot, 'lines'> {
  lines: (Omit<Line, 'points'> & { points: PackedPoint[] })[];
}

function packPoint({ x, y, low, high, ...rest }: Point): PackedPoint {
  return Object.keys(rest).length > 0 ? [x, y, low, high, rest] : [x, y, low, high];
}

function unpackPoint([x, y, low, high, rest]: PackedPoint): Point {
  return { x, y, low, high, ...rest };
}

export function packPlot(plot: Plot): PackedPlot {
  return { ...plot, lines: plot.lines.map((line) => ({ ...line, points: line.points.map(packPoint) })) };
}

export function unpackPlot(plot: PackedPlot): Plot {
  return { ...plot, lines: plot.lines.map((line) => ({ ...line, points: line.points.map(unpackPoint) })) };
}
