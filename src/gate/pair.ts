import type { Participant } from '../measure/runner.js';
import { SeriesRecord } from '../measure/series-record.js';
import { scopesOf, type Change } from '../stats/change.js';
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
  /** Under `--affected`, why it is measured. */
  chosenFor: string | undefined;
  /** One for each scope, as of the latest round. */
  private summaries: RoundsSummary[] = [];

  constructor(
    [base, current]: readonly [Participant, Participant],
    readonly rules: { thresholdPercent: number; scaled: boolean },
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
    return this.isLive && (this.change?.verdict ?? 'unsure') === 'unsure';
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
    return pairedChange(scopes, { ...this.rules, seriesCount: run.length });
  }

  /** Each side's typical value at one size. */
  valuesAt(size: number): { size: number; base: number; current: number } {
    const valueOf = ({ cells }: SeriesRecord): number =>
      typicalValue(cells.get(size)!.map(({ value }) => value)).value;
    return { size, base: valueOf(this.base), current: valueOf(this.current) };
  }

  private logRatios(sizes: readonly number[]): number[] {
    const logOf = ({ cells }: SeriesRecord, size: number, round: number): number =>
      safeLog(cells.get(size)![round]!.value);
    return Array.from({ length: this.rounds }, (_, round) =>
      mean(sizes.map((size) => logOf(this.current, size, round) - logOf(this.base, size, round))),
    );
  }
}
