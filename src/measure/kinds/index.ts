import type { Settings } from '../../config/options.js';
import type { Kind } from '../../kinds.js';
import type { Stage } from '../../verdict/facts.js';
import type { Host, Place } from '../host.js';
import { keptWatch } from '../kept/procedure.js';
import { measureInLockStep } from '../lock-step/round.js';
import type { Outcome, Participant } from '../participant.js';
import type { Procedure } from '../procedure.js';
import { cold } from './cold.js';
import { longest } from './longest.js';
import { memory } from './memory.js';
import { steady } from './steady.js';

const procedures: Record<Kind, Procedure> = { steady, cold, memory, longest, command: cold };

export function procedureOf({ assignment, watch }: Participant): Procedure {
  return watch ? keptWatch : procedures[assignment.kind];
}

/** Such a process is not pinned, and no other round runs beside it. */
export function needsAllCpus(participant: Participant): boolean {
  return procedureOf(participant).isFirstCall || participant.isParallel === true;
}

/**
 * Measures one round, with a fresh process for each participant. The control may be of another kind than the rest. If
 * `stage` is given, a steady test runs in lock-step.
 */
export async function measureRound(
  participants: readonly Participant[],
  settings: Settings,
  host: Host,
  place: Place,
  stage?: Stage,
): Promise<Outcome[]> {
  const outcomes = new Map<Participant, Outcome>();
  for (const procedure of new Set(participants.map(procedureOf))) {
    const alike = participants.filter((one) => procedureOf(one) === procedure);
    const measured = await (stage && procedure === steady
      ? measureInLockStep(alike, settings, host, place, stage)
      : procedure.measure(alike, settings, host, place));
    alike.forEach((one, index) => outcomes.set(one, measured[index]!));
  }
  return participants.map((one) => outcomes.get(one)!);
}
