import { median } from '../system/median.js';
import { atSize, type Cell, type Outcome, type Participant } from './runner.js';

// Under a clock cycle for each op, or about an empty call for the whole run.
const leastRealNsPerOp = 0.1;
const leastRealNsPerRun = 2;
/** The share of the time, beyond their share of the slices, from which bursts are mentioned. */
const notableBurstShare = 0.15;

/** What the rounds so far gave for one series. */
export class SeriesRecord {
  /** By size, one for each round. Holds only the sizes that every round reached. */
  readonly cells = new Map<number, Cell[]>();
  error: string | undefined;
  stopped: Outcome['stopped'];
  /** The modules that its first process loaded, where the participant asked. */
  files: string[] = [];
  hasReadOrders = false;
  private retains = false;

  constructor(readonly participant: Participant) {}

  get isLive(): boolean {
    return this.error === undefined && this.participant.sizes.length > 0;
  }

  add({ cells, stopped, error, files, retains = false, hasReadOrders = false }: Outcome): void {
    this.hasReadOrders ||= hasReadOrders;
    this.retains ||= retains && this.participant.stateless !== true;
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
    if (stopped && stopped.size < (this.stopped?.size ?? Infinity)) {
      this.stopped = stopped;
      this.participant.sizes = this.participant.sizes.filter((size) => size < stopped.size);
      for (const size of this.cells.keys()) if (size >= stopped.size) this.cells.delete(size);
    }
    const kept = cells.filter(({ size }) => size < (this.stopped?.size ?? Infinity));
    for (const cell of kept) this.cells.set(cell.size, [...(this.cells.get(cell.size) ?? []), cell]);
    const unsteady = kept.find(({ size, checksum }) => checksum !== this.checksumAt(size));
    if (unsteady)
      this.fail(
        `${atSize(this.participant, unsteady.size)}its checksum differs from one process to the next. Make its work follow from the inputs alone, or give the test checksums: false`,
      );
  }

  fail(error: string): void {
    this.error = error;
    this.cells.clear();
  }

  checksumAt(size: number): string | undefined {
    return this.cells.get(size)?.[0]?.checksum;
  }

  /** Bytes a call, from each round that weighed them. */
  allocatedAt(size: number): number[] {
    return this.cells.get(size)!.flatMap(({ allocated }) => allocated ?? []);
  }

  /** Says where a few slices hold much of the time in most processes, or the collector's state decides it. */
  burstiness(): string | undefined {
    if (this.retains) {
      return "it keeps filling the heap, so its cost comes in bursts and depends on the collector's state. A long-running process can differ twofold";
    }
    const [worst] = [...this.cells]
      .map(([size, cells]) => ({
        size,
        ofSlices: median(cells.map(({ bursts }) => bursts?.ofSlices ?? 0)),
        ofTime: median(cells.map(({ bursts }) => bursts?.ofTime ?? 0)),
      }))
      .sort((a, b) => b.ofTime - b.ofSlices - (a.ofTime - a.ofSlices));
    if (worst === undefined || worst.ofTime - worst.ofSlices < notableBurstShare) return undefined;
    const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
    const where = this.participant.stateless ? '' : atSize(this.participant, worst.size);
    return `${where}${percent(worst.ofSlices)} of the timed slices held ${percent(worst.ofTime)} of the time, so its cost comes in bursts. The figure includes them`;
  }

  /** A warning if some figure is too small to be real. `scaled` is the benchmark's option. */
  suspicion(scaled: boolean): string | undefined {
    for (const [size, cells] of this.cells) {
      if (cells.every(({ warning }) => warning))
        return `${atSize(this.participant, size)}${cells[0]!.warning!}`;
      if (this.participant.assignment.unit !== 'ns') continue;
      const ns = Math.min(...cells.map(({ value }) => value));
      if (ns * cells[0]!.ops < leastRealNsPerRun || (!scaled && ns < leastRealNsPerOp)) {
        return `${atSize(this.participant, size)}${ns.toPrecision(2)} ns for each op is too small to be real: the work was probably optimised away. Return a result that depends on it`;
      }
    }
    return undefined;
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
