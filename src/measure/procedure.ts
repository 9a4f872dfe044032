import type { Settings } from '../config/options.js';
import type { Host, Place } from './host.js';
import type { Outcome, Participant } from './participant.js';

/** How one kind of test is measured. */
export interface Procedure {
  /** One round, with an outcome for each participant. No process outlives it. */
  measure(
    participants: readonly Participant[],
    settings: Settings,
    host: Host,
    place: Place,
  ): Promise<Outcome[]>;
  flags(participant: Participant): readonly string[];
  /** The time that a participant typically adds to a round, once its process has started. */
  guessMs(participant: Participant, settings: Settings): number;
  /** Its work is the first in a process: one that is not pinned, has nothing beside it, and is never warmed up. */
  isFirstCall: boolean;
}
