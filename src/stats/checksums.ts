// Whether the series of one test did the same work.
import type { Fault } from '../faults.js';

export interface Checksummed {
  readonly series: string;
  readonly sizeless?: boolean | undefined;
  /** There is one cell for each size and process. An empty checksum means that the case has none. */
  readonly cells: readonly { size: number; checksum: string }[];
  /** Its checksum is known to be right, so it outvotes any number of others. */
  readonly isTrusted?: boolean;
}

function checksumAt({ cells }: Checksummed, size: number): string {
  return cells.find((cell) => cell.size === size)?.checksum ?? '';
}

function faultAt({ sizeless }: Checksummed, size: number, cause: string): Fault {
  return { kind: 'broken', size: sizeless ? undefined : size, cause };
}

function unsteadiness(own: Checksummed): Fault | undefined {
  const odd = own.cells.find(({ size, checksum }) => checksum !== checksumAt(own, size));
  const cause =
    'its checksum differs from one process to the next. Make its work follow from the inputs alone, or give the test checksums: false';
  return odd && faultAt(own, odd.size, cause);
}

/** The fault of each series whose checksum varies, or differs from the most common one. In a tie, the earliest series is right. */
export function checksumFaults(all: readonly Checksummed[]): (Fault | undefined)[] {
  const faults = all.map(unsteadiness);
  for (const size of new Set(all.flatMap(({ cells }) => cells.map((cell) => cell.size)))) {
    const voters = all.filter((one, index) => !faults[index] && checksumAt(one, size) !== '');
    const votes = (one: Checksummed): number =>
      voters.filter((voter) => checksumAt(voter, size) === checksumAt(one, size)).length +
      (one.isTrusted ? all.length : 0);
    const [leader, ...others] = voters.toSorted((a, b) => votes(b) - votes(a));
    for (const one of others) {
      const own = checksumAt(one, size);
      const expected = checksumAt(leader!, size);
      if (own === expected) continue;
      faults[all.indexOf(one)] = faultAt(
        one,
        size,
        `its checksum is ${own.slice(0, 60)}, but that of ${leader!.series} is ${expected.slice(0, 60)}. The series of a test must do the same work, unless it has checksums: false`,
      );
    }
  }
  return faults;
}
