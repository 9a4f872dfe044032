// A cold test has a fresh process for each sample, and runs one at a time. The participants take turns at each size, in
// random order.
import type { Settings } from '../../config/options.js';
import { shuffled } from '../../system/random.js';
import { promptFreeingFlag } from '../../system/runtime.js';
import type { Host } from '../host.js';
import { hasFailed, type Outcome, type Participant } from '../participant.js';
import { Runner } from '../runner.js';
import type { Procedure } from '../procedure.js';

/**
 * Takes one sample at the participant's only size. Counting bytes needs a flag that would change the time, so they come
 * from a second process.
 */
async function sample(
  participant: Participant,
  settings: Settings,
  host: Host,
  job: number,
): Promise<Outcome> {
  const outcome = await new Runner(participant, host, job).measureOnce(settings);
  const [cell] = outcome.cells;
  if (hasFailed(outcome) || cell?.allocated === undefined) return outcome;
  cell.allocated = undefined;
  if (!participant.countsBytes) return outcome;
  const weighed = await new Runner({ ...participant, v8Flags: [promptFreeingFlag] }, host, job).measureOnce(
    settings,
  );
  if (hasFailed(weighed)) return weighed;
  cell.allocated = weighed.cells[0]?.allocated;
  return outcome;
}

export const cold: Procedure = {
  async measure(participants, settings, host, { job }) {
    const outcomes = new Map<Participant, Outcome>(
      participants.map((one) => [one, { cells: [], warnings: [] }]),
    );
    for (const size of new Set(participants.flatMap(({ sizes }) => sizes).sort((a, b) => a - b))) {
      for (const participant of shuffled(participants, host.random)) {
        const before = outcomes.get(participant)!;
        if (!participant.sizes.includes(size) || before.fault) continue;
        const outcome = await sample({ ...participant, sizes: [size] }, settings, host, job);
        outcome.cells.unshift(...before.cells);
        outcome.warnings.unshift(...before.warnings);
        outcomes.set(participant, outcome);
      }
    }
    return [...outcomes.values()];
  },
  flags: () => [],
  guessMs: ({ sizes }) => 200 * sizes.length,
  isFirstCall: true,
};
