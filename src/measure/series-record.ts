import type { Fault } from '../faults.js';
import { kinds } from '../kinds.js';
import type { Metric } from '../metrics.js';
import type { Point } from '../stats/series.js';
import { commonWarnings, type Warning } from '../warnings.js';
import { hasFailed, type Cell, type Outcome, type Participant } from './participant.js';

/** The results of one series in the rounds so far. */
export class SeriesRecord {
  /** For each size, one cell from each round. It holds only the sizes that every round reached. */
  readonly cells = new Map<number, Cell[]>();
  /** Why the series has no figures, or none from some size on. */
  fault: Fault | undefined;
  /** The modules that its first process loaded, if the participant asked for them. */
  files: string[] = [];
  /** The length of the warm-up in each round of a steady test. */
  readonly warmUpMs: number[] = [];
  /** The warnings of each round. */
  private readonly heard: Warning[][] = [];

  /** The bytes that a call allocates are counted in the first `allocationRounds`. */
  constructor(
    private readonly first: Participant,
    private readonly allocationRounds = 0,
  ) {}

  /** The request for its next round. */
  get participant(): Participant {
    const { first, heard } = this;
    return {
      ...first,
      sizes: first.sizes.filter((size) => this.reaches(size)),
      listsFiles: first.listsFiles && heard.length === 0,
      countsBytes: heard.length < this.allocationRounds,
    };
  }

  get isLive(): boolean {
    return this.reaches(this.first.sizes[0]!);
  }

  /** The metric of its samples. */
  get metric(): Metric {
    return kinds[this.first.assignment.kind].metric;
  }

  add(outcome: Outcome): void {
    const { cells, fault, files, warmUpMs, warnings } = outcome;
    this.files = files ?? this.files;
    // Rounds run side by side, so this one may have begun before another failed or stopped.
    if (hasFailed(this)) return;
    if (fault && (hasFailed(outcome) || this.reaches(fault.size!))) this.fail(fault);
    if (hasFailed(this)) return;
    // A round that began early may have counted bytes that are no longer wanted, and the stored results must not depend
    // on that timing.
    const { countsBytes } = this.participant;
    for (const cell of cells.filter(({ size }) => this.reaches(size))) {
      const kept = countsBytes ? cell : { ...cell, allocated: undefined };
      this.cells.set(cell.size, [...(this.cells.get(cell.size) ?? []), kept]);
    }
    if (warmUpMs !== undefined) this.warmUpMs.push(warmUpMs);
    this.heard.push(warnings);
  }

  fail(fault: Fault): void {
    this.fault = fault;
    for (const size of this.cells.keys()) if (!this.reaches(size)) this.cells.delete(size);
  }

  /** Returns one value from each round that measured this metric. */
  valuesAt(size: number, metric: Metric = this.metric): number[] {
    return this.cells.get(size)!.flatMap((cell) => cell[metric] ?? []);
  }

  /** Its samples at each size. Each sample is the cost of one operation. */
  get points(): (Point & { ops: number })[] {
    return [...this.cells].map(([size, [first]]) => ({
      size,
      samples: this.valuesAt(size),
      ops: first!.ops,
    }));
  }

  get warnings(): Warning[] {
    return hasFailed(this) ? [] : commonWarnings(this.heard);
  }

  private reaches(size: number): boolean {
    return !hasFailed(this) && size < (this.fault?.size ?? Infinity);
  }
}
