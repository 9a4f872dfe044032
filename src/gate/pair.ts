import { faultOf } from '../faults.js';
import type { Outcome, Participant } from '../measure/runner.js';
import { SeriesRecord } from '../measure/series-record.js';
import { logOf, type Metric } from '../metrics.js';
import type { Faults } from '../results/fates.js';
import { asAccepted, scopesOf, type Change } from '../stats/change.js';
import { mean, slowFactors, verdictCentre } from '../stats/estimate.js';
import { pairedChange } from '../stats/paired-change.js';

/** The same series from both sides of a gate. */
export class Pair {
  readonly test: string;
  readonly series: string;
  readonly base: SeriesRecord;
  readonly current: SeriesRecord;
  rounds = 0;
  /** Its rounds that have begun and not ended. */
  running = 0;
  spentMs = 0;
  /** The latest verdict on each gated metric that both sides have. */
  readonly changes = new Map<Metric, Change>();
  /** By how many standard errors its worst estimate, of any metric, is past the threshold. */
  evidence = -Infinity;
  /** Under `--affected`, why it is measured. */
  chosenFor: string | undefined;
  /** Under a budget, the lowest go first. */
  rank = 0;
  /** Raises each threshold that is below it. */
  accepted: Change['accepted'];
  /** For each time that it lost its largest sizes, or all. */
  readonly losses: Faults[] = [];
  private readonly plannedSizes: readonly number[];

  /** `thresholds` has a percentage for each metric that is gated. */
  constructor(
    [base, current]: readonly [Participant, Participant],
    readonly thresholds: ReadonlyMap<Metric, number>,
    /** The base has it only from the working tree's suite. */
    readonly isNew = false,
  ) {
    this.plannedSizes = current.sizes;
    this.test = current.assignment.test;
    this.series = current.assignment.series;
    this.base = new SeriesRecord(base);
    this.current = new SeriesRecord(current);
  }

  get roundMs(): number {
    return this.spentMs / Math.max(this.rounds, 1);
  }

  get isLive(): boolean {
    return this.base.isLive && this.current.isLive;
  }

  get isUndecided(): boolean {
    return this.isLive && this.openMetrics.length > 0;
  }

  /** By how much its rounds so far are past its threshold, as a log. One round is enough for this. */
  get excess(): number {
    const excesses = (this.isLive && this.rounds > 0 ? this.openMetrics : []).flatMap(([metric, percent]) =>
      this.scopes(metric).map(({ logRatios }) => mean(logRatios) - Math.log1p(percent / 100)),
    );
    return Math.max(...excesses);
  }

  /** Whether it fails the gate. */
  get isWorse(): boolean {
    return [...this.changes.values()].some(({ verdict, accepted }) => verdict === 'slower' && !accepted);
  }

  get sizes(): number[] {
    return [...this.current.cells.keys()].filter((size) => this.base.cells.has(size));
  }

  /** A round in which a process died does not count. The sizes below the fault go on. */
  endRound(
    outcomes: readonly [base: Outcome, current: Outcome],
    elapsedMs: number,
    stopAfterSeconds = Infinity,
  ): void {
    this.dropFaultySizes(outcomes, stopAfterSeconds);
    if (outcomes.some(({ error }) => error !== undefined)) return;
    this.base.add(outcomes[0]);
    this.current.add(outcomes[1]);
    this.spentMs += elapsedMs;
    if (!this.isLive || ++this.rounds < 2) return;
    const evidences = this.openMetrics.flatMap(([metric, percent]) =>
      this.scopes(metric).map(({ logRatios }) => {
        const { value, standardError } = verdictCentre(logRatios);
        return (value - Math.log1p(percent / 100)) / (standardError + 1e-9);
      }),
    );
    this.evidence = Math.max(...evidences);
  }

  /** Takes one look at the rounds so far. A verdict, once reached, stays. */
  judge(verdictCount: number): void {
    for (const [metric, thresholdPercent] of this.isLive ? this.openMetrics : []) {
      const change = pairedChange(this.scopes(metric), { thresholdPercent, verdictCount });
      this.changes.set(
        metric,
        this.accepted ? asAccepted(change, this.thresholds.get(metric)!, this.accepted) : change,
      );
    }
  }

  /** By what factors the working tree's slow processes were slower than its usual one, at the largest size. */
  get slowFactors(): number[] {
    return slowFactors(this.scopes(this.current.metric).at(-1)!.logRatios);
  }

  private dropFaultySizes(outcomes: readonly Outcome[], stopAfterSeconds: number): void {
    const { sizes } = this.current.participant;
    const faults = outcomes.map(faultOf);
    const starts = faults.map((fault) =>
      fault ? (this.plannedSizes.find((size) => size === fault.size) ?? sizes[0]!) : Infinity,
    );
    const size = Math.min(...starts);
    // A round that ran beside this one may have met the same.
    if (!this.isLive || !sizes.includes(size)) return;
    const [base, current] = faults.map((fault, side) => (starts[side] === size ? fault : undefined));
    // To pass the time limit where the base needed under half of it is as good as a hang.
    const baseMs = outcomes[0]!.cells.find((cell) => cell.size === size)?.elapsedMs ?? Infinity;
    if (current?.kind === 'stopped' && baseMs < 500 * stopAfterSeconds) current.kind = 'exhausted';
    this.losses.push({ base, current });
    for (const record of [this.base, this.current]) record.stopAt({ size, reason: (current ?? base)!.cause });
  }

  /** Those that are measured, and that more rounds could decide, each with the percentage that it is held to. */
  private get openMetrics(): [Metric, number][] {
    const open = [...this.thresholds].filter(([metric]) => {
      const { verdict = 'unsure', doubt, accepted } = this.changes.get(metric) ?? {};
      const isMeasured = (side: SeriesRecord): boolean =>
        this.sizes.every((size) => side.valuesAt(size, metric).length === this.rounds);
      return verdict === 'unsure' && !doubt && !accepted && isMeasured(this.base) && isMeasured(this.current);
    });
    return open.map(([metric, percent]) => [metric, Math.max(percent, this.accepted?.upTo ?? 0)]);
  }

  private scopes(metric: Metric): { label: string; logRatios: number[] }[] {
    const logAt = ({ cells }: SeriesRecord, size: number, round: number): number =>
      logOf(metric, cells.get(size)![round]![metric]!);
    return scopesOf(this.sizes).map(({ label, sizes }) => ({
      label,
      logRatios: Array.from({ length: this.rounds }, (_, round) =>
        mean(sizes.map((size) => logAt(this.current, size, round) - logAt(this.base, size, round))),
      ),
    }));
  }
}
