import { kindOf, kinds } from '../kinds.js';
import { metrics, type Metric } from '../metrics.js';
import type { Change, ChangeVerdict } from '../stats/change.js';
import type { Growth } from '../stats/growth.js';
import { warningText, type Warning } from '../warnings.js';
import type { Unit } from './format.js';
import type { GrowthCheck } from './growth.js';

export interface SeriesName {
  test: string;
  series: string;
}

/** A function's own ns for each op, or the bytes that it allocates in a call, on both sides. */
export interface GrownFunction {
  name: string;
  /** In the working tree, relative to the current folder. The garbage collector has none. */
  file?: string | undefined;
  line?: number | undefined;
  base: number;
  current: number;
  /** It differs between the sides. Its figures then take in the unchanged functions that it calls. */
  isChanged?: true;
  /** Its first line that differs. */
  changedLine?: number | undefined;
}

export interface SeriesChange extends SeriesName, Change {
  unit: Unit;
  rounds: number;
  /** From `compare`: the deciding scope's ratio before the correction for machine speed. */
  rawRatio?: number;
  /** Each side's ns or bytes, at the largest size that both have. */
  values?: { size: number; base: number; current: number };
  /** From `gate`: how long it was measured for. */
  seconds?: number;
  /** Says so where a few slices held much of the current side's time. */
  bursts?: string | undefined;
  /** From `gate`, for the slowest series: the functions whose own time grew most. */
  grown?: GrownFunction[];
  /** Each side's bytes a call, at the size of `values`. */
  allocated?: { base: number; current: number } | undefined;
  /** Under `allocThreshold`, the verdict on those bytes, in which "slower" means more. */
  allocation?: (Change & { grown?: GrownFunction[] }) | undefined;
  /** From `gate`: the bytes that each side's call keeps, at the size of `values`. */
  retained?: { base: number; current: number };
  /** Under `gate.leaks`: it was still growing after that many calls, and the base was not. */
  leak?: { calls: number; grown?: GrownFunction[] };
  /** How a call grows with the size on each side, where that got worse. */
  worseGrowth?: { base: Growth; current: Growth } | undefined;
  /** Its figure is the longest step. */
  longest?: boolean | undefined;
  /** Its test has no sizes. */
  sizeless?: boolean | undefined;
  /** From `gate`. Each is also in the comparison's notes, or in `bursts`. */
  warnings?: Warning[] | undefined;
  /** Says so where it hung or ran out of memory. The deciding ratio is then infinite, and null in JSON. */
  ranOut?: string;
  /** From `gate`: where it then spent its time. */
  stuckIn?: ChangedFunction;
  /** From `gate --affected`: why it was measured. */
  chosenFor?: string | undefined;
}

/** A function at its place in the working tree's sources, relative to the current folder. */
export interface ChangedFunction {
  name: string;
  file: string;
  line: number;
}

export interface SeriesFailure extends SeriesName {
  cause: string;
  /** It fails on both sides. */
  isDead?: true;
  /** The gate ended before it came to a verdict on it. */
  isLeftOut?: true;
}

/** What `gate` and `compare` find. */
export interface Comparison {
  kind: 'gate' | 'compare';
  base: string;
  current: string;
  strict: boolean;
  failOnDead?: boolean | undefined;
  /** From `gate`: what the benchmark files call each test whose id was made for it. */
  titles?: Record<string, string>;
  /** From `gate`: the command that measures the worst failing series again. */
  repeat?: string | undefined;
  /** A signal ended the gate, and these are its verdicts so far. */
  isStopped?: boolean;
  changes: SeriesChange[];
  /** From `gate`: the verdict on each series that declares its growth. */
  growth?: GrowthCheck[];
  /** Only in the current side. */
  added: SeriesName[];
  /** Only in the base. */
  missing: SeriesName[];
  failures: SeriesFailure[];
  /** What should have been compared and could not be, though the change did not break it. */
  uncompared?: SeriesFailure[];
  /** What `gate.exclude` left out: files, tests, and test/series. */
  excluded?: string[] | undefined;
  /** Differences in how the sides were measured, and other reasons for care. */
  notes: string[];
  /** From `gate --affected`: the series that no difference reaches, which were not measured. */
  unaffected?: SeriesName[];
  /** From `gate --affected`: the changed functions that no benchmark was seen to reach. */
  unreached?: ChangedFunction[];
}

/** One that is being filled in. */
export type OpenComparison = Comparison & { uncompared: SeriesFailure[] };

export function emptyComparison(
  kind: Comparison['kind'],
  base: string,
  current: string,
  strict: boolean,
): OpenComparison {
  return {
    kind,
    base,
    current,
    strict,
    changes: [],
    added: [],
    missing: [],
    failures: [],
    uncompared: [],
    notes: [],
  };
}

/** The verdict on one metric of a series. */
export interface MetricChange extends Omit<SeriesChange, 'verdict'> {
  metric: Metric;
  verdict: ChangeVerdict | 'accepted';
  /** Where it stands in the series' change. */
  source: Pick<SeriesChange, 'grown' | 'stuckIn'>;
}

/** The verdict on a series' samples, and then that on each other metric that was gated. */
export function byMetric(change: SeriesChange): MetricChange[] {
  const { test, series, rounds, sizeless, values, allocated, allocation, retained, leak } = change;
  const all: (MetricChange & Change)[] = [
    { ...change, metric: kinds[kindOf(change)].metric, source: change },
  ];
  const name = { test, series, rounds, sizeless, unit: metrics.allocated.unit };
  if (allocation)
    all.push({
      ...name,
      ...allocation,
      values: { ...values!, ...allocated! },
      metric: 'allocated',
      source: allocation,
    });
  if (leak) {
    const value = retained!.current / Math.max(retained!.base, metrics.kept.least);
    all.push({
      ...name,
      verdict: 'slower',
      thresholdPercent: 0,
      deciding: { label: `n = ${values!.size}`, ratio: { value, low: value, high: value } },
      scopes: [],
      values: { ...values!, ...retained! },
      grown: leak.grown,
      metric: 'kept',
      source: leak,
    });
  }
  return all.map((one) => (one.accepted ? { ...one, verdict: 'accepted' } : one));
}

export function failsGate(change: SeriesChange, strict: boolean): boolean {
  return byMetric(change).some(({ verdict }) => verdict === 'slower' || (strict && verdict === 'unsure'));
}

export function failingGrowth({ growth = [], strict }: Comparison): GrowthCheck[] {
  return growth.filter(({ verdict }) => verdict === 'worse' || (strict && verdict === 'unsure'));
}

/** The verdicts of "slower", the worst first. */
export function failingVerdicts({ changes }: Pick<Comparison, 'changes'>): MetricChange[] {
  return changes
    .flatMap(byMetric)
    .filter(({ verdict }) => verdict === 'slower')
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value || 0);
}

/** Whether no series was compared, by its time or by its code; or none of those that had to be measured. */
export function isEmpty({ changes, unaffected = [], uncompared = [] }: Comparison): boolean {
  return changes.length === 0 && (unaffected.length === 0 || uncompared.some(({ isLeftOut }) => isLeftOut));
}

/** What was not measured, and keeps the gate from passing. A new series has nothing to be slower than. */
export function forbiddenGaps({ uncompared = [], missing, strict, failOnDead }: Comparison): SeriesFailure[] {
  const gone = missing.map((name) => ({ ...name, cause: 'only the base has it' }));
  return strict ? [...uncompared, ...gone] : uncompared.filter(({ isDead }) => isDead && failOnDead);
}

/** 0: fine. 1: a regression. 2: a measurement failed, nothing was compared, or there is a gap that is not allowed. */
export function exitCodeOf(comparison: Comparison): 0 | 1 | 2 {
  const { changes, failures, strict, isStopped } = comparison;
  if (failures.length > 0) return 2;
  if (failingGrowth(comparison).length > 0) return 1;
  if (isEmpty(comparison)) return 2;
  if (changes.some((change) => failsGate(change, strict))) return 1;
  return isStopped || forbiddenGaps(comparison).length > 0 ? 2 : 0;
}

/** Real gains seldom leave less of the time than this. */
const leastLikelyRatio = 0.05;

/** Adds a change. Where the sides did not do the same work, it can be slower or unsure, but never fine. */
export function addChange(
  { changes, notes }: Comparison,
  change: SeriesChange,
  { changedChecksum, warnings = [] }: { changedChecksum: boolean; warnings?: Warning[] },
): SeriesChange {
  if (warnings.length > 0) change.warnings = warnings;
  for (const one of warnings) {
    if (one.kind === 'bursts') change.bursts = warningText(one);
    else notes.push(`${change.test} ${change.series}: ${warningText(one)}.`);
  }
  changes.push(
    changedChecksum && change.verdict !== 'slower' && !change.accepted
      ? { ...change, verdict: 'unsure', doubt: 'the checksum changed' }
      : change,
  );
  if (change.unit === 'ns' && change.deciding.ratio.value < leastLikelyRatio)
    notes.push(
      `${change.test} ${change.series}: nearly all of its time is gone. Check that it still does its work.`,
    );
  if (changedChecksum)
    notes.push(`${change.test} ${change.series}: the checksum changed, so the two sides do different work.`);
  return changes.at(-1)!;
}
