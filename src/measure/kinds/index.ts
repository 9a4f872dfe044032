import type { Settings } from '../../config/options.js';
import type { Kind } from '../../kinds.js';
import type { Host, Seat } from '../host.js';
import { keptWatch } from '../kept/procedure.js';
import type { Outcome, Participant } from '../runner.js';
import { cold } from './cold.js';
import { longest } from './longest.js';
import { memory } from './memory.js';
import { steady } from './steady.js';

/** How one kind of test is measured. */
export interface Procedure {
  /** One round, with an outcome for each participant. No process outlives it. */
  measure: typeof measureRound;
  flags(participant: Participant): readonly string[];
  /** A participant's typical part of a round, once its process has started. */
  guessMs(participant: Participant, settings: Settings): number;
  /** Its work is the first in a process: one that is not pinned, has nothing beside it, and is never warmed up. */
  isFirstCall: boolean;
}

const procedures: Record<Kind, Procedure> = { steady, cold, memory, longest };

export function procedureOf({ assignment, watch }: Participant): Procedure {
  return watch ? keptWatch : procedures[assignment.kind];
}

/** Such a process is not pinned, and no other round runs beside it. */
export function needsAllCpus(participant: Participant): boolean {
  return procedureOf(participant).isFirstCall || participant.isParallel === true;
}

/** One round: fresh processes for each participant. The control may be of another kind than the rest. */
export async function measureRound(
  participants: readonly Participant[],
  settings: Settings,
  host: Host,
  seat: Seat,
): Promise<Outcome[]> {
  const outcomes = new Map<Participant, Outcome>();
  for (const procedure of new Set(participants.map(procedureOf))) {
    const alike = participants.filter((one) => procedureOf(one) === procedure);
    const measured = await procedure.measure(alike, settings, host, seat);
    alike.forEach((one, index) => outcomes.set(one, measured[index]!));
  }
  return participants.map((one) => outcomes.get(one)!);
}
