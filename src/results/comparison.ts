import type { Fault } from '../faults.js';
import { kindOf, kinds } from '../kinds.js';
import { metrics, type Metric, type ProfileKind } from '../metrics.js';
import type { Change, ChangeVerdict } from '../stats/change.js';
import type { Growth } from '../stats/growth.js';
import type { Unit } from './format.js';
import type { GrowthCheck } from './growth.js';
import type { SeriesName } from './series-name.js';
import type { StoredWarning } from './stored-warnings.js';

/** A function's own cost on both sides: its ns for each operation, or the bytes that it allocates in a call. */
export interface GrownFunction {
  name: string;
  /** The place is in the working tree, relative to the current folder. The garbage collector has none. */
  file?: string | undefined;
  line?: number | undefined;
  base: number;
  current: number;
  /** The function differs between the sides. Its figures then include the unchanged functions that it calls. */
  isChanged?: true;
  /**
   * The figures are the function's share of the garbage collector's time, in proportion to the bytes that it allocates.
   */
  isCollection?: true;
  /** The first of the function's lines that differs. */
  changedLine?: number | undefined;
}

export interface SeriesChange extends SeriesName, Change {
  unit: Unit;
  rounds: number;
  /** From `compare`: the deciding scope's ratio before the correction for machine speed. */
  rawRatio?: number;
  /** Each side's ns or bytes, at the largest size that both have. */
  values?: { size: number; base: number; current: number };
  /** From `gate`: how long the series was measured for. */
  seconds?: number;
  /**
   * From `gate`: how many calls each side made in all its rounds. A cost that this many calls never trigger is not
   * seen.
   */
  calls?: { base: number; current: number } | undefined;
  /** For a command, each side's mean CPU time in ns, and its peak memory in bytes. */
  cpu?: { base: number; current: number } | undefined;
  peak?: { base: number; current: number } | undefined;
  /** The entry stands for a whole file, and not for one series. */
  isWhole?: true;
  /** From `gate`, for the slowest series: the functions whose own time grew most. */
  grown?: GrownFunction[] | undefined;
  /** The bytes that a call allocates on each side, at the size of `values`. */
  allocated?: { base: number; current: number } | undefined;
  /** Under `allocThreshold`, the verdict on those bytes, in which "slower" means more. */
  allocation?: (Change & { grown?: GrownFunction[] | undefined }) | undefined;
  /** Under `gate.leaks`: the bytes that each side's call keeps, at the size of `values`. */
  retained?: { base: number; current: number };
  /** Under `gate.leaks`: the kept memory was still growing after that many calls, and the base's was not. */
  leak?: { calls: number; grown?: GrownFunction[] | undefined } | undefined;
  /** How a call grows with the size on each side, where that got worse. */
  worseGrowth?: { base: Growth; current: Growth } | undefined;
  /** The series' figure is the longest step. */
  longest?: boolean | undefined;
  /** The series' test has no sizes. */
  sizeless?: boolean | undefined;
  warnings?: StoredWarning[] | undefined;
  /**
   * This is set, to a description, if the series hung or ran out of memory. The deciding ratio is then infinite, which
   * is null in JSON.
   */
  ranOut?: string | undefined;
  /** From `gate`: the function in which a hanging series was busy. */
  stuckIn?: ChangedFunction | undefined;
  /** From `gate --affected`: why the series was measured. */
  chosenFor?: string | undefined;
}

/** A function at its place in the working tree's sources, relative to the current folder. */
export interface ChangedFunction {
  name: string;
  file: string;
  line: number;
}

/** What a profile says about a series that failed. */
export interface Explanation extends SeriesName, Pick<SeriesChange, 'grown' | 'stuckIn'> {
  of: ProfileKind;
  /** Why there is no profile. */
  fault?: Fault;
}

export interface GapFlags {
  /** The series fails on both sides. */
  isDead?: true;
  /** The gate ended before it reached a verdict on the series. */
  isLeftOut?: true;
  /** The gap may hide a slowdown, so the gate does not pass. */
  isSuspect?: true;
  /** The entry stands for a file or a setting, and not for a series that could be gated alone. */
  isWhole?: true;
}

export interface SeriesFailure extends SeriesName, GapFlags {
  cause: string;
}

/** What `gate` and `compare` find. */
export interface Comparison {
  kind: 'gate' | 'compare';
  base: string;
  current: string;
  strict: boolean;
  failOnDead?: boolean | undefined;
  expect?: 'faster' | undefined;
  /** From `gate`: for each test whose id was generated, the name that its benchmark file gives it. */
  titles?: Record<string, string>;
  /** From `gate`: the command that measures the worst failing series again. */
  repeat?: string | undefined;
  /** A signal ended the gate, and these are its verdicts so far. */
  isStopped?: boolean | undefined;
  changes: SeriesChange[];
  /** From `gate`: the verdict on each series that declares its growth. */
  growth?: GrowthCheck[] | undefined;
  /** The series that only the current side has. */
  added: SeriesName[];
  /** The series that only the base has. */
  missing: SeriesName[];
  failures: SeriesFailure[];
  /** What should have been compared and could not be, though the change did not break it. */
  uncompared?: SeriesFailure[];
  /** What `gate.exclude` left out: files, tests, and test/series. */
  excluded?: string[] | undefined;
  /** Differences in how the sides were measured, and other reasons for care. */
  notes: string[];
  /** From `gate --affected`: the series that no difference reaches, which were not measured. */
  unaffected?: SeriesName[] | undefined;
  /** From `gate --affected`: the changed functions that no benchmark was seen to run. */
  unreached?: ChangedFunction[] | undefined;
}

/** The verdict on one metric of a series. */
export interface MetricChange extends Omit<SeriesChange, 'verdict'> {
  metric: Metric;
  verdict: ChangeVerdict | 'accepted';
}

/** The verdict on a series' samples, and then that on each other metric that was gated. */
export function byMetric(change: SeriesChange): MetricChange[] {
  const { test, series, rounds, sizeless, values, allocated, allocation, retained, leak } = change;
  const all: (MetricChange & Change)[] = [{ ...change, metric: kinds[kindOf(change)].metric }];
  const name = { test, series, rounds, sizeless, unit: metrics.allocated.unit };
  if (allocation)
    all.push({
      ...name,
      ...allocation,
      values: { ...values!, ...allocated! },
      metric: 'allocated',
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
    });
  }
  return all.map((one) => (one.accepted ? { ...one, verdict: 'accepted' } : one));
}

/** The verdicts of "slower", the worst first. */
export function failingVerdicts({ changes }: Pick<Comparison, 'changes'>): MetricChange[] {
  return changes
    .flatMap(byMetric)
    .filter(({ verdict }) => verdict === 'slower')
    .sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value || 0);
}
