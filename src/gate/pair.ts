import type { Participant } from '../measure/runner.js';
import { SeriesRecord } from '../measure/series-record.js';
import { logOf, type Metric } from '../metrics.js';
import { scopesOf, type Change } from '../stats/change.js';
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

  /** `thresholds` has a percentage for each metric that is gated. */
  constructor(
    [base, current]: readonly [Participant, Participant],
    readonly thresholds: ReadonlyMap<Metric, number>,
  ) {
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

  /** Whether it fails the gate. */
  get isWorse(): boolean {
    return [...this.changes.values()].some(({ verdict }) => verdict === 'slower');
  }

  get sizes(): number[] {
    return [...this.current.cells.keys()].filter((size) => this.base.cells.has(size));
  }

  /** Call once both records have the round's outcome. */
  endRound(elapsedMs: number): void {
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
    for (const [metric, thresholdPercent] of this.isLive ? this.openMetrics : [])
      this.changes.set(metric, pairedChange(this.scopes(metric), { thresholdPercent, verdictCount }));
  }

  /** By what factors the working tree's slow processes were slower than its usual one, at the largest size. */
  get slowFactors(): number[] {
    return slowFactors(this.scopes(this.current.metric).at(-1)!.logRatios);
  }

  /** Those that are measured, and that more rounds could decide. */
  private get openMetrics(): [Metric, number][] {
    return [...this.thresholds].filter(([metric]) => {
      const { verdict = 'unsure', doubt } = this.changes.get(metric) ?? {};
      const isMeasured = (side: SeriesRecord): boolean =>
        this.sizes.every((size) => side.valuesAt(size, metric).length === this.rounds);
      return verdict === 'unsure' && doubt === undefined && isMeasured(this.base) && isMeasured(this.current);
    });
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
