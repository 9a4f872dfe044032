import type { Settings } from '../config/options.js';
import type { Host, Place } from './host.js';
import type { Outcome, Participant } from './participant.js';

/** How one kind of test is measured. */
export interface Procedure {
  /** Measures one round, with an outcome for each participant. No process outlives this call. */
  measure(
    participants: readonly Participant[],
    settings: Settings,
    host: Host,
    place: Place,
  ): Promise<Outcome[]>;
  flags(participant: Participant): readonly string[];
  /** The time that a participant typically adds to a round, once its process has started. */
  guessMs(participant: Participant, settings: Settings): number;
  /**
   * The timed work is the first in its process. Such a process is not pinned, has no other round beside it, and is
   * never warmed up.
   */
  isFirstCall: boolean;
}
