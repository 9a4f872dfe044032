// How figures are written, the same in the terminal, Markdown and HTML.
import { metrics } from '../metrics.js';
import { methodText, runtimeText } from '../results/conditions.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { readWarnings } from '../results/stored-warnings.js';
import { isAboutSlope, type Finding } from '../stats/claims.js';
import type { Estimate } from '../stats/estimate.js';
import type { Growth } from '../stats/growth.js';
import { warningText } from '../warnings.js';

const threeDigits = new Intl.NumberFormat('en-US', {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function formatCount(value: number): string {
  return whole.format(value);
}

/** Formats a number with three significant digits, but never rounds the digits before the decimal point. */
export function formatNumber(value: number): string {
  return (Math.abs(value) >= 1000 || value === 0 ? whole : threeDigits).format(value);
}

export function formatDuration(ns: number): string {
  const step = Math.min(Math.max(Math.floor(Math.log10(Number(ns.toPrecision(3))) / 3), 0), 3);
  return `${formatNumber(ns / 1000 ** step)} ${['ns', 'µs', 'ms', 's'][step]!}`;
}

export function formatBytes(bytes: number): string {
  return bytes < 100 ? String(Number(bytes.toPrecision(3))) : formatCount(bytes);
}

export function formatMegabytes(bytes: number): string {
  return `${formatNumber(bytes / 1e6)} MB`;
}

export function formatSlope(value: number): string {
  return value.toFixed(2).replace('-0.00', '0.00');
}

export function formatPercentChange(ratio: number): string {
  return `${ratio >= 1 ? '+' : ''}${((ratio - 1) * 100).toFixed(1)}%`;
}

export function formatEstimate({ value, low, high }: Estimate, format = formatNumber): string {
  return `${format(value)} [${format(low)}, ${format(high)}]`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');
}

export function unitLabel(test: Pick<TestResult, 'unit' | 'per' | 'cold' | 'longest'>): string {
  const { unit, per, cold, longest } = test;
  if (longest) return `${unit} in the longest ${per}`;
  return (per === '' ? unit : `${unit} per ${per}`) + (cold ? ', cold' : '');
}

export function growthText(growth: Growth | undefined): string {
  if (growth === undefined) return 'too few sizes';
  const { slope, nearest, rivals } = growth;
  const name = rivals.length > 1 ? `unclear, nearest ${nearest}` : [nearest, ...rivals].join(' or ');
  return `${formatEstimate(slope, formatSlope)} ${name}`;
}

function findingFigure({ check, estimate }: Finding): string {
  return estimate ? formatEstimate(estimate, isAboutSlope(check) ? formatSlope : formatNumber) : '';
}

export function findingText(finding: Finding): string {
  if (finding.estimate === undefined) return `no figures for ${finding.quantity}`;
  return `${finding.quantity} = ${findingFigure(finding)}, needs ${finding.needs}`;
}

export function withFullStop(text: string): string {
  return text.endsWith('?') ? text : `${text}.`;
}

/** What a reader must know about a series besides its figures. */
export function remarksOn(series: SeriesResult, { withAdvice = true } = {}): string[] {
  const { name, error, stopped } = series;
  return [
    ...(error === undefined ? [] : [`${name} failed: ${error}.`]),
    ...(stopped ? [`${name} stopped at size ${formatCount(stopped.size)}: ${stopped.reason}.`] : []),
    ...readWarnings(series).map(
      (one) => `${name}: ${withFullStop(withAdvice ? warningText(one) : one.cause)}`,
    ),
  ];
}

export function remarksOnTest(
  { series, longest, environment: { runtimes = [] } }: TestResult,
  options = { withAdvice: true },
): string[] {
  const { least } = metrics.longest;
  const hasShortSteps =
    longest && series.some(({ points }) => points.some(({ samples }) => samples.includes(least)));
  return [
    ...(hasShortSteps
      ? [
          `A longest step under ${formatCount(least)} ns cannot be told from a few cache misses, and is rounded up to that value.`,
        ]
      : []),
    ...runtimes.flatMap(({ version, refused }) =>
      refused ? [`${version} was not measured: ${refused}.`] : [],
    ),
    ...series.flatMap((one) => remarksOn(one, options)),
  ];
}

export function machineText(result: TestResult, { withRounds = true } = {}): string {
  const { environment, settings } = result;
  const { cpu, cores, pinned } = environment;
  return `${runtimeText(environment)}, ${cpu}, ${counted(cores, 'core')}, ${pinned ? 'pinned' : 'not pinned'}, ${withRounds ? `${settings.rounds} processes a series, ` : ''}method ${methodText(result)}`;
}
