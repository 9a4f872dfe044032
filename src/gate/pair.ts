import type { Cell, Participant } from '../measure/runner.js';
import { SeriesRecord } from '../measure/series-record.js';
import { scopesOf, type Change } from '../stats/change.js';
import { logOfBytes } from '../stats/allocation.js';
import { median } from '../system/median.js';
import { mean, safeLog, typicalValue } from '../stats/estimate.js';
import { pairedChange, summarise, type RoundsSummary } from '../stats/paired-change.js';

/** The same series from both sides of a gate. */
export class Pair {
  readonly base: SeriesRecord;
  readonly current: SeriesRecord;
  rounds = 0;
  /** Its rounds that have begun and not ended. */
  running = 0;
  spentMs = 0;
  change: Change | undefined;
  /** The verdict on its bytes, where they are gated. */
  allocation: Change | undefined;
  /** Under `--affected`, why it is measured. */
  chosenFor: string | undefined;
  /** One for each scope, as of the latest round. */
  private summaries: RoundsSummary[] = [];

  constructor(
    [base, current]: readonly [Participant, Participant],
    readonly rules: { thresholdPercent: number; allocThreshold?: number | undefined; scaled: boolean },
  ) {
    this.base = new SeriesRecord(base);
    this.current = new SeriesRecord(current);
  }

  get test(): string {
    return this.current.participant.assignment.test;
  }

  get series(): string {
    return this.current.participant.assignment.series;
  }

  get roundMs(): number {
    return this.spentMs / Math.max(this.rounds, 1);
  }

  get isLive(): boolean {
    return this.base.isLive && this.current.isLive;
  }

  get isUndecided(): boolean {
    return this.isLive && [this.change?.verdict ?? 'unsure', this.allocation?.verdict].includes('unsure');
  }

  /** Whether it fails the gate. */
  get isWorse(): boolean {
    return [this.change, this.allocation].some((change) => change?.verdict === 'slower');
  }

  /** Whether some estimate is past the threshold, sure or not. */
  get isSuspect(): boolean {
    return this.evidence > 0;
  }

  /** By how many standard errors its worst estimate is past the threshold. */
  get evidence(): number {
    const limit = Math.log1p(this.rules.thresholdPercent / 100);
    return Math.max(
      ...this.summaries.map(({ value, standardError }) => (value - limit) / (standardError + 1e-9)),
    );
  }

  get sizes(): number[] {
    return [...this.current.cells.keys()].filter((size) => this.base.cells.has(size));
  }

  /** Call once both records have the round's outcome. */
  endRound(elapsedMs: number): void {
    this.spentMs += elapsedMs;
    if (this.isLive && ++this.rounds > 1)
      this.summaries = scopesOf(this.sizes).map(({ sizes }) => summarise(this.logRatios(sizes)));
  }

  /** What the rounds so far say, among all the pairs of the run. */
  judge(run: readonly Pair[]): Change {
    const { unit } = this.current.participant.assignment;
    const peers = run.filter(
      (pair) =>
        pair !== this && pair.summaries.length > 0 && pair.current.participant.assignment.unit === unit,
    );
    const scopes = scopesOf(this.sizes).map(({ label, sizes }, index) => ({
      label,
      logRatios: this.logRatios(sizes),
      // A lone size is most like a peer's last scope, which is its largest size.
      peers: peers.map(
        ({ summaries }) => (sizes.length > 1 ? summaries[index] : undefined) ?? summaries.at(-1)!,
      ),
    }));
    return pairedChange(scopes, { ...this.rules, seriesCount: this.verdictCount(run) });
  }

  /** Undefined where its bytes are not gated, or not known. */
  judgeAllocation(run: readonly Pair[]): Change | undefined {
    const { allocThreshold } = this.rules;
    if (allocThreshold === undefined || this.allocatedAt(this.sizes.at(-1)!) === undefined) return undefined;
    const scopes = scopesOf(this.sizes).map(({ label, sizes }) => ({
      label,
      logRatios: this.logRatios(sizes, ({ allocated }) => logOfBytes(allocated!)),
      peers: [],
    }));
    return pairedChange(scopes, { thresholdPercent: allocThreshold, seriesCount: this.verdictCount(run) });
  }

  allocatedAt(size: number): { base: number; current: number } | undefined {
    const [base, current] = [this.base.allocatedAt(size), this.current.allocatedAt(size)];
    return base.length > 0 && current.length > 0
      ? { base: median(base), current: median(current) }
      : undefined;
  }

  /** Each side's typical value at one size. */
  valuesAt(size: number): { size: number; base: number; current: number } {
    const valueOf = ({ cells }: SeriesRecord): number =>
      typicalValue(cells.get(size)!.map(({ value }) => value)).value;
    return { size, base: valueOf(this.base), current: valueOf(this.current) };
  }

  /** The verdicts that share the run's chance of a false alarm. */
  private verdictCount(run: readonly Pair[]): number {
    return run.length * (this.rules.allocThreshold === undefined ? 1 : 2);
  }

  private logRatios(sizes: readonly number[], logOf = ({ value }: Cell): number => safeLog(value)): number[] {
    const logAt = ({ cells }: SeriesRecord, size: number, round: number): number =>
      logOf(cells.get(size)![round]!);
    return Array.from({ length: this.rounds }, (_, round) =>
      mean(sizes.map((size) => logAt(this.current, size, round) - logAt(this.base, size, round))),
    );
  }
}
