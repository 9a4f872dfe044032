import { kinds } from '../kinds.js';
import type { Metric } from '../metrics.js';
import type { Point } from '../stats/series.js';
import { chanceKinds, type Warning } from '../warnings.js';
import { atSize, type Cell, type Outcome, type Participant } from './runner.js';

/** What the rounds so far gave for one series. */
export class SeriesRecord {
  /** By size, one for each round. Holds only the sizes that every round reached. */
  readonly cells = new Map<number, Cell[]>();
  error: string | undefined;
  stopped: Outcome['stopped'];
  /** The modules that its first process loaded, where the participant asked. */
  files: string[] = [];
  /** One for each round of a steady test. */
  readonly warmUpMs: number[] = [];
  /** For each round. */
  private readonly heard: Warning[][] = [];

  constructor(readonly participant: Participant) {}

  get isLive(): boolean {
    return this.error === undefined && this.participant.sizes.length > 0;
  }

  /** What its samples are of. */
  get metric(): Metric {
    return kinds[this.participant.assignment.kind].metric;
  }

  add({ cells, stopped, error, files, warmUpMs, warnings }: Outcome): void {
    this.files = files ?? this.files;
    this.participant.listsFiles = false;
    // A round that began early may have weighed more than was asked, and what is stored must not depend on that.
    if (this.participant.allocationRounds === 0) for (const cell of cells) cell.allocated = undefined;
    this.participant.allocationRounds &&= this.participant.allocationRounds - 1;
    // Rounds run side by side, so this one may have begun before another failed or stopped.
    if (error !== undefined || this.error !== undefined) {
      this.fail(this.error ?? error!);
      return;
    }
    if (stopped) this.stopAt(stopped);
    const kept = cells.filter(({ size }) => size < (this.stopped?.size ?? Infinity));
    for (const cell of kept) this.cells.set(cell.size, [...(this.cells.get(cell.size) ?? []), cell]);
    if (warmUpMs !== undefined) this.warmUpMs.push(warmUpMs);
    this.heard.push(warnings);
    const unsteady = kept.find(({ size, checksum }) => checksum !== this.checksumAt(size));
    if (unsteady)
      this.fail(
        `${atSize(this.participant, unsteady.size)}its checksum differs from one process to the next. Make its work follow from the inputs alone, or give the test checksums: false`,
      );
  }

  /** Drops that size and the larger ones. */
  stopAt(stopped: NonNullable<Outcome['stopped']>): void {
    if (stopped.size >= (this.stopped?.size ?? Infinity)) return;
    this.stopped = stopped;
    this.participant.sizes = this.participant.sizes.filter((size) => size < stopped.size);
    for (const size of this.cells.keys()) if (size >= stopped.size) this.cells.delete(size);
  }

  fail(error: string): void {
    this.error = error;
    this.cells.clear();
  }

  checksumAt(size: number): string | undefined {
    return this.cells.get(size)?.[0]?.checksum;
  }

  /** From each round that measured it. */
  valuesAt(size: number, metric: Metric = this.metric): number[] {
    return this.cells.get(size)!.flatMap((cell) => cell[metric] ?? []);
  }

  /** Its samples, which are for an op. */
  get points(): (Point & { ops: number })[] {
    return [...this.cells].map(([size, [first]]) => ({
      size,
      samples: this.valuesAt(size),
      ops: first!.ops,
    }));
  }

  /** One of each kind. */
  get warnings(): Warning[] {
    const all = this.error === undefined ? this.heard.flat() : [];
    const isUsual = ({ kind }: Warning): boolean =>
      this.heard.filter((round) => round.some((one) => one.kind === kind)).length > this.heard.length / 2;
    return all
      .filter((one) => one === all.find(({ kind }) => kind === one.kind))
      .filter((one) => !chanceKinds.includes(one.kind) || isUsual(one));
  }
}

/** Fails the series whose checksums differ from the most common. In a tie, the earliest series counts as right. */
export function failDissenters(records: readonly SeriesRecord[]): void {
  for (const size of new Set(records.flatMap(({ cells }) => [...cells.keys()]))) {
    // A case need not have a checksum.
    const voters = records.filter((record) => (record.checksumAt(size) ?? '') !== '');
    const votes = (record: SeriesRecord): number =>
      voters.filter((voter) => voter.checksumAt(size) === record.checksumAt(size)).length;
    const [leader, ...others] = voters.toSorted((a, b) => votes(b) - votes(a));
    for (const record of others) {
      const [own, expected] = [record.checksumAt(size)!, leader!.checksumAt(size)!];
      if (own === expected) continue;
      const name = leader!.participant.assignment.series;
      record.fail(
        `${atSize(record.participant, size)}its checksum is ${own.slice(0, 60)}, but that of ${name} is ${expected.slice(0, 60)}. The series of a test must do the same work, unless it has checksums: false`,
      );
    }
  }
}
