import type { Cell, Outcome, Participant } from './round.js';

// Under a clock cycle for each op, or about an empty call for the whole run.
const leastRealNsPerOp = 0.1;
const leastRealNsPerRun = 2;

/** What the rounds so far gave for one series. */
export class SeriesRecord {
  /** By size, one for each round. Holds only the sizes that every round reached. */
  readonly cells = new Map<number, Cell[]>();
  error: string | undefined;
  stopped: Outcome['stopped'];

  constructor(readonly participant: Participant) {}

  get isLive(): boolean {
    return this.error === undefined && this.participant.sizes.length > 0;
  }

  add({ cells, stopped, error }: Outcome): void {
    if (error !== undefined) {
      this.fail(error);
      return;
    }
    if (stopped) {
      this.stopped = stopped;
      this.participant.sizes = this.participant.sizes.filter((size) => size < stopped.size);
      for (const size of this.cells.keys()) if (size >= stopped.size) this.cells.delete(size);
    }
    for (const cell of cells) this.cells.set(cell.size, [...(this.cells.get(cell.size) ?? []), cell]);
    const unsteady = cells.find(({ size, checksum }) => checksum !== this.checksumAt(size));
    if (unsteady)
      this.fail(
        `at size ${unsteady.size}, its checksum differs from one process to the next. Make its work follow from the inputs alone`,
      );
  }

  fail(error: string): void {
    this.error = error;
    this.cells.clear();
  }

  checksumAt(size: number): string | undefined {
    return this.cells.get(size)?.[0]?.checksum;
  }

  /** A warning if some time is too small to be real. `scaled` is the benchmark's option. */
  suspicion(scaled: boolean): string | undefined {
    if (this.participant.assignment.unit !== 'ns') return undefined;
    for (const [size, cells] of this.cells) {
      const ns = Math.min(...cells[0]!.values);
      if (ns * cells[0]!.ops < leastRealNsPerRun || (!scaled && ns < leastRealNsPerOp)) {
        return `at size ${size}, ${ns.toPrecision(2)} ns for each op is too small to be real: the work was probably optimised away. Make the checksum depend on it`;
      }
    }
    return undefined;
  }
}

/** Fails the series whose checksums differ from the most common. In a tie, the earliest series counts as right. */
export function failDissenters(records: readonly SeriesRecord[]): void {
  for (const size of new Set(records.flatMap(({ cells }) => [...cells.keys()]))) {
    // A memory case need not have a checksum.
    const voters = records.filter((record) => (record.checksumAt(size) ?? '') !== '');
    const votes = (record: SeriesRecord): number =>
      voters.filter((voter) => voter.checksumAt(size) === record.checksumAt(size)).length;
    const [leader, ...others] = voters.toSorted((a, b) => votes(b) - votes(a));
    for (const record of others) {
      const [own, expected] = [record.checksumAt(size)!, leader!.checksumAt(size)!];
      if (own === expected) continue;
      const name = leader!.participant.assignment.series;
      record.fail(
        `at size ${size}, its checksum is ${own.slice(0, 60)}, but that of ${name} is ${expected.slice(0, 60)}. The series of a test must do the same work`,
      );
    }
  }
}
